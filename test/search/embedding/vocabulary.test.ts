import assert from 'node:assert/strict';
import { join } from 'node:path';
import { bestCosine } from '../../../src/search/embedding/model';
import { Vocabulary } from '../../../src/search/embedding/vocabulary';
import { DIST } from '../../support/scratch';

describe("the model's word vectors", () => {
  const vocabulary = new Vocabulary(join(DIST, 'model'));
  const nearness = (left, right) => bestCosine(vocabulary.vectorOf(left), vocabulary.vectorOf(right));

  it('put a word nearer to its synonym than to other words', () => {
    for (const [word, synonym] of [
      ['kids', 'children'],
      ['error', 'mistake'],
      ['remove', 'delete'],
    ]) {
      for (const other of ['database', 'yellow', 'kubernetes'])
        assert.ok(nearness(word, synonym) > nearness(word, other) + 0.1, `${word}, ${other}`);
    }
  });

  it('are near to nothing for a word that the model cannot spell', () => {
    assert.equal(nearness('🧭', 'compass'), 0);
  });
});
