import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { withLock } from '../../src/store/lock';
import { idsIn, setUpHooks, user } from '../engine/hooks/support';
import { CLI } from '../support/hosts';
import { DIST, scratchFolder, writeFiles } from '../support/scratch';

async function setUpProcess() {
  const hooks = await setUpHooks();
  const { id } = await hooks.engine.remember({ text: 'Prices are whole cents' });
  const run = async (input, { args = [], env = {}, close = true } = {}) => {
    const child = spawn(process.execPath, [CLI, 'hook', ...args], {
      cwd: scratchFolder(),
      env: { ...process.env, MOORING_HOME: hooks.home, MOORING_HOOK_DEADLINE_MS: '30000', ...env },
    });
    child.stdin.on('error', () => undefined);
    child.stdin[close ? 'end' : 'write'](input);
    const [stdout, stderr, [code]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, 'exit'),
    ]);
    assert.equal(code, 0);
    return { stdout, stderr };
  };
  const json = (name, fields = {}) => JSON.stringify(hooks.payloadOf(name, fields));
  return { ...hooks, id, run, json };
}

describe('mooring hook', () => {
  it('speaks once when an event arrives twice at the same moment, with context and no decision', async () => {
    const { run, json, id } = await setUpProcess();
    const start = json('SessionStart', { source: 'compact' });
    const runs = await Promise.all([
      run(start),
      run(start, { args: ['--client', 'claude-code', '--later', 'x'] }),
    ]);
    const answer = JSON.parse(runs.map(({ stdout }) => stdout).join(''));
    const { additionalContext } = answer.hookSpecificOutput;
    assert.deepEqual(answer, { hookSpecificOutput: { hookEventName: 'SessionStart', additionalContext } });
    assert.deepEqual(idsIn(additionalContext), [id]);
  });

  it('answers Copilot in both of its forms, from a doubled payload on a stream that stays open', async () => {
    const { run, folder, id } = await setUpProcess();
    const payload = JSON.stringify({ sessionId: '"}', timestamp: 1, cwd: folder, source: 'new' });
    const answer = JSON.parse((await run(`\ufeff${payload}\r\n${payload}`, { close: false })).stdout);
    assert.deepEqual(idsIn(answer.additionalContext), [id]);
    assert.equal(answer.hookSpecificOutput.additionalContext, answer.additionalContext);
  });

  it('prints nothing and names the cause when the payload, the folder or the store is bad', async () => {
    const { run, json } = await setUpProcess();
    const start = json('SessionStart');
    const notAFolder = join(scratchFolder({ home: '' }), 'home');
    for (const [input, options, cause] of [
      ['', {}, /no whole JSON/],
      [start.slice(0, -9), {}, /no whole JSON/],
      [start.slice(0, -9), { close: false, env: { MOORING_HOOK_DEADLINE_MS: '50' } }, /Gave up after 50 ms/],
      [json('SessionStart', { cwd: notAFolder }), {}, /is not a folder/],
      [start, { env: { MOORING_HOME: notAFolder } }, /^mooring hook: .*home/],
      [start, { env: { MOORING_HOOKS: 'off' } }, /^$/],
      [json('UserPromptSubmit', { prompt: 'prices' }), {}, /^$/],
    ]) {
      const { stdout, stderr } = await run(input, options);
      assert.equal(stdout, '');
      assert.match(stderr, cause);
    }
  });

  it('checks changed code and reads shared files, with all that those load late', async () => {
    const { run, json, engine, folder } = await setUpProcess();
    writeFiles(folder, { 'tax.ts': 'export const rate = () => 19;\n' });
    await engine.remember({ text: 'The tax rate is 19.', anchors: ['tax.ts#rate'] });
    writeFiles(folder, {
      'tax.ts': 'export const rate = () => 7;\n',
      '.mooring/sizes.md': '---\nkind: convention\n---\nSizes are in centimetres.\n',
    });
    for (const session_id of ['compiling', 'from the cache']) {
      const { stdout, stderr } = await run(json('SessionStart', { source: 'startup', session_id }));
      assert.equal(stderr, '');
      assert.match(stdout, /tax\.ts#rate has changed.*centimetres/);
    }
    assert.doesNotMatch(readFileSync(join(DIST, 'hook-engine.cjs'), 'utf8'), /[^.\w"]import\(/);
  });

  it('loads no parser for settings files, and no database or secret scanner to stay silent', () => {
    const code = (name) => readFileSync(join(DIST, name), 'utf8');
    for (const name of ['hook.cjs', 'hook-run.cjs', 'hook-worker.cjs'])
      assert.ok(
        !/Invalid TOML document|allowTrailingComma|sqlite3_|secretlint|ZodError/.test(code(name)),
        name,
      );
    // The engine does read TOML, in the manifests that memories are checked against.
    assert.ok(!code('hook-engine.cjs').includes('allowTrailingComma'));
  });

  it('answers the same from its compiled code, and replaces a cache that is damaged', async () => {
    const { run, json, home } = await setUpProcess();
    const start = (session_id) => run(json('SessionStart', { source: 'startup', session_id }));
    const first = await start('first');
    const cache = join(home, 'cache', `hook-start-${process.version}.bin`);
    const sound = readFileSync(cache);
    assert.deepEqual(await start('second'), first);
    assert.ok(readFileSync(cache).equals(sound), 'A sound cache is used, and so not written again');
    writeFileSync(cache, sound.fill(7, 5_000, 50_000));
    assert.deepEqual(await start('third'), first);
    assert.ok(!readFileSync(cache).equals(sound));
  });

  it('keeps its deadline on a locked store, and captures silently at the next stop', async () => {
    const { run, json, engine, journal, say } = await setUpProcess();
    await engine.configure({ name: 'capture', value: 'on' });
    say(user('Remember that staging runs on port 8443.'));
    const late = await withLock(journal, () =>
      run(json('Stop'), { env: { MOORING_HOOK_DEADLINE_MS: '1000' } }),
    );
    assert.match(late.stderr, /Gave up/);
    assert.deepEqual(await run(json('Stop')), { stdout: '', stderr: '' });
    assert.equal((await engine.list({ status: 'proposed' })).length, 1);
  });
});
