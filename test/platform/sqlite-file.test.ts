import assert from 'node:assert/strict';
import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { withSqliteFile } from '../../src/platform/sqlite-file';
import { loadSqlite } from '../../src/store/sqlite/database';
import { DIST, scratchFolder } from '../support/scratch';

// Written by SQLite with pages of 512 bytes. The log has two commits, and then what is left of an earlier round.
const fixture = (name) => readFileSync(new URL(`../fixtures/write-ahead-log/${name}`, import.meta.url));
const [DATABASE, LOG] = ['notes.db', 'notes.db-wal'].map(fixture);
const frameAt = (index) => 32 + index * (24 + 512);
const FRAMES = Array.from({ length: (LOG.length - 32) / (24 + 512) }, (_, index) => frameAt(index));
const LAST_FRAME = FRAMES.findLast((at) => LOG.subarray(at + 8, at + 16).equals(LOG.subarray(16, 24)));

const pathWith = (database, log?) =>
  join(scratchFolder({ 'notes.db': database, ...(log && { 'notes.db-wal': log }) }), 'notes.db');
const notesIn = async (path) =>
  withSqliteFile(await loadSqlite(DIST), path, (query) => query('SELECT trim(text) FROM notes').flat());

describe("reading another program's database", () => {
  it('sees the commits in its write-ahead log, and changes neither file', async () => {
    const path = pathWith(DATABASE, LOG);
    assert.deepEqual(await notesIn(path), ['in the file', 'first commit', 'second commit']);
    assert.deepEqual([readFileSync(path), readFileSync(`${path}-wal`)], [DATABASE, LOG]);
  });

  it('stops before a commit that is torn or damaged', async () => {
    const damaged = Buffer.from(LOG);
    damaged[LAST_FRAME + 300] ^= 1;
    for (const log of [LOG.subarray(0, LAST_FRAME + 100), damaged])
      assert.deepEqual(await notesIn(pathWith(DATABASE, log)), ['in the file', 'first commit']);
    for (const log of [LOG.subarray(0, frameAt(1)), LOG.subarray(0, 10), Buffer.alloc(2_000), undefined])
      assert.deepEqual(await notesIn(pathWith(DATABASE, log)), ['in the file']);
  });

  it('does not load the file whole', async () => {
    const path = pathWith(DATABASE);
    truncateSync(path, 2 ** 28);
    const before = process.memoryUsage().arrayBuffers;
    const during = withSqliteFile(await loadSqlite(DIST), path, (query) => {
      assert.deepEqual(query('SELECT text FROM notes'), [['in the file']]);
      return process.memoryUsage().arrayBuffers;
    });
    assert.ok(during - before < 2 ** 26);
  });

  it('names a file that is no database', async () => {
    await assert.rejects(
      notesIn(pathWith('x'.repeat(500))),
      /Cannot read .*notes\.db: file is not a database/,
    );
    await assert.rejects(notesIn(scratchFolder()), /there is no such file/);
  });
});
