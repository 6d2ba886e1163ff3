import { diffArrays } from 'diff';
import { type CodeLine, spellingOf } from './code-lines';
import type { CodeToken } from './code-tokens';

/** What became of one line. A line that was added has no `before`, and one that was removed no `after`. */
export interface LineEdit {
  before?: CodeLine;
  after?: CodeLine;
  /** The tokens that only one of the two has. */
  removed: CodeToken[];
  added: CodeToken[];
}

export interface ChangedLine extends LineEdit {
  before: CodeLine;
  after: CodeLine;
}

export function isChangedLine<Edit extends LineEdit>(edit: Edit): edit is Edit & ChangedLine {
  return edit.before !== undefined && edit.after !== undefined;
}

// Past these bounds lines are no longer paired, which keeps the time near linear.
const MAX_CHANGED_LINES = 300;
const MAX_PAIRINGS = 400;
const MAX_PAIRED_LENGTH = 1000;
const LEAST_LIKENESS = 0.5;

export function editsBetween(before: readonly CodeLine[], after: readonly CodeLine[]): LineEdit[] {
  const [oldKeys, newKeys] = [before.map(spellingOf), after.map(spellingOf)];
  const parts = diffArrays(oldKeys, newKeys, { maxEditLength: MAX_CHANGED_LINES });
  if (!parts) {
    const [oldSet, newSet] = [new Set(oldKeys), new Set(newKeys)];
    return pairUp(
      before.filter((_, index) => !newSet.has(oldKeys[index] ?? '')),
      after.filter((_, index) => !oldSet.has(newKeys[index] ?? '')),
    );
  }
  const edits: LineEdit[] = [];
  let [oldAt, newAt, oldFrom, newFrom] = [0, 0, 0, 0];
  // An empty unchanged part at the end closes the last run of changed ones.
  for (const { added, removed, count } of [...parts, { added: false, removed: false, count: 0 }]) {
    if (!added && !removed) {
      edits.push(...pairUp(before.slice(oldFrom, oldAt), after.slice(newFrom, newAt)));
      [oldFrom, newFrom] = [oldAt + count, newAt + count];
    }
    if (!added) oldAt += count;
    if (!removed) newAt += count;
  }
  return edits;
}

/** Gives each old line the new line that is most like it. */
function pairUp(old: readonly CodeLine[], now: readonly CodeLine[]): LineEdit[] {
  const pairings = old.length * now.length;
  const isPairable = ({ text }: CodeLine): boolean =>
    pairings === 1 || (pairings <= MAX_PAIRINGS && text.length <= MAX_PAIRED_LENGTH);
  const candidates = old
    .filter(isPairable)
    .flatMap((before) => now.filter(isPairable).map((after) => editOf(before, after)));
  // One line in the place of one other needs only to have something in common with it.
  const least = pairings === 1 ? Number.MIN_VALUE : LEAST_LIKENESS;
  const paired = new Map<CodeLine | undefined, LineEdit>();
  for (const edit of candidates
    .filter((one) => likeness(one) >= least)
    .sort((a, b) => likeness(b) - likeness(a))) {
    if (!paired.has(edit.before) && !paired.has(edit.after))
      paired.set(edit.before, edit).set(edit.after, edit);
  }
  return [
    ...old.map((before) => paired.get(before) ?? { before, removed: before.tokens, added: [] }),
    ...now
      .filter((after) => !paired.has(after))
      .map((after) => ({ after, removed: [], added: after.tokens })),
  ];
}

function editOf(before: CodeLine, after: CodeLine): LineEdit {
  return {
    before,
    after,
    removed: without(before.tokens, after.tokens),
    added: without(after.tokens, before.tokens),
  };
}

function likeness({ before, after, removed, added }: LineEdit): number {
  return 1 - (removed.length + added.length) / ((before?.tokens.length ?? 0) + (after?.tokens.length ?? 0));
}

/** Each of the others cancels one token that is spelled like it. */
export function without(tokens: readonly CodeToken[], others: readonly CodeToken[]): CodeToken[] {
  const left = new Map<string, number>();
  for (const { text } of others) left.set(text, (left.get(text) ?? 0) + 1);
  return tokens.filter(({ text }) => {
    const count = left.get(text) ?? 0;
    left.set(text, count - 1);
    return count <= 0;
  });
}
