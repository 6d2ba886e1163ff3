import assert from 'node:assert/strict';
import { chainOf, islandsOf } from '../../../src/core/board/chain';
import { parseLink } from '../../../src/core/memory/links';

const cardsOf = (links) =>
  Object.entries<string[]>(links).map(([id, own]) => ({ id, links: own.map(parseLink) }));

const CARDS = cardsOf({
  claim: [],
  sibling: [],
  run: [],
  figure: ['derived_from:run', 'supports:claim', 'supports:sibling'],
  risk: ['threatens:claim'],
  action: ['resolves:risk'],
  aside: ['relates_to:risk', 'derived_from:not-on-the-board'],
  alone: [],
});
const chain = (id, cards = CARDS) => [...chainOf(cards, id)].sort().join(' ');

describe("a card's chain", () => {
  it('is the same from its claim and from its action, without a claim that only shares evidence', () => {
    assert.equal(chain('claim'), 'action claim figure risk run');
    assert.equal(chain('action'), 'action claim figure risk run');
  });

  it('reaches every claim that rests on a source', () => {
    assert.equal(chain('run'), 'action claim figure risk run sibling');
  });

  it('takes one step along relates_to', () => {
    assert.equal(chain('aside'), 'aside risk');
  });

  it('ends in a cycle', () => {
    assert.equal(chain('a', cardsOf({ a: ['derived_from:b'], b: ['derived_from:a'] })), 'a b');
  });

  it('lies within one island', () => {
    assert.deepEqual(
      islandsOf(CARDS).map(({ size }) => size),
      [7, 1],
    );
  });
});
