import assert from 'node:assert/strict';
import { join } from 'node:path';
import { hostsFor } from '../support/hosts';
import { scratchFolder } from '../support/scratch';

/** A process that has to be forced to end then hangs. */
const ONLY_BY_ITSELF = `
if (require('node:worker_threads').isMainThread) {
  process.exit = () => console.error('forced');
}`;

function withPreload(code) {
  const { run, env, folder } = hostsFor(scratchFolder({ 'a.ts': 'export const a = () => 1;\n' }));
  const preload = join(scratchFolder({ 'preload.cjs': code }), 'preload.cjs');
  const NODE_OPTIONS = `--require ${JSON.stringify(preload)}`;
  const options = { env: { ...env, NODE_OPTIONS, MOORING_HOOK_DEADLINE_MS: '600000' }, timeout: 60_000 };
  return { folder, run: (args, input = '') => run(args, { ...options, input }) };
}

describe('the end of the process', () => {
  it('needs no process.exit, which can crash on Windows', () => {
    const { run, folder } = withPreload(ONLY_BY_ITSELF);
    const start = JSON.stringify({ hook_event_name: 'SessionStart', cwd: folder });
    for (const [args, status, input] of [
      [['remember', 'It is one.', '--anchor', 'a.ts#a'], 0],
      [['recall', 'one'], 0],
      [['show', 'm-00000000'], 1],
      [['hook'], 0, start],
      [['mcp'], 0],
      [['help', 'remember'], 0],
    ]) {
      const ended = run(args, input);
      assert.deepEqual([ended.status, ended.error], [status, undefined], args[0]);
    }
  });

  it('comes with the right code also when something stays open', () => {
    const { run } = withPreload('setInterval(() => undefined, 1000);');
    assert.equal(run(['no-such-command']).status, 2);
  });
});
