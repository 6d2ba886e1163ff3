import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { FACT, MONEY, project } from './support';

describe('the command line', () => {
  it('ends with its own exit code, time after time', async () => {
    const { run } = project();
    for (let round = 0; round < 4; round++) {
      for (const args of [
        ['remember', `Round ${round}`],
        ['verify', '--check'],
      ]) {
        const { status, stderr } = await run(args);
        assert.equal(status, 0, stderr);
      }
    }
    assert.equal((await run(['no-such-command'])).status, 2);
  });

  it('reads UTF-16 from a pipe, and recalls by meaning', async () => {
    const { json } = project();
    const { id } = await json(['remember', '-'], { input: Buffer.from(`\ufeff${FACT}\r\n`, 'utf16le') });
    await json(['reindex']);
    const [first] = (await json(['recall', 'how is money represented?'])).results;
    assert.deepEqual([first.id, first.text], [id, FACT]);
  });

  it('runs checks in cmd, and stops one at its time limit', async () => {
    const { json, write } = project({
      'my check.cmd': '@echo broken\r\n@exit /b 3\r\n',
      'wait.js': 'setTimeout(() => {}, 20000);',
    });
    const add = (name, command, ...more) =>
      json(['checks', 'add', name, '--run', command, '--before', 'push', ...more]);
    await add('bad', '"my check.cmd"');
    await add('good', 'echo one && echo two> out.txt');
    await add('slow', `"${process.execPath}" wait.js`, '--timeout', '1');
    const [bad, good, slow] = (await json(['checks', 'run', '--yes'], { status: 1 })).results;
    assert.deepEqual(
      [bad.run.exitCode, bad.run.output, good.state, slow.state],
      [3, 'broken', 'passed', 'failed'],
    );
    assert.match(slow.run.mishap, /time limit/);
    write('wait.js', '');
    assert.equal((await json(['checks'])).results[1].state, 'stale');
  });

  it('lints instructions with Windows line ends, as far as that goes without git', async () => {
    const { json, run } = project({
      'package.json': '{ "scripts": { "build": "tsc" } }',
      'src/money.ts': MONEY,
      'docs/AGENTS.md': '# Rules\r\n\r\nMoney is in `src/money.ts`.\r\n\r\nRun `npm run build` first.\r\n',
    });
    const { status, stdout, stderr } = await run(['lint', 'docs']);
    assert.equal(status, 0, stderr);
    assert.match(stdout, /Checked 1 file: 0 outdated, 2 still true/);
    const { files, notices } = await json(['lint', '.\\docs\\AGENTS.md']);
    assert.deepEqual(files, ['docs/AGENTS.md']);
    assert.match(notices.join(), /Without git history/);
  });
});
