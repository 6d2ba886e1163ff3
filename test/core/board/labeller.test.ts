import assert from 'node:assert/strict';
import { Labeller } from '../../../src/core/board/labeller';
import { Replay } from '../../../src/core/journal/replay';

const stored = {
  withLabel: (label) => (label === 'CLM-002' ? {} : undefined),
  highestLabel: (prefix) => (prefix === 'CLM' ? 2 : 0),
};

describe('handing out labels', () => {
  it('gives a wanted label once, and otherwise counts on from the highest stored', () => {
    const labeller = new Labeller(stored);
    assert.deepEqual(
      ['CLM-001', 'CLM-001', 'CLM-004', 'CLM-002'].map((wanted) => labeller.give('CLM', wanted)),
      ['CLM-001', 'CLM-003', 'CLM-004', 'CLM-005'],
    );
    assert.equal(labeller.give('RSK'), 'RSK-001');
  });

  it('leaves the expected labels to their cards, and never gives a new one twice', () => {
    const labeller = new Labeller(stored, ['CLM-002', 'CLM-007']);
    assert.deepEqual(
      ['CLM-002', 'CLM-007', 'CLM-008'].map((wanted) => labeller.give('CLM', wanted)),
      ['CLM-008', 'CLM-007', 'CLM-009'],
    );
  });

  it('gives way in a rebase to the first gap after the label that no other card wants', () => {
    const replay = new Replay(['CLM-997', 'CLM-1000']);
    for (const label of ['CLM-998', 'CLM-999', 'CLM-1002'])
      replay.apply({ type: 'create', memory: { id: label, label } });
    assert.equal(replay.freeLabel('CLM-997'), 'CLM-997');
    assert.equal(replay.freeLabel('CLM-998'), 'CLM-1001');
  });
});
