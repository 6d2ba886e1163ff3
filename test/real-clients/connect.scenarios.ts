import assert from 'node:assert/strict';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { INSTRUCTIONS } from '../../src/tools/instructions';
import { TOOLS } from '../../src/tools/table';
import { RELEASED } from '../engine/connect/released';
import { Stage } from './support/stage';
import { inEachClient } from './support/suite';

const FILES = { 'src/a.ts': 'export const a = 1;\n' };
const RULE = 'Deploys go out on Tuesdays';
/** The clients that read a project's settings, or its hooks, only in its top folder. */
const WITH_PLUGIN = ['claude-code', 'gemini'];

/** A part of a text that no client escapes or wraps. */
const plainPart = (text: string) => text.match(/[\w ]{24,}/)[0];
const times = (request: string, text: string) => request.split(plainPart(text)).length - 1;

function newStage(driver, files = {}) {
  const stage = new Stage(driver, { ...FILES, ...files });
  stage.mooring('remember', RULE, '--kind', 'convention', '--pin');
  return stage;
}

/** Has the model save a note at once, with no flag that approves anything. */
async function visit(stage: Stage, { cwd = '.', prefix = '' } = {}) {
  const note = `Parcels from ${crypto.randomUUID().slice(0, 8)}`;
  const input = { done: note, next: 'Weigh them' };
  const step = prefix ? { tool: `${prefix}checkpoint`, input } : stage.call('checkpoint', input);
  const [first] = (await stage.talk('Hello', [step], { cwd, flags: [] })).requests;
  return {
    tools: [...new Set(TOOLS.map(({ description }) => times(first, description)))],
    guidance: times(first, INSTRUCTIONS),
    brief: times(first, RULE),
    saved: stage.mooring('list', '--all', '--json').includes(note),
  };
}

const AT_HOME = { tools: [1], guidance: 1, brief: 1, saved: true };

inEachClient('after one connect', (driver) => {
  it('the first request has tools and guidance, saving needs no approval, and disconnecting leaves nothing', async () => {
    const stage = newStage(driver);
    await stage.connect();
    const verdict = () =>
      JSON.parse(stage.mooring('doctor', '--json')).results.find(({ check }) => check === 'connected agents')
        .message;
    assert.match(verdict(), /has used no tool yet, and has run no hook yet/);
    assert.deepEqual(await visit(stage), AT_HOME);
    assert.match(verdict(), /last used a tool on .*last ran a hook on/);
    stage.mooring('disconnect', driver.name, '--yes');
    assert.equal(stage.git('status', '--porcelain'), '');
  });

  it('it works in a subfolder, as far as the client reads its settings there', async () => {
    const stage = newStage(driver);
    await stage.connect();
    const expected = {
      'claude-code': { ...AT_HOME, brief: 0 },
      gemini: { tools: [0], guidance: 0, brief: 0, saved: false },
    };
    assert.deepEqual(await visit(stage, { cwd: 'src' }), expected[driver.name] ?? AT_HOME);
  });

  it('it works in a subfolder when connected for all projects', async () => {
    const stage = newStage(driver);
    await stage.connect('--user');
    // Copilot has no permission for all repositories.
    assert.deepEqual(await visit(stage, { cwd: 'src' }), { ...AT_HOME, saved: driver.name !== 'copilot' });
  });

  it('an entry of the first release works like a new one, and a teammate without Mooring can still work', async () => {
    const stage = newStage(driver, RELEASED[driver.name]);
    await stage.connect();
    assert.deepEqual(await visit(stage), AT_HOME);
    rmSync(join(stage.home, '.mooring'), { recursive: true });
    const file = stage.path('src/a.ts');
    await stage.talk('Hello', [
      driver.read(file),
      driver.edit(file, 'export const a = 1;', 'export const a = 2;'),
    ]);
    assert.match(readFileSync(file, 'utf8'), /a = 2/);
  });
});

inEachClient(
  'with --no-auto-approve',
  (driver) => {
    it('nothing is saved unasked', async () => {
      const stage = newStage(driver);
      await stage.connect('--no-auto-approve');
      assert.equal((await visit(stage)).saved, false);
    });
  },
  ['claude-code', 'gemini', 'copilot'],
);

inEachClient(
  'as a plugin',
  (driver) => {
    const prefix = driver.name === 'claude-code' ? 'mcp__plugin_mooring_mooring__' : 'mcp_mooring-extension_';

    it('the client accepts it, and it works in a subfolder', async () => {
      const stage = newStage(driver);
      await stage.connect('--plugin');
      const list = [driver.name === 'gemini' ? 'extensions' : 'plugin', 'list'];
      assert.match((await stage.run(list)).output, /mooring/);
      assert.deepEqual(await visit(stage, { cwd: 'src', prefix }), AT_HOME);
      stage.mooring('disconnect', driver.name, '--plugin', '--yes');
      assert.doesNotMatch((await stage.run(list)).output, /mooring@|mooring \(/);
    });

    it("nothing comes twice beside the project's settings", async () => {
      const stage = newStage(driver);
      await stage.connect('--plugin');
      await stage.connect();
      // The engine says nothing twice, so the hooks are counted as they start.
      const launch = readFileSync(join(stage.home, '.mooring/launch'), 'utf8');
      const log = join(stage.root, 'starts');
      stage.write({ '../home/.mooring/launch': launch.replace('\n', `\necho "$*" >> '${log}'\n`) });
      for (const cwd of ['.', 'src']) {
        stage.write({ '../starts': '' });
        const isBeyondSettings = cwd === 'src' && driver.name === 'gemini';
        assert.deepEqual(await visit(stage, { cwd, prefix: isBeyondSettings ? prefix : '' }), AT_HOME);
        assert.equal(readFileSync(log, 'utf8').match(/--event SessionStart/g).length, 1);
      }
    });
  },
  WITH_PLUGIN,
);
