import assert from 'node:assert/strict';
import { OutputBuffer } from '../../../src/core/known-errors/output-buffer';
import { outcomeOf, Runs } from '../../../src/core/known-errors/runs';
import { setUp } from '../../support/engine';

const TOKEN = `ghp_${'a1B2c3D4e5F6'.repeat(3)}`;
const MINUTE = 60_000;

const LESSONS = {
  database: { text: 'Start the database first.', symptom: 'Error: connect ECONNREFUSED 127.0.0.1:5432' },
  sharp: { text: 'Install with optional dependencies.', symptom: "Error: Cannot find module 'sharp'" },
  openssl: { text: 'Webpack 4 dies with ERR_OSSL_EVP_UNSUPPORTED on new Node. Use the legacy provider.' },
  heap: { text: 'If the docs build says "JavaScript heap out of memory", raise max-old-space-size.' },
  types: {
    text: 'Generate the client again.',
    symptom: "src/db.ts(3,10): error TS2305: Module '@prisma/client' has no exported member 'Invoice'.",
  },
  headers: { text: 'Install libpq-dev.', symptom: 'fatal error: libpq-fe.h: No such file or directory' },
  german: { text: 'Erst das VPN starten.', symptom: 'Lizenzserver antwortet nicht' },
  topic: { title: 'Webpack build', text: 'The webpack build is slow without `pnpm run build:cache`.' },
  vague: { text: 'Try again.', symptom: 'Tests failed with an error: permission denied' },
};

describe('a failed command', () => {
  async function withLessons() {
    const { engine } = await setUp();
    const names = new Map();
    for (const [name, lesson] of Object.entries(LESSONS)) {
      names.set((await engine.remember({ ...lesson, kind: 'lesson' })).id, name);
    }
    const lessonFor = async (output, more = {}) =>
      names.get((await engine.diagnose({ command: 'make', output, ...more }))?.lessonId);
    return { engine, names, lessonFor };
  }

  it('finds its lesson, whatever the paths, positions and colours', async () => {
    const { lessonFor } = await withLessons();
    for (const [name, output] of [
      [
        'database',
        '\x1b]633;C\x07\x1b[31mError\x1b[39m: connect \x1b[1mECONNREFUSED\x1b[0m ::1:5432\r\n    at f (net:1:2)\r\n',
      ],
      [
        'database',
        'Migrating\x1b[5;1HError:\x1b[1Cconnect\x1b[1CECONNREFUSED 127.0.0.1:5432\x1b[6;1HDone in 2s',
      ],
      [
        'sharp',
        "  throw err;\n\nError: Cannot find module 'sharp'\nRequire stack:\n- /srv/app/a.js\nNode.js v20.1.0",
      ],
      [
        'openssl',
        "Error: error:0308010C:digital envelope routines::unsupported\n  code: 'ERR_OSSL_EVP_UNSUPPORTED'\n}",
      ],
      ['heap', 'FATAL ERROR: Reached heap limit Allocation failed - JavaScript heap out of memory'],
      ['types', "lib/x.ts:88:1 - error TS2305: Module '@prisma/client' has no exported member 'Invoice'."],
      [
        'headers',
        './psycopg/psycopg.h:36:10: fatal error: libpq-fe.h: No such file or directory\nmake: *** [all] Error 1',
      ],
      ['german', '10%\r50%\rLizenzserver antwortet nicht\r\n'],
    ]) {
      assert.equal(await lessonFor(output), name, output);
    }
  });

  it('finds none for an error that only looks alike', async () => {
    const { lessonFor } = await withLessons();
    for (const output of [
      'Error: connect ECONNREFUSED 127.0.0.1:6379',
      "Error: Cannot find module 'lodash'",
      "src/db.ts(3,10): error TS2305: Module '@prisma/client' has no exported member 'Order'.",
      'a.c:1:10: fatal error: zlib.h: No such file or directory',
      'ERROR: webpack build failed',
      'Error: Command failed: pnpm run build:cache',
      'bash: ./deploy.sh: Permission denied',
      '  ✔ survives connect ECONNREFUSED 127.0.0.1:5432\nAssertionError: 1 is not 2',
      "warning: Cannot find module 'sharp'\nerror: the disk is full",
    ]) {
      assert.equal(await lessonFor(output), undefined, output);
    }
  });

  it('is offered only lessons that are in force and apply there', async () => {
    const { engine, names, lessonFor } = await withLessons();
    const output = LESSONS.database.symptom;
    assert.equal(await lessonFor(output, { scope: 'user' }), undefined);
    await engine.archive([...names.keys()][0]);
    assert.equal(await lessonFor(output), undefined);
  });

  it('is read at both ends of a huge output, of which little is kept', async () => {
    const { lessonFor } = await withLessons();
    const noise = Array.from({ length: 100_000 }, (_, index) => `compiled unit ${index}\r\n`);
    const error = `${LESSONS.sharp.symptom}\r\n`;
    for (const chunks of [
      [error, ...noise],
      [...noise, error],
    ]) {
      const buffer = new OutputBuffer();
      for (const chunk of chunks) buffer.add(chunk);
      assert.ok(buffer.text().length <= 128_000);
      assert.match(buffer.text(), /^(?:(?:compiled unit \d+|Error: .*)\r\n)+$/);
      assert.equal(await lessonFor(buffer.text()), 'sharp');
    }
  });

  it('loses its secrets, even when colours run through them', async () => {
    const { engine } = await setUp();
    const failure = await engine.diagnose({
      command: `deploy --token ${TOKEN}`,
      output: `fatal: Authentication failed for ${TOKEN.slice(0, 9)}\x1b[0m${TOKEN.slice(9)}`,
    });
    assert.equal(failure.symptom, 'fatal: Authentication failed for [redacted]');
    assert.doesNotMatch(JSON.stringify(failure), /a1B2/i);
  });

  it('is no failure when it was interrupted, says nothing or only looked around', async () => {
    const { engine } = await setUp();
    for (const output of [
      '',
      '\x1b[0m\r\n',
      'Error: slow start\r\n^C\r\n',
      'Error: slow start\nKeyboardInterrupt',
    ]) {
      assert.equal(await engine.diagnose({ command: 'serve', output }), undefined, output);
    }
    for (const code of [130, 143, 3221225786, -1073741510, undefined])
      assert.equal(outcomeOf('serve', code), undefined);
    assert.equal(outcomeOf('grep error log', 1), undefined);
    assert.deepEqual(
      [0, 1, 137].map((code) => outcomeOf('lsof', code)),
      ['passed', 'failed', 'failed'],
    );
  });

  it('tells an obstacle from everyday red', async () => {
    const { engine } = await setUp();
    const diagnose = (output) => engine.diagnose({ command: 'npm test', output });
    for (const output of [
      'Error: listen EADDRINUSE: address already in use :::3000',
      "ModuleNotFoundError: No module named 'yaml'",
      'npm error code ERESOLVE\nnpm error ERESOLVE unable to resolve dependency tree',
      'Cannot connect to the Docker daemon. Is it running?',
    ]) {
      const { isObstacle, symptom } = await diagnose(output);
      assert.deepEqual([isObstacle, symptom], [true, output.split('\n').at(-1)]);
    }
    for (const output of [
      "AssertionError: expected 'permission denied' to equal 'ok'",
      "a.ts(1,1): error TS2304: Cannot find name 'total'.",
      "Error: Cannot find module './cart'",
      "TypeError: Cannot read properties of undefined (reading 'id')",
      '  1) certificate parser\n     says permission denied:\nAssertionError: 1 is not 2\n  1 failing',
    ]) {
      assert.equal((await diagnose(output)).isObstacle, false, output);
    }
  });
});

describe('a command that fails and later passes', () => {
  const red = { command: 'npm test', symptom: '1 is not 2', signature: 'red', isObstacle: false };
  const obstacle = { ...red, signature: 'port', isObstacle: true };
  function after(failures, gap = MINUTE, runs = new Runs(), start = 0) {
    for (const [index, failure] of failures.entries()) runs.failed('test', failure, start + index * gap);
    return runs.passed('test', start + failures.length * gap);
  }

  it('is worth recording after an obstacle or a long struggle with one error', () => {
    assert.equal(after([obstacle]), obstacle);
    assert.equal(after([obstacle, red, red]), obstacle);
    assert.equal(after([red, red, red, red], 5 * MINUTE), red);
  });

  it('is not after red and green, a known error, or hours', () => {
    assert.equal(after([]), undefined);
    assert.equal(after([red, red, red, red]), undefined);
    assert.equal(
      after(
        ['a', 'b', 'c', 'd'].map((signature) => ({ ...red, signature })),
        5 * MINUTE,
      ),
      undefined,
    );
    assert.equal(after([{ ...obstacle, lessonId: 'm-00000000' }]), undefined);
    assert.equal(after([obstacle], 300 * MINUTE), undefined);
  });

  it('is not offered over and over, and neither is a lesson', () => {
    const runs = new Runs();
    const other = { ...obstacle, signature: 'disk' };
    assert.equal(after([obstacle], MINUTE, runs), obstacle);
    assert.equal(after([other], MINUTE, runs, 5 * MINUTE), undefined);
    assert.equal(after([obstacle], MINUTE, runs, 60 * MINUTE), undefined);
    assert.equal(after([other], MINUTE, runs, 70 * MINUTE), other);
    assert.deepEqual(
      [0, 60, 300].map((minutes) => runs.claimOffer('m-1', minutes * MINUTE)),
      [true, false, true],
    );
  });
});
