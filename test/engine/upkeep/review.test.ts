import assert from 'node:assert/strict';
import { PRESSING_TYPES } from '../../../src/core/upkeep/review';
import { setUp } from '../../support/engine';
import { writeFiles } from '../../support/scratch';

describe('the review queue', () => {
  it('finds the same pressing items when it skips plain memories', async () => {
    const { engine, agent, folder } = await setUp({ 'limit.txt': 'three\n' });
    const saved = async (text, more = {}) => (await engine.remember({ text, ...more })).id;
    await agent.remember({ text: 'Invoices are numbered by year.' });
    await saved('The limit is three.', { anchors: ['limit.txt'] });
    writeFiles(folder, { 'limit.txt': 'five\n' });
    await agent.revise({ id: await saved('Deploy on Monday.'), text: 'Deploy on Friday.' });
    await agent.feedback({ id: await saved('Logs are kept for a month.'), verdict: 'wrong' });
    const source = await saved('The cache is shared.');
    await saved('Restarts lose no sessions.', { links: [`derived_from:${source}`] });
    await engine.revise({ id: source, status: 'retracted' });
    await engine.configure({ name: 'review', value: 'strict' });
    await agent.remember({ text: 'Coupons do stack.' });

    const pressing = await engine.review({ types: PRESSING_TYPES });
    assert.deepEqual(
      pressing.map(({ type }) => type),
      ['drifted', 'change', 'proposed', 'doubted', 'doubted'],
    );
    assert.deepEqual(pressing, (await engine.review()).slice(0, -1));
    assert.deepEqual(await engine.review({ scope: 'user' }), []);
  });

  it('approves with an edited text in one action, without its secrets', async () => {
    const { engine, agent } = await setUp();
    const { id } = await agent.remember({ text: 'Deploy on Monday.' });
    const [item] = await engine.review();
    const draft = `Deploy with ghp_${'a1B2c3'.repeat(6)}`;
    const { entryIds, notices } = await engine.triage([{ item: { ...item, draft }, choice: 'approve' }]);
    const state = async () => {
      const { text, review } = await engine.show(id);
      return [text, review];
    };
    assert.deepEqual(await state(), ['Deploy with [redacted]', 'approved']);
    assert.match(notices.join(), /GitHub token/);
    await engine.undo({ entryIds });
    assert.deepEqual(await state(), ['Deploy on Monday.', 'unreviewed']);
  });
});
