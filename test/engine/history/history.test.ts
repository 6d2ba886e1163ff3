import assert from 'node:assert/strict';
import { appendFileSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { found, refuses, setUp, textsIn } from '../../support/engine';

describe('the timeline', () => {
  it('tells who did what, newest first, and filters', async () => {
    const { engine, agent, passDays } = await setUp();
    const { id } = await agent.remember({ text: 'One' });
    passDays(2);
    await engine.remember({ text: 'Mine', scope: 'user' });
    await agent.revise({ id, text: 'Two' });
    const told = async (filter) =>
      (await engine.timeline(filter)).map(({ actor, summary }) => `${actor.type} ${summary}`);
    assert.deepEqual(await told(), ['agent revised text', 'person saved', 'agent saved']);
    assert.deepEqual(await told({ actor: 'test-agent', since: '1d' }), ['agent revised text']);
    assert.deepEqual(await told({ action: 'remember', limit: 1 }), ['person saved']);
  });
});

describe('undo', () => {
  it('walks back through history, and redoes by undoing an undo', async () => {
    const { engine } = await setUp();
    const { id } = await engine.remember({ text: 'One' });
    await engine.revise({ id, text: 'Two', title: 'T' });
    await engine.undo();
    assert.deepEqual([await textsIn(engine), (await engine.inspect(id)).title], [['One'], undefined]);
    const { entryIds } = await engine.undo();
    assert.deepEqual([await textsIn(engine), await textsIn(engine, { status: 'archived' })], [[], ['One']]);
    await engine.undo({ entryIds });
    assert.deepEqual(await textsIn(engine), ['One']);
    await refuses(engine.undo({ entryIds }), 'refused', /undone already/);
  });

  it('takes back a rating', async () => {
    const { engine, agent } = await setUp();
    const { id } = await engine.remember({ text: 'One' });
    await agent.feedback({ id, verdict: 'wrong' });
    await refuses(agent.undo(), 'refused', /Only a person/);
    await engine.undo();
    assert.equal((await engine.inspect(id)).trust, 0.9);
  });

  it('takes back a rating of a memory that it must otherwise leave alone', async () => {
    const { engine, agent, otherAgent } = await setUp();
    const { id } = await agent.remember({ text: 'One' });
    await agent.revise({ id, text: 'Two' });
    await agent.feedback({ id, verdict: 'wrong' });
    await otherAgent.revise({ id, text: 'Three' });
    const { effects, kept } = await engine.undo({ session: 's-first' });
    assert.deepEqual([effects, kept.length, await textsIn(engine)], [[], 1, ['Three']]);
    assert.deepEqual(
      (await engine.timeline({ session: 's-first' })).map(({ undone }) => undone),
      [true, false, false],
    );
  });

  it("spares what was approved of an agent's many actions, in whichever store", async () => {
    const { engine, agent } = await setUp();
    await agent.remember({ text: 'Junk' });
    await engine.approve((await agent.remember({ text: 'Good one', scope: 'user' })).id);
    await engine.undo({ session: 's-first' });
    assert.deepEqual(await textsIn(engine, { scope: 'user' }), ['Good one']);
  });

  it("takes back one conversation's work after a preview, sparing what others did since", async () => {
    const { engine, agent, otherAgent } = await setUp();
    const shared = await otherAgent.remember({ text: 'Original' });
    const contested = await otherAgent.remember({ text: 'Draft' });
    await agent.revise({ id: shared.id, text: 'Vandalised' });
    await agent.revise({ id: shared.id, text: 'Vandalised more' });
    await agent.revise({ id: contested.id, text: 'Meddled' });
    await agent.remember({ text: 'Junk' });
    const adopted = await agent.remember({ text: 'Good one' });
    await engine.approve(adopted.id);
    await engine.revise({ id: contested.id, text: 'Final' });
    const before = await textsIn(engine);
    const preview = await engine.undo({ session: 's-first', since: '1h', preview: true });
    assert.deepEqual(await textsIn(engine), before);
    assert.deepEqual(
      preview.kept.map(({ id }) => id),
      [adopted.id, contested.id],
    );
    assert.deepEqual((await engine.undo({ session: 's-first', since: '1h' })).effects, preview.effects);
    assert.deepEqual(await textsIn(engine), ['Original', 'Final', 'Good one']);
  });
});

describe('purge', () => {
  const filesHolding = (home, text) =>
    readdirSync(home, { recursive: true }).filter(
      (path) => statSync(join(home, path)).isFile() && readFileSync(join(home, path)).includes(text),
    );

  it('leaves no version of a text in any file, and every process follows', async () => {
    const { engine, agent, home, journal, storeFolder, reopen } = await setUp();
    const { id } = await engine.remember({ text: 'The zanzibar plan is on' });
    await engine.revise({ id, text: 'The zanzibar plan is secret', reason: 'zanzibar again' });
    await agent.remember({ text: 'Something else', links: [`relates_to:${id}`] });
    await agent.contextPack();
    await engine.reindex();
    const vectorFile = join(
      storeFolder,
      readdirSync(storeFolder).find((name) => name.startsWith('vectors')),
    );
    const vectorBytes = statSync(vectorFile).size;
    for (let number = 0; number < 200; number++) await engine.remember({ text: `Note ${number}` });
    await engine.backUp();
    await engine.close();
    appendFileSync(journal, `{"crc":"0","id":"${id}","text":"zanzibar, damaged"}\nother damage\n`);
    assert.equal(filesHolding(home, 'zanzibar').length, 5);
    const [purger, bystander] = [await reopen(), await reopen()];
    assert.deepEqual(await found(bystander, 'zanzibar'), [id]);
    await refuses(purger.as({ type: 'agent', name: 'a' }).purge({ ids: [id] }), 'refused', /Only a person/);
    await purger.purge({ ids: [id] });
    assert.deepEqual(await found(bystander, 'zanzibar', { status: 'all' }), []);
    await bystander.remember({ text: 'Afterwards' });
    assert.equal((await purger.list()).length, 202);
    await Promise.all([purger.close(), bystander.close()]);
    assert.deepEqual(filesHolding(home, 'zanzibar'), []);
    assert.equal(statSync(vectorFile).size, vectorBytes / 2);
    assert.match(readFileSync(journal, 'utf8'), /other damage/);
  });

  it('takes along the copies that merging made, and names other holders of the text', async () => {
    const { engine, home } = await setUp();
    const { id } = await engine.remember({ text: 'Zanzibar is secret' });
    await engine.remember({ text: 'Zanzibar is secret.' });
    const quoting = await engine.remember({
      text: 'Said in March: "Zanzibar is secret", on a call',
      kind: 'reference',
    });
    await engine.tidy();
    const { erased, alsoIn } = await engine.purge({ ids: [id], preview: true });
    assert.deepEqual([erased.length, alsoIn.map((memory) => memory.id)], [3, [quoting.id]]);
    await engine.purge({ ids: [id, quoting.id] });
    assert.deepEqual(filesHolding(home, 'Zanzibar'), []);
    await refuses(
      engine.undo({ entryIds: [(await engine.timeline())[0].id] }),
      'refused',
      /cannot be undone/,
    );
  });
});
