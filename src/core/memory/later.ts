import { uniqueBy } from '../collections';
import type { Graded } from './match';
import type { AssessedMemory } from './memory';

type Ranked = AssessedMemory & Graded & { score: number };

const MOST_MOVED = 2;

/** More than a chain of three is likelier a row of siblings, such as one note for each service. */
export function isInRow({ later }: AssessedMemory): boolean {
  return later.length > MOST_MOVED;
}

/**
 * Moves the later memories on a subject in front of the earlier one. They take its score, and are close if it is.
 * What stays behind is quoted beneath it anyway.
 */
export function laterFirst<Result extends Ranked>(ranked: readonly Result[]): Result[] {
  const ordered: Result[] = [];
  let waiting = ranked;
  for (let [memory] = waiting; memory; [memory] = waiting) {
    const { score, match } = memory;
    const moved = goingBefore(memory, waiting);
    ordered.push(...moved.map((other) => ({ ...other, score, ...(match === 'close' && { match }) })), memory);
    waiting = waiting.slice(1).filter((other) => !moved.includes(other));
  }
  return ordered;
}

/** For lists in an order of their own: it only keeps an unreviewed memory beneath the approved ones that it follows. */
export function approvedFirst(memories: readonly AssessedMemory[]): AssessedMemory[] {
  const followed = memories.filter((memory) => memory.later.length > 0 && mayMoveUp(memory));
  return uniqueBy(
    memories.flatMap((memory) => [...approvedBefore(memory, followed).slice(0, MOST_MOVED), memory]),
    ({ id }) => id,
  );
}

/** `waiting` starts with `memory`. An unreviewed memory passes no approved one, and gives way to those it follows. */
function goingBefore<Result extends Ranked>(memory: Result, waiting: readonly Result[]): Result[] {
  const later = isInRow(memory)
    ? []
    : memory.later.flatMap(({ id }) => waiting.find((other) => other.id === id) ?? []);
  return [
    ...later.filter(isApproved),
    ...approvedBefore(memory, waiting),
    ...later.filter((other) => !waiting.slice(0, waiting.indexOf(other) + 1).some(isApproved)),
  ]
    .filter(mayMoveUp)
    .slice(0, MOST_MOVED);
}

function approvedBefore<Item extends AssessedMemory>(memory: Item, others: readonly Item[]): Item[] {
  if (isApproved(memory)) return [];
  return others.filter((other) => isApproved(other) && other.later.some(({ id }) => id === memory.id));
}

function mayMoveUp({ standing, fromBranch }: AssessedMemory): boolean {
  return standing !== 'outdated' && !fromBranch;
}

function isApproved({ review }: AssessedMemory): boolean {
  return review === 'approved';
}
