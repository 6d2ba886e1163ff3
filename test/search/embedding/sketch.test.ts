import assert from 'node:assert/strict';
import { Embedder } from '../../../src/search/embedding/embedder';
import { bestCosine } from '../../../src/search/embedding/model';
import { cosineCeiling, sketchOf } from '../../../src/search/embedding/sketch';
import { DIST } from '../../support/scratch';
import { TOPICS } from '../development-set';

describe('sketches of vectors', () => {
  it('give a ceiling that real cosines rarely exceed, and that is low for unrelated texts', async () => {
    const embedder = new Embedder(DIST);
    const vectors = await Promise.all(
      TOPICS.slice(0, 15)
        .flat()
        .map((text) => embedder.embedQuestion(text)),
    );
    embedder.close();
    const slack = vectors.flatMap((left, index) =>
      vectors
        .slice(index)
        .map((right) => cosineCeiling(sketchOf(left), sketchOf(right)) - bestCosine(left, right)),
    );
    assert.ok(slack.filter((room) => room < 0).length < slack.length * 0.04);
    assert.ok(slack.every((room) => room > -0.15 && room < 0.45));
  });
});
