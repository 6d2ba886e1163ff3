import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { found, setUp, textsIn } from '../support/engine';
import { git, scratchRepository } from '../support/scratch';

const FIXTURE = fileURLToPath(new URL('../fixtures/format-1', import.meta.url));

/** Later versions may add fields. */
function assertHolds(actual, expected, path = '') {
  if (typeof expected !== 'object' || expected === null) return assert.equal(actual, expected, path);
  if (Array.isArray(expected)) assert.equal(actual.length, expected.length, path);
  for (const [key, value] of Object.entries(expected)) assertHolds(actual[key], value, `${path}.${key}`);
}

describe('a store written in format 1', () => {
  const expected = JSON.parse(readFileSync(join(FIXTURE, 'expected.json'), 'utf8'));

  async function openFixture() {
    const setting = await setUp();
    cpSync(join(FIXTURE, 'project'), setting.folder, { recursive: true });
    cpSync(join(FIXTURE, 'project.jsonl'), setting.journal);
    cpSync(join(FIXTURE, 'user.jsonl'), join(setting.home, 'user', 'journal.jsonl'));
    setting.passDays(1);
    return setting;
  }

  it('opens whole: memories, history, anchors, ratings, findings, plan and settings', async () => {
    const { engine } = await openFixture();
    assert.deepEqual((await engine.health()).problems, []);
    assertHolds(await engine.list({ status: 'all' }), expected.memories);
    assertHolds(await engine.timeline(), expected.timeline);
    // Trust is computed, not stored. The last memory is imported, and its own passage no longer counts as a check.
    assertHolds(
      await engine.verify(),
      expected.verdicts.with(-1, { ...expected.verdicts.at(-1), trust: 0.85 }),
    );
    assertHolds(await engine.review(), expected.queue);
    assertHolds({ ...(await engine.plans()), settings: await engine.settings() }, expected.choices);
  });

  it('takes new writes, and still undoes old ones', async () => {
    const { engine, reopen } = await openFixture();
    await engine.remember({ text: 'Saved by a later version' });
    await engine.undo({ entryIds: [(await engine.timeline({ action: 'archive' }))[0].id] });
    const texts = await textsIn(await reopen());
    assert.ok(texts.includes('Saved by a later version') && texts.includes('Staging is reset on Sundays.'));
  });
});

describe('a store written by 0.2.0, with what that added to format 1', () => {
  it('opens whole: a when, two memories that both hold, a check with its evidence, and a visibility', async () => {
    const { engine, folder, storeFolder } = await setUp({}, scratchRepository());
    git(folder, 'switch', '-c', 'submission');
    cpSync(`${FIXTURE}-as-of-0.2.0`, storeFolder, { recursive: true });
    assert.deepEqual((await engine.health()).problems, []);
    assert.equal((await engine.timeline()).length, 8);
    assertHolds(await engine.list({ status: 'all' }), [
      { text: 'Prices are whole cents.', when: 'Rounding an invoice' },
      { text: 'Uploads are retried three times.' },
      { text: 'Uploads are retried five times.' },
      { label: 'CLM-001' },
      { label: 'EVD-001', source: 'check:test' },
    ]);
    assert.deepEqual(await found(engine, 'invoice'), ['m-wbgsxi2d']);
    assertHolds(await engine.review(), Array(3).fill({ type: 'unreviewed' }));
    assertHolds(await engine.board(), {
      plan: { gate: 'check:test passes' },
      checks: [
        {
          name: 'test',
          command: 'npm test',
          before: ['push', 'release'],
          timeoutSeconds: 60,
          writes: ['*.snap'],
        },
      ],
      cards: [{ shownState: 'active' }, { shownState: 'stale' }],
      visibility: {
        tier: 'anonymous-submission',
        allow: ['results/table1.csv', '.git'],
        forbid: ['reviews/'],
      },
    });
    // Without the verdict that both hold, the one would be served with the other as its correction.
    const laterOnes = async () =>
      (await engine.recall({ query: 'uploads', mode: 'text' })).results.flatMap(({ later = [] }) => later);
    await engine.reindex();
    assert.deepEqual(await laterOnes(), []);
    await engine.undo({ entryIds: ['e-kt151dvgfble'] });
    assertHolds(await laterOnes(), [{ id: 'm-srq6ckiz' }]);
  });
});
