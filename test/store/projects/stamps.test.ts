import assert from 'node:assert/strict';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { afterTest } from '../../support/clean-up';
import { commitAll, git, scratchFolder } from '../../support/scratch';
import { withStarter } from './support';

/** No file system at hand lacks birth times, so this gives what Node gives on one. */
function reportBirthAs(birthOf) {
  const { statSync } = fs;
  const use = (replacement) => {
    fs.statSync = replacement;
    syncBuiltinESMExports();
  };
  use((path, options) => {
    const stats = statSync(path, options);
    if (stats && options?.bigint) stats.birthtimeNs = birthOf(stats);
    return stats;
  });
  afterTest(() => use(statSync));
}

for (const [name, birthOf] of [
  ['the time of the last change', (stats) => stats.ctimeNs],
  ['nothing', () => 0n],
]) {
  describe(`a file system that gives ${name} as the time of birth`, () => {
    beforeEach(() => reportBirthAs(birthOf));

    it('keeps the pin on a shared memory through commits and a move, and mirrors its file once', async () => {
      const id = 'm-00000001';
      const { at, starter } = withStarter({ '.mooring/rule.md': `---\nid: ${id}\n---\nShip on Tuesdays\n` });
      await (await at(starter)).pin(id, true);
      commitAll(starter);
      assert.equal((await (await at(starter, { inHurry: true })).inspect(id)).pinned, true);
      const moved = join(scratchFolder(), 'moved');
      fs.renameSync(starter, moved);
      commitAll(moved);
      const engine = await at(moved);
      assert.equal((await engine.inspect(id)).pinned, true);
      const journal = join((await engine.health()).project.storeFolder, 'journal.jsonl');
      assert.equal(fs.readFileSync(journal, 'utf8').match(/"mirror"/g).length, 1);
    });

    it('does not take a new repository in the same git folder for the old one', async () => {
      const { save, starter, texts } = withStarter();
      await save(starter, 'old');
      const folder = join(starter, '.git');
      for (const entry of fs.readdirSync(folder)) fs.rmSync(join(folder, entry), { recursive: true });
      git(starter, 'init');
      await save(starter, 'new');
      commitAll(starter, 'Another start');
      assert.deepEqual(await texts(starter), ['new']);
    });
  });
}
