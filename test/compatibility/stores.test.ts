import assert from 'node:assert/strict';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setUp, textsIn } from '../support/engine';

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
