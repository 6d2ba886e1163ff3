import { Embedder } from '../../src/search/embedding/embedder';
import { SearchIndex } from '../../src/search/search-index';
import { VectorFile } from '../../src/search/vector-file';
import { DIST, scratchFolder } from '../support/scratch';

/** Loaded once for all suites. It never keeps the test run alive. */
export const embedder = new Embedder(DIST);

/** Longer than a test may take, so that a slow start of the model never changes an answer. */
export const PATIENCE_MS = 600_000;

/** An index in which each text is its own id. */
export function indexOf(texts, { file = new VectorFile(scratchFolder()), model = embedder } = {}) {
  const index = new SearchIndex(model);
  for (const text of texts) index.put(text, text, file);
  return index;
}

export async function hitsFor(index, query, options = {}) {
  return (await index.search(query, { limit: 10, patienceMs: PATIENCE_MS, ...options })).hits;
}

export async function find(index, query, options = {}) {
  return (await hitsFor(index, query, options)).map(({ id }) => id);
}

export async function findClose(index, query, options = {}) {
  return (await hitsFor(index, query, options)).filter(({ match }) => match === 'close').map(({ id }) => id);
}

export function findByWords(texts, query, options = {}) {
  return find(indexOf(texts), query, { mode: 'text', ...options });
}
