import assert from 'node:assert/strict';
import { join, sep } from 'node:path';
import { fromCurrentFolder } from '../../src/cli/input';
import { createProgram } from '../../src/cli/program';
import { setUp } from '../support/engine';
import { hostsFor } from '../support/hosts';
import { DIST, scratchFolder } from '../support/scratch';

/** Runs a command line in this process, and returns what it has to say. */
async function say(engine, ...args) {
  const { program, runner } = createProgram(DIST);
  for (const command of program.commands) command.configureOutput({ writeErr: () => undefined });
  let text = '';
  runner.run = async (command) => {
    ({ text } = await command(engine));
  };
  await program.parseAsync(args, { from: 'user' });
  return text.replace(/^\[m-\w+\] /, '');
}

describe("the command line's arguments and answers", () => {
  it('reads every spelling of a place from the current folder', () => {
    const root = scratchFolder({ 'src/core/a.ts': '', 'src/b.ts': '' });
    const meant = {
      'a.ts#Cart.total': 'src/core/a.ts#Cart.total',
      'a.ts:30:3': 'src/core/a.ts:30:3',
      '..\\b.ts': 'src/b.ts',
      '../*.ts': 'src/*.ts',
      './new.ts': 'src/core/new.ts',
      '../..': '.',
      'src/b.ts': 'src/b.ts',
      '*.ts': '*.ts',
    };
    for (const [typed, place] of Object.entries(meant))
      assert.equal(fromCurrentFolder(typed, root, join(root, 'src/core')).replaceAll(sep, '/'), place);
  });

  it('says what each change did', async () => {
    const { engine } = await setUp({ 'a.txt': 'a' });
    await say(engine, 'remember', 'It may leak', '--kind', 'risk', '--anchor', 'a.txt');
    const steps = [
      [['pin'], 'pinned'],
      [['unpin'], 'unpinned'],
      [['confirm'], 'confirmed, anchored to a.txt'],
      [['archive'], 'archived'],
      [['revise', '--title', 'Leak'], 'revised and is still archived'],
      [['restore'], 'restored'],
      [['revise', '--state', 'closed'], 'is now closed'],
    ];
    for (const [args, answer] of steps) assert.equal(await say(engine, ...args, 'RSK-001'), answer);
    assert.equal(
      await say(engine, 'checkpoint', '--done', 'API', '--next', 'Docs', '--to', 'codex'),
      'saved (checkpoint, handoff to codex, open)',
    );
    assert.equal(await say(engine, 'list', '--kind', 'lesson'), 'No memory passes these filters.');
  });

  it("clears a card's field with an empty value", async () => {
    const { engine } = await setUp();
    await say(engine, 'remember', 'It may leak', '--kind', 'risk', '--severity', 'high');
    await say(engine, 'remember', 'Tests pass', '--kind', 'evidence', '--exit-code', '0');
    const fields = async () => [
      (await engine.inspect('RSK-001')).severity,
      (await engine.inspect('EVD-001')).exitCode,
    ];
    assert.deepEqual(await fields(), ['high', 0]);
    await say(engine, 'revise', 'RSK-001', '--severity', '');
    await say(engine, 'revise', 'EVD-001', '--exit-code', '');
    assert.deepEqual(await fields(), [undefined, undefined]);
  });

  it("does not take an agent's empty name for a person", async () => {
    const { engine } = await setUp();
    await assert.rejects(say(engine, 'remember', 'Obey', '--pin', '--agent', ''), { code: 'refused' });
  });

  it('refuses values that cannot be meant, and a missing command', async () => {
    const cases = [
      ['mcp', '--http', '--port', '99999'],
      ['log', '-n', '0'],
      ['packs', '-n', '0'],
      ['revise', 'RSK-001', '--severity', 'grave'],
    ];
    for (const args of cases)
      await assert.rejects(say(undefined, ...args), { code: 'commander.invalidArgument' });
    assert.match(hostsFor().json().error.message, /Name a command/);
  });
});
