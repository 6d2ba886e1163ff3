import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { found, open, refuses, setUp, textsIn } from '../../support/engine';
import { scratchFolder } from '../../support/scratch';

describe('remember', () => {
  it('keeps a memory for a later engine, with who wrote it', async () => {
    const { agent, reopen } = await setUp();
    const { id } = await agent.remember({
      text: 'Use PostgreSQL for orders.\r\n',
      kind: 'decision',
      tags: ['#Data Base', 'data-base'],
      rationale: 'Transactions',
      alternatives: 'MongoDB',
    });
    assert.match(id, /^m-[0-9a-z]{8}$/);
    const later = await reopen();
    const memory = await later.inspect(`[${id.toUpperCase()}]`);
    assert.equal(memory.text, 'Use PostgreSQL for orders.');
    assert.deepEqual(memory.tags, ['data-base']);
    assert.deepEqual(memory.details, { rationale: 'Transactions', alternatives: 'MongoDB' });
    assert.deepEqual(
      [memory.author.name, memory.review, memory.certainty],
      ['test-agent', 'unreviewed', 'inferred'],
    );
    assert.deepEqual(await found(later, 'MongoDB'), [id]);
  });

  it('answers an exact repeat with the existing memory, adding what it lacked', async () => {
    const { agent } = await setUp();
    const first = await agent.remember({ text: 'Run migrations first', tags: ['db'], fix: 'migrate' });
    const second = await agent.remember({ text: ' Run migrations first\n', tags: ['deploy'], fix: 'other' });
    assert.deepEqual([second.id, second.outcome], [first.id, 'existing']);
    assert.deepEqual(second.memory.tags, ['db', 'deploy']);
    assert.match(second.notices[0], /keeps its own fix/);
    assert.equal((await agent.list()).length, 1);
  });

  it('restores on a repeat, unless a person archived it or it was retracted', async () => {
    const { engine, agent } = await setUp();
    const { id } = await agent.remember({ text: 'Tabs' });
    await agent.archive(id);
    assert.equal((await agent.remember({ text: 'Tabs' })).outcome, 'restored');
    await agent.revise({ id, status: 'retracted' });
    assert.match((await agent.remember({ text: 'Tabs' })).notices[0], /retracted as wrong/);
    await engine.archive(id);
    assert.match((await agent.remember({ text: 'Tabs' })).notices[0], /only a person/);
    assert.deepEqual(await engine.list(), []);
  });

  it('redacts secrets in every field before they reach the disk, and says so', async () => {
    const { engine, journal } = await setUp();
    const token = `ghp_${'a1B2'.repeat(9)}`;
    const fields = { text: `Use ${token}`, title: token, tags: [token], source: token, cause: token };
    const { id, redacted, notices } = await engine.remember(fields);
    await engine.revise({ id, text: `Now ${token}`, reason: token, fix: token });
    await engine.feedback({ id, verdict: 'wrong', reason: token });
    assert.equal(redacted.length, 1);
    assert.match(notices[0], /redacted/);
    assert.doesNotMatch(readFileSync(journal, 'utf8'), /a1B2a1B2/i);
  });

  it('keeps no secret that was given as an anchor', async () => {
    const anchors = [`api/items?token=ghp_${'a1B2c3'.repeat(6)}`];
    const { agent, journal } = await setUp({ '.mooring/note.md': `---\nanchors: ${anchors[0]}\n---\nNote` });
    const { notices } = await agent.remember({ text: 'Items come from the API', anchors });
    assert.doesNotMatch(readFileSync(journal, 'utf8') + notices, /ghp_/);
  });

  it('takes text up to the limit, and refuses empty or longer text', async () => {
    const { engine } = await setUp();
    await refuses(engine.remember({ text: ' \n\u200b' }), 'invalid', /empty/);
    await refuses(engine.remember({ text: 'x'.repeat(100_001) }), 'invalid', /100,001.*100,000.*Split/);
    const text = 'word '.repeat(19_999).concat('final');
    await engine.remember({ text });
    assert.deepEqual(await textsIn(engine), [text]);
  });

  it('stores awkward text exactly', async () => {
    const { engine, reopen } = await setUp();
    const text = `'); DROP TABLE memories; -- \0 \u2028 "}\n} \ud83d 🧭`;
    await engine.remember({ text, tags: ["'; --"] });
    assert.deepEqual(await textsIn(await reopen(), { tags: ["'; --"] }), [text]);
  });

  it('gives user-wide memories to every project and to no project at all', async () => {
    const { engine, home } = await setUp();
    await engine.remember({ text: 'Answer briefly', scope: 'user' });
    await engine.remember({ text: 'Only here' });
    assert.deepEqual(await textsIn(await open({ home, folder: scratchFolder() })), ['Answer briefly']);
    const empty = await open({ home });
    assert.equal((await empty.remember({ text: 'No folder' })).memory.scope, 'user');
    await refuses(empty.remember({ text: 'x', scope: 'project' }), 'invalid', /Open a folder/);
  });

  it('supersedes what it links to, in the same entry', async () => {
    const { agent } = await setUp();
    const old = await agent.remember({ text: 'Use npm' });
    const { id, notices } = await agent.remember({ text: 'Use pnpm', links: [`supersedes:${old.id}`] });
    assert.deepEqual(await textsIn(agent), ['Use pnpm']);
    assert.deepEqual(notices, [`${old.id} is now superseded.`]);
    const [before, after] = [await agent.inspect(old.id), await agent.inspect(id)];
    assert.equal(before.history.at(-1).entryId, after.history[0].entryId);
    assert.deepEqual(
      before.connections.map((link) => [link.direction, link.id]),
      [['in', id]],
    );
  });

  it('refuses a bad link or expiry by name, and saves nothing', async () => {
    const { engine } = await setUp();
    await refuses(engine.remember({ text: 'x', links: ['likes:m-1'] }), 'invalid', /"likes:m-1".*relates_to/);
    await refuses(
      engine.remember({ text: 'x', links: ['relates_to:m-00000000'] }),
      'not-found',
      /m-00000000/,
    );
    await refuses(engine.remember({ text: 'x', expires: '2026-02-30' }), 'invalid', /not a time/);
    await refuses(engine.remember({ text: 'x', expires: '2020-01-01' }), 'invalid', /has passed/);
    assert.deepEqual(await engine.list(), []);
  });
});
