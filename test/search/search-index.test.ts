import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MooringError } from '../../src/core/errors';
import { Embedder } from '../../src/search/embedding/embedder';
import { VectorFile } from '../../src/search/vector-file';
import { stopClock, withFakeTimers } from '../support/clock';
import { DIST, scratchFolder } from '../support/scratch';
import { TOPICS } from './development-set';
import { find, indexOf, PATIENCE_MS } from './support';

const [sessions, , paraphrase] = TOPICS[1];
const few = TOPICS.slice(0, 4).map(([memory]) => memory);
const notes = (count) => Array.from({ length: count }, (_, n) => `Shelf ${n}`);

describe('SearchIndex', () => {
  // A search embeds new texts only until its time is up.
  beforeEach(() => void stopClock());

  it('leaves the model alone when empty, in text mode and on a write', async () => {
    const model = new Embedder(DIST);
    assert.deepEqual(await find(indexOf([], { model }), 'anything at all'), []);
    assert.equal(await indexOf([], { model }).embedBacklog(), 0);
    const { hits, ...rest } = await indexOf(few, { model }).search('redis', { limit: 5, mode: 'text' });
    assert.deepEqual([hits[0].id, rest, model.state], [sessions, { mode: 'text', unembedded: 4 }, 'idle']);
  });

  it('embeds a handful of new texts, so that a paraphrase finds them', async () => {
    const index = indexOf(few);
    assert.deepEqual(await find(index, paraphrase), [sessions]);
    assert.equal(index.unembedded, 0);
  });

  it('does not wait for a backlog, nor bury a text that is in it', async () => {
    const file = new VectorFile(scratchFolder());
    const index = indexOf(few, { file });
    await index.embedBacklog();
    for (const text of [...notes(100), 'The Redis password rotates weekly']) index.put(text, text, file);
    assert.equal((await find(index, 'redis password'))[0], 'The Redis password rotates weekly');
    assert.equal(index.unembedded, 101);
  });

  it('answers from text while the model loads', async () => {
    const model = new Embedder(DIST);
    const result = await withFakeTimers((pass) => {
      const searching = indexOf(few, { model }).search('redis', { limit: 5, patienceMs: 5_000 });
      pass(5_000);
      return searching;
    });
    model.close();
    assert.deepEqual([result.hits[0].id, result.mode], [sessions, 'text']);
    assert.match(result.degraded, /still loading/);
  });

  it('answers from text when the model fails, and says so', async () => {
    const index = indexOf(few, { model: new Embedder(scratchFolder()) });
    const result = await index.search('redis', { limit: 5, patienceMs: PATIENCE_MS });
    assert.deepEqual([result.hits[0].id, result.mode], [sessions, 'text']);
    assert.match(result.degraded, /model failed/);
    await assert.rejects(index.embedBacklog(), MooringError);
  });

  it('finds a passage at the end of a long text by its meaning', async () => {
    const long = `${TOPICS.slice(2)
      .map(([memory]) => memory)
      .join(' ')} ${`${sessions} `.repeat(6)}`;
    const index = indexOf([long, few[0]]);
    await index.embedBacklog();
    assert.deepEqual(await find(index, 'idle visitors being signed out of the cache automatically'), [long]);
  });

  it('sees changes made while it waits for the model', async () => {
    const file = new VectorFile(scratchFolder());
    const index = indexOf(few, { file });
    const searching = find(index, 'redis');
    index.remove(sessions);
    index.put('new', 'Redis is gone', file);
    assert.deepEqual(await searching, ['new']);
  });

  it('forgets the words and the meaning of a replaced text', async () => {
    const file = new VectorFile(scratchFolder());
    const index = indexOf([sessions], { file });
    assert.deepEqual(await find(index, paraphrase), [sessions]);
    index.put(sessions, 'Indent with tabs', file);
    assert.deepEqual([await find(index, paraphrase), await find(index, 'redis')], [[], []]);
  });

  it('embeds each text once, however many ask and in whichever process', async () => {
    const folder = scratchFolder();
    const open = () => indexOf(notes(30), { file: new VectorFile(folder) });
    const index = open();
    const progress = [];
    const onProgress = (done, total) => progress.push([done, total]);
    const [first, second] = await Promise.all([index.embedBacklog({ onProgress }), index.embedBacklog()]);
    assert.deepEqual([first + second, progress.at(-1)], [30, [30, 30]]);
    assert.equal(await open().embedBacklog(), 0);
  });

  it('stops when aborted, and keeps what is done', async () => {
    const index = indexOf(notes(20));
    const stop = new AbortController();
    const onProgress = (done) => done === 3 && stop.abort();
    assert.equal(await index.embedBacklog({ onProgress, signal: stop.signal }), 3);
    assert.equal(index.unembedded, 17);
  });

  it("writes a vector to its own store's file, and none for a text removed meanwhile", async () => {
    const [project, user] = [scratchFolder(), scratchFolder()];
    const index = indexOf(['purged'], { file: new VectorFile(project) });
    const embedding = index.embedBacklog();
    index.remove('purged');
    index.put('kept', 'kept', new VectorFile(user));
    assert.equal(await embedding, 1);
    assert.deepEqual(
      [project, user].map((folder) => existsSync(join(folder, 'vectors.bin'))),
      [false, true],
    );
  });

  it('compares two documents once both have vectors', async () => {
    const texts = ['Install packages with pnpm', 'Use pnpm to install packages', 'Backups run nightly'];
    const index = indexOf(texts);
    assert.equal(index.similarity(texts[0], texts[1]), undefined);
    await index.embedBacklog();
    assert.ok(index.similarity(texts[0], texts[1]) > 0.9);
    assert.ok(index.similarity(texts[0], texts[2]) < 0.3);
    assert.equal(index.similarity(texts[0], 'unknown'), undefined);
  });
});
