import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { repairStore } from '../../../src/engine/health/store-repair';
import { openStore } from '../../../src/engine/opening';
import { VectorFile } from '../../../src/search/vector-file';
import { keyOf } from '../../../src/search/vector-record';
import { open, refuses, textsIn } from '../../support/engine';
import { DIST } from '../../support/scratch';
import { assertAgree, eventually, filesHolding, newTeam, patiently, settle, sql } from './support';

const listen = (member) => member.watch(() => undefined);
const has = (member, text) => async () => (await textsIn(member)).includes(text);

describe('syncing with a team', () => {
  it('tells a watching member of a write, by notification, without anyone asking', async () => {
    const { member } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    let calls = 0;
    bob.watch(() => calls++);
    await bob.syncTeam();
    await ann.remember({ text: 'Live' });
    await eventually(() => calls > 0);
    assert.deepEqual(await textsIn(bob), ['Live']);
  });

  it('says when the server is away, works on, and sends by itself on its return', async () => {
    const { member, rows } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    listen(ann);
    listen(bob);
    ann.cable.set('cut');
    await ann.remember({ text: 'One' });
    await ann.remember({ text: 'Two' });
    await eventually(async () => (await ann.health()).team.problem);
    assert.deepEqual([await textsIn(ann), (await ann.health()).team.unsent], [['One', 'Two'], 2]);
    ann.cable.set('up');
    await eventually(has(bob, 'Two'));
    await eventually(async () => !(await ann.health()).team.problem);
    assert.equal((await rows()).length, 2);
  });

  for (const [mishap, sent] of [
    ['losing insert', 0],
    ['losing commit', 1],
  ]) {
    it(`raises a conflict exactly once after ${mishap}`, async () => {
      const { member, rows } = await newTeam();
      const [ann, bob] = [await member(), await member()];
      const { id } = await ann.remember({ text: 'Original' });
      await settle(ann, bob);
      await ann.revise({ id, text: "Ann's" });
      await ann.syncTeam();
      bob.cable.set(mishap);
      await bob.revise({ id, text: "Bob's" });
      await eventually(async () => (await bob.health()).team.problem);
      assert.equal((await rows()).length, 2 + sent);
      await settle(bob, ann);
      await assertAgree(ann, bob);
      assert.deepEqual([await textsIn(ann), (await rows()).length], [["Ann's", "Bob's"], 3]);
    });
  }

  it("keeps simultaneous edits in conflict through later edits, and undoes only the member's own action", async () => {
    const { member } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    const { id } = await ann.remember({ text: 'Original' });
    await settle(ann, bob);
    bob.cable.set('cut');
    await ann.revise({ id, text: 'Logos are SVG' });
    await bob.revise({ id, text: 'Builds need Java' });
    await ann.syncTeam();
    await settle(bob, ann);
    await ann.as({ type: 'person', name: 'a teammate' }).revise({ id, text: 'Icons are SVG' });
    assert.deepEqual((await ann.review({ types: ['conflict'] })).length, 1);
    assert.equal((await ann.undo({ preview: true })).activities[0].actor.alias, userInfo().username);
  });

  it('holds no lock while the server is silent, and closes without its answer', async () => {
    const ann = await (await newTeam()).member();
    ann.cable.set('silent');
    await ann.remember({ text: 'One' });
    await eventually(() => ann.cable.swallowed > 0);
    assert.ok(!existsSync(`${ann.journal}.lock`));
    await ann.remember({ text: 'Two' });
    const { unsent, problem } = (await ann.health()).team;
    assert.deepEqual([unsent, problem], [2, undefined]);
    await ann.close();
    ann.cable.set('up');
    assert.equal((await (await ann.reopen()).syncTeam()).unsent, 0);
  });

  it('sends for a process that lacks the address, and then the processes of one home come to rest', async () => {
    const { member, rows } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    for (const engine of [ann, await ann.reopen(), bob]) listen(engine);
    const without = await open({ home: ann.home, folder: ann.folder });
    await without.useTeamAddress('no address');
    const { id } = await without.remember({ text: 'From a hook' });
    await eventually(has(bob, 'From a hook'));
    await bob.purge({ ids: [id] });
    await bob.remember({ text: 'From Bob' });
    await eventually(has(without, 'From Bob'));
    await eventually(async () => {
      const stamps = () => [ann.storeFolder, ann.journal, bob.journal].map((path) => statSync(path).mtimeMs);
      const before = stamps().join();
      await sleep(800);
      return stamps().join() === before;
    });
    assert.equal((await rows()).length, 2);
  });

  it("carries a purge into every member's journal, snapshot and backups, also one who was away", async () => {
    const { member, rows } = await newTeam();
    const [ann, bob, cat] = [await member(), await member(), await member()];
    const { id } = await ann.remember({ text: 'The zebra must go' });
    for (let number = 0; number < 200; number++) await ann.remember({ text: `Note ${number}` });
    await settle(ann, bob, cat);
    for (const other of [bob, cat]) {
      await other.backUp();
      await other.close();
      assert.match(filesHolding(other.storeFolder, 'zebra').sort().join(), /backups.*journal.*snapshot/);
    }
    cat.cable.set('cut');
    const [bobLater, catLater] = [await bob.reopen(), await cat.reopen()];
    await catLater.revise({ id, text: 'The zebra stays' });
    await catLater.remember({ text: 'Unrelated' });
    listen(bobLater);
    await ann.purge({ ids: [id] });
    await eventually(async () => (await bobLater.list()).length === 200);
    await settle(ann, { ...bobLater, cable: bob.cable }, { ...catLater, cable: cat.cable });
    for (const { home } of [ann, bob, cat]) assert.deepEqual(filesHolding(home, 'zebra'), []);
    assert.doesNotMatch(JSON.stringify(await rows()), /zebra/);
    await assertAgree(ann, bobLater, catLater);
    assert.equal((await ann.list()).length, 201);
  });

  it("carries a purge into another member's vectors", async () => {
    const { member } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    const texts = ['The zebra must go', 'The horse stays'];
    const [{ id }] = await Promise.all(texts.map((text) => ann.remember({ text })));
    await settle(ann, bob);
    await bob.reindex();
    const embedded = () => {
      const file = new VectorFile(bob.storeFolder);
      file.refresh();
      return texts.filter((text) => file.get(keyOf(text)));
    };
    assert.deepEqual(embedded(), texts);
    await ann.purge({ ids: [id] });
    await settle(ann, bob);
    assert.deepEqual(embedded(), ['The horse stays']);
  });

  it('leaves out and reports rows that are no entries, and goes on', async () => {
    const { member, url, project, rows } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    const { id } = await ann.remember({ text: 'Before' });
    await settle(ann, bob);
    const sound = JSON.parse((await rows())[0].entry);
    const spoilt = [
      null,
      [null],
      [{ type: 'create', memory: { id: 'm-00000000' } }],
      [{ type: 'update', id, before: {}, after: { tags: null } }],
      [{ type: 'update', id, before: {}, after: { text: 7 } }],
      [{ type: 'record', collection: 'pairs', key: 'k', before: null, after: { open: 'conflict' } }],
      [{ type: 'record', collection: 'settings', key: 'capture', before: null, after: 'on' }],
    ].map((changes, index) => JSON.stringify({ ...sound, id: `bad-${index}`, changes }));
    for (const [index, text] of [...spoilt, 'null', '{"cut'].entries())
      await sql(url, `INSERT INTO mooring.entries VALUES (${project}, $1, $2, 1, $3)`, [
        index + 2,
        `bad-${index}`,
        text,
      ]);
    await ann.remember({ text: 'After' });
    await settle(ann, bob);
    for (const reader of [ann, bob, await member()]) {
      assert.deepEqual(await textsIn(reader), ['Before', 'After']);
      assert.equal((await reader.syncTeam()).unreadable.length, 9);
    }
  });

  it("refills a server that was restored from a backup or damaged, from the members' copies", async () => {
    const { member, url, project } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    const { id } = await ann.remember({ text: 'First wording' });
    await ann.revise({ id, text: 'Second wording' });
    await ann.remember({ text: 'Lost on the server' });
    await settle(ann, bob);
    await sql(url, `DELETE FROM mooring.entries WHERE project = ${project} AND position = 3`);
    await sql(url, `UPDATE mooring.entries SET entry = '' WHERE project = ${project} AND position = 1`);
    await settle(bob, ann);
    const cat = await member();
    await assertAgree(ann, bob, cat);
    assert.deepEqual(await textsIn(cat), ['Second wording', 'Lost on the server']);
  });

  it('refills a local journal that was deleted, or damaged and repaired', async () => {
    const { member, rows } = await newTeam();
    const [ann, bob] = [await member(), await member()];
    await ann.remember({ text: 'From Ann' });
    await settle(ann, bob);
    await bob.close();
    rmSync(bob.journal);
    const refilled = await patiently(bob.reopen);
    assert.deepEqual(await textsIn(refilled), ['From Ann']);

    bob.cable.set('cut');
    const { id } = await refilled.remember({ text: 'First wording' });
    await refilled.revise({ id, text: 'Second wording' });
    await refuses(refilled.syncTeam(), 'storage', /cannot be reached/);
    await refilled.backUp();
    writeFileSync(bob.journal, readFileSync(bob.journal, 'utf8').replace('First wording', 'Worst wording'));
    bob.cable.set('up');
    await refuses(refilled.syncTeam(), 'storage', /local journal is damaged.*doctor --repair/);
    await refilled.close();
    const store = await openStore('project', bob.storeFolder, DIST);
    await repairStore({ clock: () => new Date() }, store);
    await store.close();
    await settle({ ...(await bob.reopen()), cable: bob.cable }, ann);
    assert.deepEqual([await textsIn(ann), (await rows()).length], [['From Ann', 'Second wording'], 3]);
  });
});
