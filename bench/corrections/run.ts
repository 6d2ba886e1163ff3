import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/commands.mjs';
import { Project } from '../project';

interface Notes {
  memories: { text: string }[];
  corrections: { old: string; new: string; query: string }[];
  compatible: [string, string][];
}

interface Saved {
  id: string;
  /** The other memories that the reply names. */
  names: string[];
}

const ID = /m-[0-9a-z]{8}/g;

/** Saves a project's notes, then old values, their corrections and compatible pairs, all through MCP. */
export async function runCorrectionsBenchmark(): Promise<void> {
  const { memories, corrections, compatible } = readJson<Notes>('bench/notes/project-notes.json');
  const project = await Project.start();
  const row = (name: string, outcomes: readonly boolean[]): void =>
    console.log(`| ${name} | ${outcomes.filter(Boolean).length} | ${outcomes.length} |`);
  try {
    const notes = await save(
      project,
      memories.map(({ text }) => text),
    );
    const olds = await save(
      project,
      corrections.map(({ old }) => old),
    );
    const news = await save(
      project,
      corrections.map((correction) => correction.new),
    );
    const chains = olds.map(({ id }, index) => [id, news[index]?.id ?? '']);
    const ask = async (): Promise<boolean[]> => {
      project.run('reindex');
      const outcomes: boolean[] = [];
      for (const [index, { query }] of corrections.entries())
        outcomes.push(lastWins(await project.call('recall', { query }), chains[index] ?? []));
      return outcomes;
    };
    console.log('| | Count | Of |\n|---|---|---|');
    row('Corrections that win', await ask());
    row(
      'Corrections whose reply at saving names the old value',
      news.map(({ names }, index) => names.includes(olds[index]?.id ?? '')),
    );
    row(
      'Ordinary notes whose reply at saving names any memory',
      notes.map(({ names }) => names.length > 0),
    );
    const quoted: boolean[] = [];
    for (const { id } of notes) quoted.push(/^ {2}later/m.test(await project.call('inspect', { ids: [id] })));
    row('Ordinary notes that are served with a later memory', quoted);

    const firsts = await save(
      project,
      compatible.map(([first]) => first),
    );
    const seconds = await save(
      project,
      compatible.map(([, second]) => second),
    );
    const pairs = firsts.map(({ id }, index) => [id, seconds[index]?.id ?? '']);
    project.run('tidy');
    const { results } = project.run<{ results: { type: string; ids: string[] }[] }>('review');
    const queuedAs = (type: string) => (ids: string[]) =>
      results.some((item) => item.type === type && ids.every((id) => item.ids.includes(id)));
    row('Corrections offered as repeats', chains.map(queuedAs('merge')));
    row('Corrections called conflicts', chains.map(queuedAs('conflict')));
    row('Compatible pairs offered as repeats', pairs.map(queuedAs('merge')));
    row('Compatible pairs called conflicts', pairs.map(queuedAs('conflict')));

    const thirds = await save(project, readJson<string[]>('bench/corrections/corrected-again.json'));
    for (const [index, { id }] of thirds.entries()) chains[index]?.push(id);
    row('Corrections of a correction that win over both', await ask());
  } finally {
    await project.stop();
  }
}

/** The last of the chain is in the reply, and every other either is not, comes after it, or has it quoted beneath. */
function lastWins(reply: string, chain: readonly string[]): boolean {
  const blocks = reply.split(/^(?=\[m-)/m);
  const last = chain.at(-1) ?? '';
  const rankOf = (id: string): number => blocks.findIndex((block) => block.startsWith(`[${id}]`));
  const isQuotedIn = (block = ''): boolean => new RegExp(`^ {2}later.*${last}`, 'm').test(block);
  const served = chain.slice(0, -1).filter((id) => rankOf(id) >= 0);
  if (rankOf(last) < 0) return served.length > 0 && served.every((id) => isQuotedIn(blocks[rankOf(id)]));
  return served.every((id) => rankOf(last) < rankOf(id) || isQuotedIn(blocks[rankOf(id)]));
}

function readJson<Content>(path: string): Content {
  return JSON.parse(readFileSync(join(ROOT, path), 'utf8'));
}

async function save(project: Project, texts: readonly string[]): Promise<Saved[]> {
  const saved: Saved[] = [];
  for (const text of texts) {
    const [id = '', ...others] = (await project.call('remember', { text })).match(ID) ?? [];
    saved.push({ id, names: others.filter((other) => other !== id) });
  }
  return saved;
}
