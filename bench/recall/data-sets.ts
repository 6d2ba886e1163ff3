import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { z } from 'zod';
import { MooringError } from '../../src/core/errors';

export interface Question {
  query: string;
  also?: string[];
  /** The keys of the texts that answer it. */
  relevant: string[];
  /** The key of the text that the question was taken from, which is no answer. */
  itself?: string;
}

/** What goes into one store, and what is asked of it. */
export interface Corpus {
  name: string;
  texts: Map<string, string>;
  /** By the keys of the texts. */
  whens?: Map<string, string>;
  questions: Question[];
}

const ADVERSARIAL_CATEGORY = 5;

const Turns = z.array(z.object({ dia_id: z.string(), speaker: z.string(), text: z.string() }));
const Conversations = z.array(
  z.object({
    conversation: z.record(z.string(), z.unknown()),
    qa: z.array(z.object({ question: z.string(), evidence: z.array(z.string()), category: z.number() })),
  }),
);
const Bugs = z.array(z.object({ 'Issue id': z.string(), Summary: z.string() }));
const Duplicates = z.array(z.object({ 'Issue id': z.string(), 'Duplicate id': z.string() }));

/** LoCoMo (Maharana and others, CC BY-NC 4.0): a store for each conversation, a memory for each turn. */
export function readLocomo(folder: string): Corpus[] {
  const json = read(folder, ['locomo-first5.json', 'locomo10.json'], 'snap-research/LoCoMo');
  const whens = new Map(readWordings(folder, 'locomo-when.tsv').map(([turn, [when = '']]) => [turn, when]));
  return Conversations.parse(JSON.parse(json)).map(({ conversation, qa }, index) => ({
    name: `locomo-${index + 1}`,
    whens: index === 0 && whens.size > 0 ? whens : undefined,
    texts: new Map(
      Object.entries(conversation)
        .flatMap(([name, session]) => (/^session_\d+$/.test(name) ? Turns.parse(session) : []))
        .map((turn) => [turn.dia_id, `${turn.speaker}: ${turn.text}`]),
    ),
    questions: qa
      .filter(({ category, evidence }) => category !== ADVERSARIAL_CATEGORY && evidence.length > 0)
      .map(({ question, evidence }) => ({ query: question, relevant: evidence })),
  }));
}

/** Hadoop's bug titles (av9ash/gitbugs, CC BY 4.0): each title with marked duplicates asks for them. */
export function readHadoop(folder: string): Corpus[] {
  const rows = (name: string): unknown =>
    parse(read(folder, [name], 'av9ash/gitbugs'), { columns: true, bom: true, skip_empty_lines: true });
  const texts = new Map(Bugs.parse(rows('hadoop_bugs.csv')).map((bug) => [bug['Issue id'], bug.Summary]));
  const wordings = new Map(readWordings(folder, 'hadoop-also.tsv'));
  const questions = Duplicates.parse(rows('hadoop_bugs-combined.csv')).flatMap((row) => {
    const itself = row['Issue id'];
    const query = texts.get(itself);
    return query
      ? [{ query, also: wordings.get(itself), itself, relevant: row['Duplicate id'].split(/\s*,\s*/) }]
      : [];
  });
  return [{ name: 'hadoop', texts, questions }];
}

/** What a model wrote for each key, a line each with tabs between. Without the file, the set is asked bare only. */
function readWordings(folder: string, name: string): [key: string, wordings: string[]][] {
  const path = join(folder, name);
  const lines = existsSync(path) ? readFileSync(path, 'utf8').trim().split(/\r?\n/) : [];
  return lines.map((line) => line.split('\t')).map(([key = '', ...wordings]) => [key, wordings]);
}

function read(folder: string, names: string[], repository: string): string {
  const path = names.map((name) => join(folder, name)).find(existsSync);
  if (path) return readFileSync(path, 'utf8');
  throw new MooringError(
    'not-found',
    `${folder} has no ${names.join(' or ')}. Get it from ${repository} on GitHub.`,
  );
}
