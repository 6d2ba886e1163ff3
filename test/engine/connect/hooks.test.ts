import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { hostsFor } from '../../support/hosts';
import { scratchFolder } from '../../support/scratch';
import { machine, snapshot } from './support';

const CLAUDE = '.claude/settings.json';
const PLUGIN = '.opencode/plugins/mooring.js';
const ANSWERING = ['SessionStart', 'SubagentStart', 'UserPromptSubmit', 'PostToolUse', 'PostToolUseFailure'];
const CAPTURING = ['PreCompact', 'Stop', 'SessionEnd'];

const eventsIn = (settings) => Object.keys(JSON.parse(settings).hooks).sort();
const hook = (command) => ({ type: 'command', command, timeout: 25 });
const released = (event) => hook(`~/.mooring/launch hook --client claude-code --event ${event}; exit 0`);
/** What the first release wrote, with a hook of the user's own in one of its groups. */
const RELEASED = JSON.stringify({
  hooks: {
    ...Object.fromEntries(
      ['SessionStart', 'UserPromptSubmit', ...CAPTURING].map((event) => [
        event,
        [{ hooks: [released(event)] }],
      ]),
    ),
    PreToolUse: [{ matcher: 'Edit', hooks: [released('PreToolUse'), hook('lint')] }],
  },
});
const OWN = [{ matcher: 'Edit', hooks: [hook('lint')] }];

describe('the hooks in the settings of a client', () => {
  it('are brought up to date by connecting again', async () => {
    const { engine, read } = await machine({ [CLAUDE]: RELEASED });
    await engine.connect({ client: 'claude-code' });
    const { hooks } = JSON.parse(read(CLAUDE));
    assert.deepEqual(eventsIn(read(CLAUDE)), [...ANSWERING, 'PreToolUse'].sort());
    assert.deepEqual(hooks.PreToolUse, OWN);
    assert.deepEqual(hooks.SessionStart, [{ hooks: [hook(`/bin/sh ${released('SessionStart').command}`)] }]);
    assert.deepEqual((await engine.connect({ client: 'claude-code' })).changes, []);
  });

  it('are removed by disconnecting, whichever version wrote them', async () => {
    const { engine, read } = await machine({ [CLAUDE]: RELEASED });
    await engine.disconnect({ client: 'claude-code' });
    assert.deepEqual(JSON.parse(read(CLAUDE)), { hooks: { PreToolUse: OWN } });
  });

  it('include those for capture only while it is on', async () => {
    const { engine, read, folder, home } = await machine();
    for (const client of ['claude-code', 'opencode']) await engine.connect({ client });
    await engine.connect({ client: 'codex', hooks: false });
    const before = snapshot(folder);
    const { stderr } = hostsFor(folder, home).run(['config', 'capture', 'on']);
    assert.ok(stderr.includes(`${join('.claude', 'settings.json')}. Start Claude Code again`), stderr);
    assert.deepEqual(eventsIn(read(CLAUDE)), [...ANSWERING, ...CAPTURING].sort());
    assert.match(read(PLUGIN), /session\.idle/);
    assert.deepEqual(Object.keys(snapshot(folder)), Object.keys(before));
    assert.deepEqual((await engine.connect({ client: 'claude-code' })).changes, []);

    await engine.configure({ name: 'capture', value: 'off' });
    await engine.followCapture();
    assert.deepEqual(snapshot(folder), before);
  });

  it("keep those for capture in the user's own settings, which other projects share", async () => {
    const { engine, userHome } = await machine();
    await engine.configure({ name: 'capture', value: 'on' });
    await engine.connect({ client: 'claude-code', scope: 'user' });
    await engine.configure({ name: 'capture', value: 'off' });
    assert.deepEqual(await engine.followCapture(), []);
    assert.deepEqual(eventsIn(snapshot(userHome)[join(CLAUDE)]), [...ANSWERING, ...CAPTURING].sort());
  });

  it('print nothing for Gemini to show where Mooring is missing', async () => {
    const { engine, read } = await machine();
    await engine.connect({ client: 'gemini' });
    const [{ command }] = JSON.parse(read('.gemini/settings.json')).hooks.AfterTool[0].hooks;
    const shell = process.platform === 'win32' ? 'powershell' : true;
    const env = { ...process.env, HOME: scratchFolder(), USERPROFILE: scratchFolder() };
    const { status, stdout, stderr } = spawnSync(command, { shell, env, encoding: 'utf8' });
    assert.deepEqual([status, stdout, stderr], [0, '', '']);
  });

  it("never replace somebody else's plugin", async () => {
    const { engine, read } = await machine({ [PLUGIN]: '// Mine\n' });
    await assert.rejects(engine.connect({ client: 'opencode' }), /Mooring did not write it/);
    await engine.disconnect({ client: 'opencode' });
    assert.equal(read(PLUGIN), '// Mine\n');
  });
});
