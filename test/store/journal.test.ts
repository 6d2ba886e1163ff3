import assert from 'node:assert/strict';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { encodeLine } from '../../src/store/journal/line';
import { explainStorageError } from '../../src/store/storage-errors';
import { open, refuses, setUp, textsIn } from '../support/engine';
import { scratchFolder } from '../support/scratch';

async function rememberMany(engine, count) {
  for (let number = 0; number < count; number++) await engine.remember({ text: `Note ${number}` });
}

describe('the journal', () => {
  it("shows one engine's writes to another at its next read", async () => {
    const { engine, reopen } = await setUp();
    const other = await reopen();
    await engine.remember({ text: 'first' });
    await other.remember({ text: 'second' });
    assert.deepEqual(await textsIn(engine), ['first', 'second']);
    assert.deepEqual(await textsIn(other), ['first', 'second']);
  });

  it('saves one memory when two engines write the same text at once', async () => {
    const { engine, reopen } = await setUp();
    const both = await Promise.all(
      [engine, await reopen()].map((writer) => writer.remember({ text: 'same' })),
    );
    assert.deepEqual(both.map(({ outcome }) => outcome).sort(), ['created', 'existing']);
    assert.equal(both[0].id, both[1].id);
  });

  it('tells a watcher of a write by another engine', async () => {
    const { engine, reopen } = await setUp();
    await engine.remember({ text: 'first' });
    let calls = 0;
    const stop = engine.watch(() => calls++);
    const other = await reopen();
    // Node takes its first look at the file some time after `watch`, and tells only of writes after that.
    for (let number = 0; number === 0 || calls === 0; number++)
      await other.remember({ text: `more ${number}` });
    stop();
    assert.ok((await engine.list()).length > 1);
  });

  it('carries on after a torn last entry, and keeps its bytes', async () => {
    const { engine, journal, reopen } = await setUp();
    await engine.remember({ text: 'before' });
    appendFileSync(journal, '{"crc":"12345678","data":{"format":1,"entry":{"id":"e-torn');
    await engine.remember({ text: 'after' });
    const later = await reopen();
    assert.deepEqual(await textsIn(later), ['before', 'after']);
    assert.deepEqual((await later.health()).problems, []);
    assert.match(readFileSync(journal, 'utf8'), /e-torn/);
  });

  it('keeps a last entry that lost only its line end', async () => {
    const { engine, journal, reopen } = await setUp();
    await engine.remember({ text: 'before' });
    writeFileSync(journal, readFileSync(journal, 'utf8').trimEnd());
    await (await reopen()).remember({ text: 'after' });
    assert.deepEqual(await textsIn(await reopen()), ['before', 'after']);
  });

  it('reads a journal whose line ends were converted', async () => {
    const { engine, journal, reopen } = await setUp();
    await rememberMany(engine, 2);
    writeFileSync(journal, readFileSync(journal, 'utf8').replaceAll('\n', '\r\n'));
    assert.deepEqual(await textsIn(await reopen()), ['Note 0', 'Note 1']);
  });

  it('reports a damaged entry and serves the rest', async () => {
    const { engine, journal, reopen } = await setUp();
    await rememberMany(engine, 3);
    writeFileSync(journal, readFileSync(journal, 'utf8').replace('Note 1', 'Nose 1'));
    const later = await reopen();
    assert.deepEqual(await textsIn(later), ['Note 0', 'Note 2']);
    assert.match(
      (await later.health()).problems[0],
      /1 journal entry cannot be read.*journal\.jsonl, byte \d+/,
    );
  });

  it('refuses a store from a newer version, and leaves it untouched', async () => {
    const { engine, journal } = await setUp();
    await engine.remember({ text: 'old' });
    appendFileSync(journal, encodeLine({ format: 99, entry: { unheardOf: true } }));
    const bytes = readFileSync(journal);
    await refuses(engine.list(), 'newer-format', /newer version of Mooring.*Update Mooring/);
    await refuses(engine.remember({ text: 'new' }), 'newer-format', /format 99/);
    assert.deepEqual(readFileSync(journal), bytes);
  });

  for (const [when, offset] of [
    ['a minute ago', -60_000],
    ['before the clock was set back', 3_600_000],
  ]) {
    it(`takes over a lock abandoned ${when}`, async () => {
      const { engine, journal } = await setUp();
      mkdirSync(`${journal}.lock`);
      utimesSync(`${journal}.lock`, new Date(), new Date(Date.now() + offset));
      assert.equal((await engine.remember({ text: 'through' })).outcome, 'created');
    });
  }

  it('explains a home that cannot be written to', async () => {
    const home = join(scratchFolder({ file: '' }), 'file', 'home');
    const engine = await open({ home, folder: scratchFolder() });
    assert.deepEqual(await engine.list(), []);
    await refuses(engine.remember({ text: 'lost?' }), 'storage', /not saved.*MOORING_HOME/);
  });

  it('explains a full disk', () => {
    const error = explainStorageError(
      Object.assign(new Error('write'), { code: 'ENOSPC' }),
      'write to',
      'store',
    );
    assert.match(error.message, /disk is full.*not saved.*Free some space/);
  });

  if (process.platform !== 'win32') {
    it('keeps everything readable by its owner alone', async () => {
      const { engine, home } = await setUp();
      await rememberMany(engine, 200);
      await engine.remember({ text: 'mine', scope: 'user' });
      await engine.close();
      const paths = readdirSync(home, { recursive: true });
      assert.ok(paths.length >= 6);
      assert.deepEqual(
        paths.filter((path) => statSync(join(home, path)).mode & 0o077),
        [],
      );
    });
  }
});

describe('the snapshot', () => {
  async function withSnapshot() {
    const setting = await setUp();
    await rememberMany(setting.engine, 210);
    const memories = await setting.engine.list();
    await setting.engine.close();
    const snapshot = join(setting.storeFolder, 'snapshot.bin');
    assert.ok(existsSync(snapshot));
    return { ...setting, memories, snapshot };
  }

  it('stands in for the entries before it, and the rest is replayed', async () => {
    const { reopen, memories, journal } = await withSnapshot();
    await (await reopen()).remember({ text: 'later' });
    // A replay would stumble over this entry.
    writeFileSync(journal, readFileSync(journal, 'utf8').replace('Note 100', 'Nose 100'));
    assert.deepEqual(await textsIn(await reopen()), [...memories.map(({ text }) => text), 'later']);
  });

  it('costs no data when it is damaged', async () => {
    const { reopen, memories, snapshot } = await withSnapshot();
    writeFileSync(snapshot, readFileSync(snapshot).fill(7, 9000, 9500));
    assert.deepEqual(await (await reopen()).list(), memories);
  });

  it('gives way to a journal that was replaced', async () => {
    const { reopen, journal } = await withSnapshot();
    const other = await setUp();
    await other.engine.remember({ text: `elsewhere ${'x'.repeat(99_000)}` });
    await other.engine.remember({ text: `further ${'x'.repeat(99_000)}` });
    writeFileSync(journal, readFileSync(other.journal));
    assert.deepEqual(await (await reopen()).list(), await other.engine.list());
  });
});
