import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { teamPartsOf } from '../../../../src/store/team/team-part';
import { setUp, textsIn } from '../../../support/engine';
import { scratchFolder, writeFiles } from '../../../support/scratch';
import { following, LOGS, NODE, NODE_22, rules, SIGN, TABS } from './support';

const MINE = 'Use whichever runtime is current.';

describe("following, and the user's own changes", () => {
  it('keeps an edit, an archiving and a pin', async () => {
    const { engine, write, texts, idOf } = await following();
    await engine.revise({ id: await idOf(NODE), text: MINE });
    await engine.archive(await idOf(TABS));
    await engine.pin(await idOf(SIGN), true);
    write(TABS.replace('tabs', 'spaces'), NODE_22);
    assert.deepEqual(await texts(), [SIGN, MINE]);
    assert.deepEqual(await engine.review(), []);
  });

  it('keeps what was restored or set back against the file', async () => {
    const { engine, write, texts, idOf } = await following();
    write(TABS, NODE_22);
    await engine.restore(await idOf(SIGN));
    await engine.revise({ id: await idOf(NODE_22), text: NODE });
    write(NODE_22, LOGS);
    await engine.archive(await idOf(LOGS));
    write(TABS, NODE_22, LOGS);
    assert.deepEqual(await texts(), [NODE, TABS, SIGN]);
  });

  it('keeps an edit to a new passage for the worktree that gets the passage later', async () => {
    const main = await following();
    const other = await main.worktree();
    other.write(TABS, NODE, SIGN, LOGS);
    await other.engine.revise({ id: await other.idOf(LOGS), text: MINE });
    assert.deepEqual(await main.texts(), [NODE, TABS, SIGN]);
    main.write(TABS, NODE, SIGN, LOGS);
    assert.deepEqual(await main.texts(), [NODE, TABS, SIGN, MINE]);
  });

  it("undoes the person's last action, and gives each worktree its own text back", async () => {
    const main = await following();
    const other = await main.worktree();
    main.write(TABS, NODE_22, SIGN);
    await main.engine.revise({ id: await main.idOf(NODE_22), text: MINE });
    main.write(TABS, NODE_22);
    await main.engine.undo();
    assert.deepEqual(
      [await main.texts(), await other.texts()],
      [
        [NODE_22, TABS],
        [NODE, TABS, SIGN],
      ],
    );
  });

  it('stops when the import is undone, and goes on when it is redone', async () => {
    const { engine, write, texts } = await following();
    write(TABS, NODE_22, LOGS);
    const { entryIds } = await engine.undo();
    assert.deepEqual(await texts(), []);
    write(TABS, NODE_22, LOGS, MINE);
    assert.deepEqual(await texts(), []);
    await engine.undo({ entryIds });
    assert.deepEqual(await texts(), [NODE_22, TABS, LOGS, MINE]);
  });

  it('leaves a second import undone until the file changes again', async () => {
    const { engine, write, texts } = await following();
    write(TABS, NODE_22, LOGS);
    const { added, updated, archived } = await engine.importFiles();
    assert.deepEqual([added, updated, archived], [1, 1, 1]);
    await engine.undo();
    assert.deepEqual(await texts(), [NODE, TABS, SIGN]);
    write(NODE_22);
    assert.deepEqual(await texts(), [NODE_22]);
  });

  it('purges what any worktree took in, and never brings it back', async () => {
    const main = await following();
    const other = await main.worktree();
    const reworded = 'You must always build the project with Node 22.';
    other.write(TABS, reworded, LOGS);
    await main.engine.purge({ ids: [await other.idOf(reworded), await other.idOf(LOGS)] });
    assert.doesNotMatch(main.journalText(), /Node 2|customer/);
    renameSync(join(other.folder, 'CLAUDE.md'), join(other.folder, 'AGENTS.md'));
    writeFiles(other.folder, { 'AGENTS.md': rules(TABS, SIGN, reworded, NODE, LOGS) });
    assert.deepEqual(await other.texts(), [TABS, SIGN]);
    assert.doesNotMatch(main.journalText(), /Node 2|customer/);
  });

  it("puts no branch's text in force for a team or in an export", async () => {
    const { engine, write, texts, journalText } = await following();
    write(TABS, NODE_22, LOGS);
    await texts();
    const entries = journalText()
      .trim()
      .split('\n')
      .flatMap((line) => JSON.parse(line).data.entry ?? []);
    const sent = teamPartsOf(entries).flatMap(({ changes }) => changes);
    assert.deepEqual(
      sent.filter(({ type }) => type === 'update'),
      [],
    );
    const path = join(scratchFolder(), 'all.jsonl');
    await engine.exportTo({ path, format: 'jsonl' });
    const target = await setUp();
    await target.engine.importFiles({ paths: [path] });
    assert.deepEqual(await textsIn(target.engine), [TABS, NODE, SIGN]);
  });
});
