import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { OWNER } from '../../../scripts/postgres/cluster';
import { isTeamEntry } from '../../../src/engine/team/team-entry';
import { FileJournal } from '../../../src/store/journal/file-journal';
import { encodeLine } from '../../../src/store/journal/line';
import { resolveAddress } from '../../../src/store/team/address/address';
import { PostgresJournal } from '../../../src/store/team/postgres-journal';
import { eventually, postgres, sql } from '../../engine/team/support';
import { refuses } from '../../support/engine';
import { scratchFolder } from '../../support/scratch';

const connected = [];

/** Each gives a new journal: a way to open it as often as needed, and ways to spoil it from outside. */
const BACK_ENDS = {
  FileJournal: async () => {
    const folder = scratchFolder();
    const add = (line) => appendFileSync(join(folder, 'journal.jsonl'), line);
    return {
      open: async () => new FileJournal(folder),
      addDamage: (text) => add(`${text}\n`),
      addNewer: () => add(encodeLine({ format: 99, entry: {} })),
    };
  },
  PostgresJournal: async () => {
    const { url } = await postgres();
    const name = randomUUID();
    const add = (format, text) =>
      sql(
        url,
        `INSERT INTO mooring.entries SELECT project, max(position) + 1, $2, $3, $4
         FROM mooring.entries JOIN mooring.projects p ON p.id = project WHERE name = $1 GROUP BY project`,
        [name, randomUUID(), format, text],
      );
    return {
      open: async () => {
        const journal = new PostgresJournal(resolveAddress(url), isTeamEntry);
        connected.push(journal);
        await journal.findOrCreate(name);
        return journal;
      },
      addDamage: (text) => add(1, text),
      addNewer: () => add(99, '{}'),
    };
  },
};

function entry(id, more = {}) {
  const actor = { type: 'person', name: OWNER, login: OWNER };
  const changes = [{ type: 'feedback', id: 'm-00000000', verdict: 'helpful' }];
  return { id: `e-${id}`, at: '2026-01-15T12:00:00.000Z', actor, action: 'feedback', changes, ...more };
}

const write = (journal, ...entries) => journal.exclusively(() => journal.append(entries));
const rewrite = (journal, edit, options) => journal.exclusively(() => journal.rewrite(edit, options));
const idsOf = ({ entries }) => entries.map(({ id }) => id.slice(2));

for (const [name, create] of Object.entries(BACK_ENDS)) {
  describe(`any journal: ${name}`, () => {
    let backEnd;
    let journal;
    beforeEach(async () => {
      backEnd = await create();
      journal = await backEnd.open();
    });
    afterEach(() => {
      for (const opened of connected.splice(0)) opened.close();
    });

    it('starts empty, whatever other journals hold', async () => {
      await write(await (await create()).open(), entry('elsewhere'));
      const { entries, restarted, damaged } = await journal.read(undefined);
      assert.deepEqual([entries, restarted, damaged], [[], false, []]);
    });

    it('gives any reader the entries in order, exactly as they were written', async () => {
      const reason = `'; DROP TABLE x; -- \0 \n \\ \ud800 日本語 🙂 ${'x'.repeat(19_000)}`;
      const entries = [entry('odd', { reason }), ...Array.from({ length: 2_500 }, (_, id) => entry(id))];
      await write(journal, ...entries);
      assert.deepEqual((await (await backEnd.open()).read(undefined)).entries, entries);
    });

    it('reads on from a cursor, which stands still while nothing is added', async () => {
      const empty = await journal.read(undefined);
      await write(journal, entry('a'));
      const first = await journal.read(empty.cursor);
      await write(journal, entry('b'), entry('c'));
      const second = await (await backEnd.open()).read(first.cursor);
      assert.deepEqual([idsOf(first), idsOf(second), second.restarted], [['a'], ['b', 'c'], false]);
      assert.deepEqual(await journal.read(second.cursor), { ...second, entries: [] });
    });

    it('lets one writer in at a time, each seeing all that came before', async () => {
      const writers = [journal, journal, await backEnd.open(), await backEnd.open()];
      const countOn = async (writer) => {
        for (let turn = 0; turn < 10; turn++) {
          await writer.exclusively(async () => {
            const { entries } = await writer.read(undefined);
            await sleep(1);
            await writer.append([entry(entries.length)]);
          });
        }
      };
      await Promise.all(writers.map(countOn));
      assert.deepEqual(idsOf(await journal.read(undefined)), Object.keys(Array(40).fill()));
    });

    it("passes a writer's failure on, and frees the lock", async () => {
      await assert.rejects(
        journal.exclusively(() => Promise.reject(new Error('own fault'))),
        /own fault/,
      );
      await write(await backEnd.open(), entry('a'));
      await write(journal, entry('b'));
      assert.deepEqual(idsOf(await journal.read(undefined)), ['a', 'b']);
    });

    it('voids cursors with a rewrite, even one that keeps the last entry in its place', async () => {
      await write(journal, entry('a'), entry('b'));
      const { cursor } = await journal.read(undefined);
      await rewrite(journal, ([, last]) => [entry('c'), last]);
      const page = await journal.read(cursor);
      assert.deepEqual([page.restarted, idsOf(page)], [true, ['c', 'b']]);
    });

    it('is untouched by a rewrite that fails', async () => {
      await write(journal, entry('a'));
      const before = await journal.read(undefined);
      await assert.rejects(rewrite(journal, () => assert.fail('own fault')));
      assert.deepEqual(await journal.read(undefined), before);
    });

    it("tells a watcher of another's append", async () => {
      await write(journal, entry('a'));
      let calls = 0;
      const stop = journal.watch(() => calls++);
      const other = await backEnd.open();
      await eventually(async () => {
        await write(other, entry(Date.now()));
        return calls > 0;
      });
      stop();
    });

    it('reads past damage, and keeps it until a purge names it or a repair drops it', async () => {
      await write(journal, entry('a'));
      await backEnd.addDamage('{"half of m-11111111');
      await backEnd.addDamage('{"half of m-22222222');
      await write(journal, entry('b'));
      const seen = async () => {
        const page = await journal.read(undefined);
        return [idsOf(page).join(''), page.damaged.length];
      };
      assert.deepEqual(await seen(), ['ab', 2]);
      const purge = entry('c', { action: 'purge', changes: [{ type: 'purge', id: 'm-11111111' }] });
      await rewrite(journal, (entries) => [...entries, purge]);
      assert.deepEqual(await seen(), ['abc', 1]);
      await rewrite(journal, (entries) => entries, { dropDamage: true });
      assert.deepEqual(await seen(), ['abc', 0]);
    });

    it('refuses to read or rewrite what a newer version wrote', async () => {
      await write(journal, entry('a'));
      await backEnd.addNewer();
      await refuses(journal.read(undefined), 'newer-format', /Update Mooring/);
      await refuses(
        rewrite(journal, (entries) => entries),
        'newer-format',
        /Update Mooring/,
      );
    });
  });
}
