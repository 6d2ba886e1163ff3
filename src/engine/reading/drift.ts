import type { LineRange } from '../../core/memory/anchor';
import type { AssessedMemory } from '../../core/memory/memory';
import type { Finding, OutdatedMention } from '../../core/standing/standing';
import { isSourcePassage } from '../../core/standing/statement';
import { type Context, requireProject } from '../context';
import { MOST_MEMORIES, placeToShow } from './anchor-locations';
import { type MemoryRow, rowOf } from './rows';
import { verify } from './verify';

/** The words that no longer hold. `line` and `column` count from 1. */
export interface OutdatedWords extends Pick<OutdatedMention, 'text' | 'replacement' | 'isSure'> {
  line: number;
  column: number;
}

/** One reason why a memory is outdated, at the place where an editor should show it. */
export interface DriftProblem {
  row: MemoryRow;
  finding: Finding;
  /** Absent when no file will do, which leaves the memory's own text. */
  path?: string;
  /** Of the anchored code, for a finding about an anchor. */
  lines?: LineRange;
  /** For a finding about a mention. With a `path`, they are in the passage that the memory was imported from. */
  words?: OutdatedWords;
  isCodeGone: boolean;
  /** What the memory's corrected text has in place of its outdated words. Sure if that mends all without judging. */
  correction?: { replacements: string[]; isSure: boolean };
}

export interface DriftReport {
  problems: DriftProblem[];
  /** The number of outdated memories, including those that were too many to list. */
  total: number;
  /** The files and folders whose change could alter this report, or `any` while something is gone. */
  dependsOn: string[] | 'any';
}

/** Why, and where, the project's memories are outdated. */
export async function drift(context: Context): Promise<DriftReport> {
  const memories = await verify(context, { checkableOnly: true });
  const outdated = memories.filter(({ standing }) => standing === 'outdated');
  const listed = outdated.slice(-MOST_MEMORIES);
  const checks = new Map(listed.map(({ id, checks }) => [id, checks]));
  const mentions = await requireProject(context).mentions.check(listed, checks);
  return {
    problems: listed.flatMap((memory) =>
      problemsOf(context, memory, mentions.get(memory.id)?.outdated ?? []),
    ),
    total: outdated.length,
    dependsOn: pathsUnder(memories),
  };
}

function problemsOf(
  context: Context,
  memory: AssessedMemory,
  mentions: readonly OutdatedMention[],
): DriftProblem[] {
  const row = rowOf(context, memory);
  const mentionOf = ({ message }: Finding): OutdatedMention | undefined =>
    mentions.find((mention) => mention.message === message);
  const inText = mentions.filter(({ index }) => index < memory.text.length);
  const correction = memory.correctedText && {
    replacements: [...new Set(inText.flatMap(({ replacement }) => replacement ?? []))],
    isSure: inText.length === mentions.length && memory.findings.every((one) => mentionOf(one)?.isSure),
  };
  return memory.findings.map((finding) => {
    const check = memory.checks[finding.anchorIndex ?? -1];
    const mention = mentionOf(finding);
    return {
      row,
      finding,
      ...(check ? placeToShow(context, check) : mention && placeOfMention(context, memory, mention)),
      isCodeGone: check?.state === 'missing',
      correction: correction || undefined,
    };
  });
}

function placeOfMention(
  context: Context,
  memory: AssessedMemory,
  mention: OutdatedMention,
): Pick<DriftProblem, 'path' | 'words'> {
  const passage = memory.checks.find(({ anchor }) => isSourcePassage(anchor, memory))?.now;
  const file = passage && requireProject(context).tree.read(passage.path);
  if (file?.text !== undefined) {
    const { start, end } = passage?.lines ? file.offsetsOf(passage.lines) : { start: 0, end: Infinity };
    // The same words may stand earlier in the passage, as part of a name that holds.
    const earlier = memory.text.slice(0, mention.index).split(mention.text).length - 1;
    const pieces = file.text.slice(start, end).split(mention.text);
    const index = start + pieces.slice(0, Math.min(earlier + 1, pieces.length - 1)).join(mention.text).length;
    if (pieces.length > 1) return { path: file.path, words: wordsAt(file.text, index, mention) };
  }
  return mention.index < memory.text.length ? { words: wordsAt(memory.text, mention.index, mention) } : {};
}

function wordsAt(
  whole: string,
  index: number,
  { text, replacement, isSure }: OutdatedMention,
): OutdatedWords {
  const before = whole.slice(0, index).split('\n');
  return { text, replacement, isSure, line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
}

function pathsUnder(memories: readonly AssessedMemory[]): DriftReport['dependsOn'] {
  const checks = memories.flatMap((memory) => memory.checks).filter(({ anchor }) => anchor.type !== 'glob');
  // What is gone may come back, or find a successor, in any file.
  const isAnythingGone =
    checks.some(({ state }) => state === 'missing') ||
    memories.some(({ findings }) => findings.some(({ anchorIndex }) => anchorIndex === undefined));
  if (isAnythingGone) return 'any';
  const anchored = checks.flatMap(({ anchor, now }) => [anchor.path, now?.path ?? anchor.path]);
  return [...new Set([...anchored, ...memories.flatMap(({ mentionedFiles }) => mentionedFiles)])];
}
