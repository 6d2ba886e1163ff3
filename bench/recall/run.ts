import { join } from 'node:path';
import { ROOT } from '../../scripts/commands.mjs';
import { openEngine } from '../../src/engine/engine';
import { Project } from '../project';
import { type Corpus, type Question, readHadoop, readLocomo } from './data-sets';

const CUT = 10;
const WAYS = ['words', 'bare', 'assisted'] as const;

/** Each question's recall@10. The list is empty for a way that the data does not allow. */
type Scores = Record<(typeof WAYS)[number], number[]>;
type Search = (question: Question, limit: number) => Promise<readonly { id: string }[]>;

/** Prints recall@10 on the public sets in `dataFolder`, through MCP. */
export async function runRecallBenchmark(dataFolder: string): Promise<void> {
  console.log('| Recall@10 | Texts | Questions | Words only | Bare | Assisted |\n|---|---|---|---|---|---|');
  const measured = new Map<Corpus, Scores>();
  const conversations = readLocomo(dataFolder);
  const sets = {
    'Hadoop duplicate titles': readHadoop(dataFolder),
    'LoCoMo, first conversation': conversations.slice(0, 1),
    'LoCoMo, all conversations': conversations,
  };
  for (const [name, corpora] of Object.entries(sets)) {
    for (const corpus of corpora) measured.set(corpus, measured.get(corpus) ?? (await measure(corpus)));
    const texts = corpora.reduce((sum, corpus) => sum + corpus.texts.size, 0);
    const questions = corpora.reduce((sum, corpus) => sum + corpus.questions.length, 0);
    const means = WAYS.map((way) => {
      const scores = corpora.flatMap((corpus) => measured.get(corpus)?.[way] ?? []);
      return scores.length < questions
        ? '–'
        : (scores.reduce((sum, score) => sum + score) / questions).toFixed(3);
    });
    console.log(`| ${name} | ${texts} | ${questions} | ${means.join(' | ')} |`);
  }
}

async function measure(corpus: Corpus): Promise<Scores> {
  const assistedIn =
    (project: Project): Search =>
    ({ query, also }, limit) =>
      project.recall({ query, also, limit });
  const scores = await withStore({ ...corpus, whens: undefined }, async (project, score) => {
    const bare = await score(({ query }, limit) => project.recall({ query, limit }));
    const assisted = corpus.questions.some(({ also }) => also) ? await score(assistedIn(project)) : [];
    // No tool searches by words alone.
    const { home, folder } = project;
    const engine = await openEngine({ home, folder, assetsDir: join(ROOT, 'dist') });
    const words = await score(
      async ({ query }, limit) => (await engine.recall({ query, limit, mode: 'text' })).results,
    ).finally(() => engine.close());
    return { words, bare, assisted };
  });
  if (!corpus.whens) return scores;
  return { ...scores, assisted: await withStore(corpus, (project, score) => score(assistedIn(project))) };
}

async function withStore<Result>(
  { name, texts, whens, questions }: Corpus,
  use: (project: Project, score: (search: Search) => Promise<number[]>) => Promise<Result>,
): Promise<Result> {
  const project = await Project.start();
  // An exact repeat is saved once, so one memory may stand for several texts.
  const keysByMemory = new Map<string, string[]>();
  const score = async (search: Search): Promise<number[]> => {
    const scores: number[] = [];
    for (const question of questions) {
      const { relevant, itself } = question;
      const found = (await search(question, itself ? CUT + 1 : CUT))
        .flatMap(({ id }) => keysByMemory.get(id) ?? [])
        .filter((key) => key !== itself)
        .slice(0, CUT);
      scores.push(relevant.filter((key) => found.includes(key)).length / relevant.length);
    }
    return scores;
  };
  try {
    for (const [key, text] of texts) {
      const id = await project.remember({ text, when: whens?.get(key) });
      keysByMemory.set(id, [...(keysByMemory.get(id) ?? []), key]);
    }
    project.reindex(name);
    return await use(project, score);
  } finally {
    await project.stop();
  }
}
