import assert from 'node:assert/strict';
import { VectorFile } from '../../src/search/vector-file';
import { scratchFolder } from '../support/scratch';
import { INCIDENTAL, OFF_TOPIC, OTHER_LANGUAGES, TOPICS, UNCOVERED } from './development-set';
import { find, findClose, hitsFor, indexOf } from './support';

const memories = TOPICS.map(([memory]) => memory);

describe('relevance', () => {
  const file = new VectorFile(scratchFolder());
  const index = indexOf([...memories, ...OTHER_LANGUAGES.map(([memory]) => memory)], { file });
  before(() => index.embedBacklog());

  async function answered(questions, store = index, search = find) {
    const answers = await Promise.all(questions.map((question) => search(store, question)));
    return questions.filter((_, at) => answers[at].length > 0);
  }

  it('puts the memory first for a direct question, and calls hardly another close', async () => {
    let stragglers = 0;
    for (const [memory, question] of TOPICS) {
      const [best, ...rest] = await hitsFor(index, question);
      assert.equal(best.id, memory, question);
      stragglers += rest.filter(({ match }) => match === 'close').length;
    }
    assert.ok(stragglers <= 4, `${stragglers} stragglers`);
  });

  it('finds seven in ten paraphrases, which words alone do not', async () => {
    const found = { hybrid: 0, text: 0 };
    for (const [memory, , question] of TOPICS) {
      for (const mode of ['hybrid', 'text'])
        if ((await find(index, question, { mode })).includes(memory)) found[mode]++;
    }
    assert.ok(found.hybrid >= 28 && found.text <= 2, JSON.stringify(found));
  });

  it('answers no question that is off topic, whatever the size of the store', async () => {
    const crowd = memories.flatMap((memory) =>
      ['billing', 'admin', 'mobile'].map((app) => `In the ${app} app: ${memory}`),
    );
    const crowded = indexOf(crowd, { file });
    await crowded.embedBacklog();
    for (const store of [indexOf(memories.slice(0, 3), { file }), index, crowded]) {
      assert.deepEqual(await answered(OFF_TOPIC, store), []);
    }
  });

  it('calls nothing close for nine in ten that share a word or only the field', async () => {
    for (const questions of [INCIDENTAL, UNCOVERED]) {
      const wrong = await answered(questions, index, findClose);
      assert.ok(wrong.length <= questions.length / 10, wrong.join('; '));
    }
  });

  it('shows a paraphrase as loose, and as close once it is also put in other words', async () => {
    const [memory, , question] = TOPICS[1];
    const also = ['session expiry after inactivity', 'session timeout in minutes'];
    const best = async (options) => (await hitsFor(index, question, options))[0];
    const [bare, assisted] = [await best(), await best({ also })];
    assert.deepEqual([bare.id, bare.match, assisted.id, assisted.match], [memory, 'loose', memory, 'close']);
  });

  it('crosses languages by English wordings, and still finds the words of the query', async () => {
    const also = ['session expiry after inactivity'];
    const found = await findClose(index, OTHER_LANGUAGES[0][1], { also });
    assert.deepEqual(found.toSorted(), [TOPICS[1][0], OTHER_LANGUAGES[0][0]].toSorted());
  });

  it('finds a text by the words and meaning of its `when`, which changes no likeness', async () => {
    const [russian] = OTHER_LANGUAGES[0];
    const store = indexOf([russian, memories[0], memories[1]], { file });
    await store.embedBacklog();
    const likeness = store.similarity(memories[0], memories[1]);
    const question = 'shipping an alteration of SQL tables';
    assert.deepEqual(await find(store, question), []);
    const when = 'Preparing a release that changes the database schema';
    for (const text of [russian, memories[0], memories[1]]) store.put(text, text, file, when);
    assert.equal(await store.embedBacklog(), 1);
    assert.equal((await find(store, question))[0], russian);
    assert.ok((await findClose(store, 'schema changes', { mode: 'text' })).includes(russian));
    assert.equal(store.similarity(memories[0], memories[1]), likeness);
  });

  it('does not trust the model in other languages', async () => {
    for (const [memory, related, unrelated] of OTHER_LANGUAGES) {
      assert.deepEqual(await find(index, related), [memory], related);
      assert.deepEqual(await find(index, unrelated), [], unrelated);
    }
    assert.equal(index.similarity(OTHER_LANGUAGES[0][0], OTHER_LANGUAGES[1][0]), undefined);
  });

  it('gives a place to an identifier or rare word in a question about something else', async () => {
    for (const [name, memory] of [
      ['getUserById', memories[8]],
      ['mailhog', memories[19]],
    ]) {
      const question = `sessions in Redis expire after inactivity and access tokens last minutes ${name}`;
      assert.ok((await find(index, question, { limit: 2 })).includes(memory), name);
    }
  });
});
