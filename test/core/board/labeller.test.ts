import assert from 'node:assert/strict';
import { firstFreeLabel, Labeller } from '../../../src/core/board/labeller';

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

  it('finds the first gap after a label', () => {
    const isTaken = (label) => ['CLM-998', 'CLM-999', 'CLM-1001'].includes(label);
    assert.equal(firstFreeLabel('CLM-997', isTaken), 'CLM-997');
    assert.equal(firstFreeLabel('CLM-998', isTaken), 'CLM-1000');
  });
});
