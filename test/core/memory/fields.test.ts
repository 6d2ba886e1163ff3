import assert from 'node:assert/strict';
import { fieldsWith, LINES } from '../../../src/core/memory/fields';
import { searchableText } from '../../../src/core/memory/search-text';

const CARD = 'evidenceType command exitCode severity probability owner due';

/** Stored digests, shared files and exports depend on these orders. New fields may come anywhere between. */
const RELEASED = {
  shared: `kind label state status title text details tags links ${CARD} expiresAt anchors`,
  contested: `text title details kind status state expiresAt ${CARD}`,
  imported: `text title kind status certainty state ${CARD}`,
  reviewed: 'text title details status pending anchors',
  exported: 'id label title kind status state certainty source',
  card: `label state ${CARD}`,
};

describe('the table of fields', () => {
  for (const [trait, order] of Object.entries(RELEASED)) {
    it(`keeps the order of the ${trait} fields`, () => {
      const released = order.split(' ');
      assert.deepEqual(
        fieldsWith(trait).filter((name) => released.includes(name)),
        released,
      );
    });
  }

  it('keeps the search text, by which stored vectors are found', () => {
    const details = { fix: 'Fix', cause: 'Cause' };
    const memory = { text: 'Text', title: 'Title', label: 'CLM-001', tags: ['a', 'b'], details };
    assert.equal(searchableText(memory), 'CLM-001\nTitle\nText\nCause\nFix\na b');
  });

  it("shares nothing that is each user's own", () => {
    for (const name of ['review', 'pending', 'pinned', 'author', 'certainty', 'source', 'origin'])
      assert.ok(!fieldsWith('shared').includes(name), name);
  });

  // Sharing looks for secrets and personal paths in the search text.
  it('has every line settable, shared and searched', () => {
    for (const trait of ['settable', 'shared', 'searched'])
      for (const name of LINES) assert.ok(fieldsWith(trait).includes(name), `${name} is not ${trait}`);
  });
});
