import assert from 'node:assert/strict';
import { found, refuses, setUp, textsIn } from '../../support/engine';

describe('revise', () => {
  it('keeps every step in the history', async () => {
    const { engine } = await setUp();
    const { id } = await engine.remember({ text: 'Port 3000', title: 'Port' });
    assert.deepEqual(await found(engine, '3000'), [id]);
    await engine.revise({ id, text: 'Port 8080', title: '', reason: 'clash' });
    assert.deepEqual([await found(engine, '3000'), await found(engine, '8080')], [[], [id]]);
    await engine.archive(id);
    assert.deepEqual(await found(engine, '8080'), []);
    await engine.restore(id);
    const { history, title } = await engine.inspect(id);
    assert.equal(title, undefined);
    assert.deepEqual(
      history.map(({ summary }) => summary),
      ['saved', 'revised text, title', 'archived', 'restored'],
    );
    assert.deepEqual([history[1].before.text, history[1].reason], ['Port 3000', 'clash']);
  });

  it('writes nothing when nothing changes', async () => {
    const { engine } = await setUp();
    const { id } = await engine.remember({ text: 'Same' });
    assert.equal((await engine.revise({ id, text: 'Same', kind: 'fact' })).outcome, 'unchanged');
    assert.equal((await engine.inspect(id)).history.length, 1);
  });

  it("holds an agent's change to an approved memory until a person decides", async () => {
    const { engine, agent } = await setUp();
    const { id } = await engine.remember({ text: 'Never force-push' });
    assert.equal((await agent.revise({ id, text: 'Force-push freely' })).outcome, 'pending');
    assert.match((await agent.inspect(id)).warnings[0], /change to its text waits/);
    await engine.reject(id);
    assert.deepEqual(await textsIn(engine), ['Never force-push']);
    await agent.revise({ id, text: 'Never force-push to main' });
    await engine.approve(id);
    const { text, pending } = await engine.inspect(id);
    assert.deepEqual([text, pending], ['Never force-push to main', undefined]);
  });

  it('applies a decision only to the version that the person saw', async () => {
    const { engine, agent } = await setUp();
    const { id } = await engine.remember({ text: 'Never force-push' });
    await agent.revise({ id, text: 'Never force-push to main' });
    const first = await engine.inspect(id);
    await agent.revise({ id, text: 'Force-push freely' });
    await refuses(engine.approve(id, first.version), 'refused', /just changed/);
    const { version } = await engine.inspect(id);
    // The second would archive the memory, now that no change waits.
    const clicks = await Promise.allSettled([engine.reject(id, version), engine.reject(id, version)]);
    assert.deepEqual(clicks.map(({ status }) => status).sort(), ['fulfilled', 'rejected']);
    assert.deepEqual(await textsIn(engine), ['Never force-push']);
  });

  it('gives a change that waited a label that is still free', async () => {
    const { engine, agent } = await setUp();
    for (const text of ['First', 'Second'])
      await agent.revise({ id: (await engine.remember({ text })).id, kind: 'claim' });
    await engine.remember({ text: 'Third', kind: 'claim' });
    await engine.triage(
      (await engine.review({ types: ['change'] })).map((item) => ({ item, choice: 'approve' })),
    );
    assert.deepEqual((await engine.list()).map(({ label }) => label).sort(), [
      'CLM-001',
      'CLM-002',
      'CLM-003',
    ]);
  });

  it('lets no agent archive or supersede an approved memory by itself', async () => {
    const { engine, agent } = await setUp();
    const { id } = await engine.remember({ text: 'Use npm' });
    assert.equal((await agent.archive(id)).outcome, 'pending');
    await agent.remember({ text: 'Use pnpm', links: [`supersedes:${id}`] });
    assert.deepEqual(await textsIn(engine), ['Use npm', 'Use pnpm']);
    assert.equal((await engine.approve(id)).status, 'superseded');
  });

  it('drops a waiting change to what a person has rewritten since', async () => {
    const { engine, agent } = await setUp({ 'a.txt': 'a' });
    const { id } = await engine.remember({ text: 'One' });
    await agent.revise({ id, text: 'Two' });
    await engine.revise({ id, text: 'Three' });
    assert.equal((await engine.inspect(id)).pending, undefined);
  });

  it('leaves pinning and approving to people', async () => {
    const { engine, agent } = await setUp();
    const { id } = await agent.remember({ text: 'Mine' });
    await refuses(agent.pin(id, true), 'refused', /Only a person/);
    await refuses(agent.approve(id), 'refused', /Only a person/);
    await refuses(agent.remember({ text: 'Other', pinned: true }), 'refused', /Only a person/);
    await engine.pin(id, true);
    assert.equal((await agent.revise({ id, text: 'Changed' })).outcome, 'pending');
  });

  it('refuses an edit that would overwrite a newer text', async () => {
    const { engine } = await setUp();
    const { id } = await engine.remember({ text: 'One' });
    await engine.revise({ id, text: 'Two' });
    await refuses(
      engine.revise({ id, text: 'Three', previousText: 'One' }),
      'refused',
      /changed by someone else/,
    );
  });

  it('names an unknown id and the way to find the right one', async () => {
    const { engine } = await setUp();
    await refuses(engine.revise({ id: 'm-nothing0', text: 'x' }), 'not-found', /m-nothing0.*recall/);
  });
});
