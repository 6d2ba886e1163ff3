import assert from 'node:assert/strict';
import {
  appendFileSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { refuses, setUp, textsIn } from '../../support/engine';
import { filesHolding } from '../../support/files';
import { machine, pretendHome } from '../connect/support';

const storeCheck = async (engine, input) =>
  (await engine.doctor(input)).find(({ check }) => check === 'project store');

describe('backups', () => {
  it('are made daily, before the first change, and rotate', async () => {
    const { engine, passDays } = await setUp();
    for (let day = 0; day < 10; day++) {
      await engine.remember({ text: `Morning ${day}` });
      await engine.remember({ text: `Evening ${day}` });
      passDays(1);
    }
    assert.deepEqual(
      (await engine.backups()).map(({ reason }) => reason),
      Array(7).fill('daily'),
    );
    await engine.restoreBackup({ backup: 'latest' });
    assert.equal((await textsIn(engine)).at(-1), 'Evening 8');
  });

  it('restore for every process, after backing up what they replace, and bring no purged text back', async () => {
    const { engine, agent, reopen } = await setUp();
    const other = await reopen();
    await engine.remember({ text: 'Kept' });
    const secret = await engine.remember({ text: 'Secret' });
    const { name, path } = await engine.backUp();
    const outsideCopy = `${path}.elsewhere`;
    writeFileSync(outsideCopy, readFileSync(path));
    await engine.purge({ ids: [secret.id] });
    await engine.remember({ text: 'Later' });
    assert.deepEqual(await textsIn(other), ['Kept', 'Later']);
    await refuses(agent.restoreBackup({ backup: name }), 'refused', /Only a person/);
    const { replaced } = await engine.restoreBackup({ backup: outsideCopy });
    assert.deepEqual([await textsIn(other), (await other.health()).problems], [['Kept'], []]);
    await engine.restoreBackup({ backup: replaced });
    assert.deepEqual(await textsIn(other), ['Kept', 'Later']);
  });

  it('take "latest" for the last one made, whatever the clock said and however often it is restored', async () => {
    const { engine, passDays } = await setUp();
    await engine.remember({ text: 'First' });
    await engine.backUp();
    passDays(-0.5);
    await engine.remember({ text: 'Second' });
    await engine.backUp();
    await engine.remember({ text: 'Third' });
    for (let time = 0; time < 2; time++) {
      await engine.restoreBackup({ backup: 'latest' });
      assert.deepEqual(await textsIn(engine), ['First', 'Second']);
    }
  });

  it('never rotate the only copy of what a restore replaced', async () => {
    const { engine } = await setUp();
    await engine.remember({ text: 'First' });
    await engine.backUp();
    await engine.remember({ text: 'Replaced' });
    const { replaced } = await engine.restoreBackup({ backup: 'latest' });
    for (let time = 0; time < 7; time++) await engine.restoreBackup({ backup: 'latest' });
    assert.equal((await engine.backups()).filter(({ reason }) => reason === 'before-restore').length, 6);
    await engine.restoreBackup({ backup: replaced });
    assert.deepEqual(await textsIn(engine), ['First', 'Replaced']);
  });

  it('refuse an unknown name or a file of another kind', async () => {
    const { engine, folder } = await setUp({ 'notes.jsonl': '{"a":1}\n' });
    await refuses(engine.restoreBackup({ backup: 'yesterday' }), 'not-found', /backup --list/);
    await refuses(
      engine.restoreBackup({ backup: join(folder, 'notes.jsonl') }),
      'invalid',
      /no Mooring backup/,
    );
  });
});

describe('the doctor', () => {
  beforeEach(() => void pretendHome());

  it('starts Mooring as each connected agent would, and mends a launcher that leads nowhere', async () => {
    const { engine, home, folder } = await machine();
    const agents = async (input) =>
      (await engine.doctor(input))
        .filter(({ check }) => check === 'connected agents')
        .map(({ status, message, isRepairable }) => [status, message.split(',')[0], isRepairable]);
    const unreadable = ['warning', 'Cursor', undefined];
    await engine.connect({ client: 'cursor' });
    appendFileSync(join(folder, '.cursor/mcp.json'), '<<<<<<< HEAD');
    await engine.connect({ client: 'claude-code' });
    assert.deepEqual(await agents(), [['ok', 'Claude Code', undefined], unreadable]);
    for (const name of readdirSync(join(home, 'bin'))) {
      const path = join(home, 'bin', name);
      writeFileSync(path, readFileSync(path, 'utf8').replaceAll('cli.js', 'moved.js'));
    }
    assert.deepEqual(await agents(), [['problem', 'Claude Code', true], unreadable]);
    assert.deepEqual(await agents({ repair: true }), [['repaired', 'Claude Code', undefined], unreadable]);
  });

  it('puts a damaged entry back in its place from a backup, and keeps the damaged bytes', async () => {
    const { engine, journal, reopen } = await setUp();
    const { id } = await engine.remember({ text: 'First' });
    await engine.backUp();
    await engine.revise({ id, text: 'Revised' });
    writeFileSync(journal, readFileSync(journal, 'utf8').replace('First', 'Fir\0t'));
    const later = await reopen();
    assert.match((await storeCheck(later)).message, /1 damaged line.*1 entry can be recovered.*--repair/);
    assert.equal((await storeCheck(later, { repair: true })).status, 'repaired');
    assert.deepEqual(await textsIn(later), ['Revised']);
    assert.deepEqual(
      (await later.doctor()).filter(({ status }) => status !== 'ok'),
      [],
    );
    const kept = (await later.backups()).find(({ reason }) => reason === 'before-repair');
    assert.ok(readFileSync(kept.path, 'utf8').includes('Fir\0t'));
  });

  it('recovers what was rescued even after a restore, but not what the restore left behind', async () => {
    const { engine, journal } = await setUp();
    await engine.remember({ text: 'Backed up' });
    const { name } = await engine.backUp();
    await engine.remember({ text: 'Left behind' });
    const { length } = readFileSync(journal);
    await engine.remember({ text: 'Lost' });
    truncateSync(journal, length);
    await engine.restoreBackup({ backup: name });
    assert.match((await storeCheck(engine, { repair: true })).message, /Recovered 1 entry/);
    assert.deepEqual([await textsIn(engine), (await engine.health()).problems], [['Backed up', 'Lost'], []]);
  });

  for (const name of ['journal.sync-conflict-20260115-X.jsonl', 'journal (conflicted copy).jsonl']) {
    it(`names ${name}, and merges its entries and purges`, async () => {
      const { engine, journal, storeFolder } = await setUp();
      const elsewhere = await engine.remember({ text: 'Purged there' });
      const here = await engine.remember({ text: 'Purged here' });
      await engine.backUp();
      const other = await setUp();
      mkdirSync(other.storeFolder, { recursive: true });
      writeFileSync(other.journal, readFileSync(journal));
      await other.engine.remember({ text: 'Saved there' });
      await other.engine.purge({ ids: [elsewhere.id] });
      writeFileSync(join(storeFolder, name), readFileSync(other.journal));
      await engine.remember({ text: 'Saved here' });
      await engine.purge({ ids: [here.id] });
      assert.deepEqual(filesHolding(storeFolder, 'Purged here'), []);
      const { status, message } = await storeCheck(engine);
      assert.deepEqual([status, message.includes(name)], ['problem', true]);
      assert.ok((await engine.health()).problems[0].includes(name));
      await storeCheck(engine, { repair: true });
      assert.deepEqual(await textsIn(engine), ['Saved there', 'Saved here']);
      assert.deepEqual(filesHolding(storeFolder, 'Purged there'), []);
      assert.equal((await storeCheck(engine)).status, 'ok');
    });
  }

  it('takes an entry that is damaged after a restore from the backup that was restored', async () => {
    const { engine, journal, reopen } = await setUp();
    await engine.remember({ text: 'Restored' });
    await engine.backUp();
    await engine.remember({ text: 'Left behind' });
    await engine.restoreBackup({ backup: 'latest' });
    await engine.close();
    writeFileSync(journal, readFileSync(journal, 'utf8').replace('Restored', 'Rest\0red'));
    const later = await reopen();
    await storeCheck(later, { repair: true });
    assert.deepEqual(await textsIn(later), ['Restored']);
  });

  it('finishes a purge that a backup has escaped', async () => {
    const { engine, home } = await setUp();
    const { id } = await engine.remember({ text: 'Secret' });
    const { path } = await engine.backUp();
    const escaped = readFileSync(path);
    await engine.purge({ ids: [id] });
    writeFileSync(path, escaped);
    assert.match((await storeCheck(engine)).message, /manual\.jsonl still holds a memory that was purged/);
    await storeCheck(engine, { repair: true });
    assert.deepEqual(filesHolding(home, 'Secret'), []);
  });

  it('tells of a deleted journal that had no snapshot, and keeps its backup from rotating away', async () => {
    const { engine, journal, reopen, passDays } = await setUp();
    await engine.remember({ text: 'Backed up' });
    await engine.remember({ text: 'In no copy' });
    await engine.close();
    rmSync(journal);
    const later = await reopen();
    assert.match((await later.health()).problems[0], /lost entries/);
    for (let day = 0; day < 9; day++) {
      await later.remember({ text: `Day ${day}` });
      passDays(1);
    }
    assert.match((await later.health()).problems[0], /lost entries/);
    await later.restoreBackup({
      backup: (await later.backups()).find(({ reason }) => reason === 'rescued').name,
    });
    assert.deepEqual(await textsIn(later), ['Backed up']);
  });

  for (const [harm, inflict] of Object.entries({
    'cut short': (path) => truncateSync(path, 2000),
    deleted: rmSync,
  })) {
    it(`recovers a journal that was ${harm} from the snapshot, and keeps what was saved since`, async () => {
      const { engine, journal, reopen } = await setUp();
      for (let number = 0; number < 200; number++) await engine.remember({ text: `Заметка ${number}` });
      const texts = await textsIn(engine);
      await engine.close();
      inflict(journal);
      const later = await reopen();
      await later.remember({ text: 'Since' });
      assert.match((await later.health()).problems[0], /lost entries/);
      await later.doctor({ repair: true });
      assert.deepEqual([await textsIn(later), (await later.health()).problems], [[...texts, 'Since'], []]);
    });
  }
});
