import { groupBy } from '../../core/collections';
import { count, formatNumber, oneLine } from '../../core/text';
import type { FileReport, ImportedMemory, ImportOutcome } from './report';

const WORDS: Record<ImportOutcome, string> = {
  added: 'new',
  updated: 'updated',
  archived: 'archived',
  kept: 'kept as you have them',
  repeated: 'remembered already',
  unchanged: 'unchanged',
};
const MOST_LINES_NAMED = 5;
const MOST_PROBLEMS = 20;

export function isChange({ outcome }: ImportedMemory): boolean {
  return outcome === 'added' || outcome === 'updated' || outcome === 'archived';
}

/** Such as `instructions, included by CLAUDE.md`. */
export function describeFormat({ format = '', includedBy }: FileReport): string {
  return includedBy ? `${format}, included by ${oneLine(includedBy)}` : format;
}

/** Such as `12 new, 1 updated`. */
export function describeOutcomes(memories: readonly ImportedMemory[]): string {
  const groups = groupBy(memories, ({ outcome }) => outcome);
  const counts = Object.entries(WORDS).flatMap(([outcome, words]) => {
    const amount = groups.get(outcome as ImportOutcome)?.length;
    return amount ? [`${formatNumber(amount)} ${words}`] : [];
  });
  return counts.join(', ') || 'nothing to import';
}

/** Such as `Skipped an empty template (lines 3, 9)`. */
export function describeSkipped({ skipped, memories, problems, refused }: FileReport): string[] {
  if (skipped.length + memories.length + problems.length === 0 && !refused)
    return ['Skipped, since it holds no text'];
  return [...groupBy(skipped, ({ message }) => message)].map(([message, remarks]) => {
    const lines = remarks.flatMap(({ line }) => line ?? []);
    const more = lines.length > MOST_LINES_NAMED ? ` and ${lines.length - MOST_LINES_NAMED} more` : '';
    const place = ` (${lines.length > 1 ? 'lines' : 'line'} ${lines.slice(0, MOST_LINES_NAMED).join(', ')}${more})`;
    return `Skipped ${message}${lines.length > 0 ? place : ''}`;
  });
}

/** Each with its place, as `path:line: message`. */
export function describeProblems({ path, refused, problems }: FileReport): string[] {
  const all = refused ? [{ line: undefined, message: `Not imported. ${refused}` }] : problems;
  const more =
    all.length > MOST_PROBLEMS ? [`${path}: and ${count(all.length - MOST_PROBLEMS, 'other problem')}.`] : [];
  const told = all
    .slice(0, MOST_PROBLEMS)
    .map(({ line, message }) => `${path}${line ? `:${line}` : ''}: ${message}`);
  return [...told, ...more].map(oneLine);
}
