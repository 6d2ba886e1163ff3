import { type CardFields, describeCardFields } from '../board/cards';
import { shownState } from '../board/graph';
import { formatAge } from '../dates';
import { isOpenHandoff, isOwnCheckpoint } from '../memory/checkpoints';
import { isInRow } from '../memory/later';
import { type Graded, isLoose } from '../memory/match';
import { type AssessedMemory, detailsOf, isExpired, type LaterMemory } from '../memory/memory';
import { sharingMarkOf } from '../memory/sharing';
import { headline, oneLine, shorten, titled } from '../text';
import { currentPlace } from '../trust/warnings';
import { factLine, indentText, memoryHeading, type Trait } from './layout';

export type Depth = 'line' | 'summary' | 'full';

/** A memory that a reply has given, and how much of it. */
export interface Given {
  memory: AssessedMemory;
  depth: Depth;
}

const SUMMARY_CHARACTERS = 360;
const BRIEF_QUOTE_CHARACTERS = 200;
const LATER = 'later on this subject';

/** A card's own fields, with its owner set apart as the one that is free text. */
export function cardTraits(card: CardFields): Trait[] {
  return [
    ...describeCardFields({ ...card, owner: undefined, due: undefined }),
    ['owner', card.owner],
    ['due', card.due],
  ];
}

/** The words in parentheses after an id. */
function traitsOf(memory: AssessedMemory & Graded, now: Date): Trait[] {
  return [
    isLoose(memory) && 'loose',
    ['project', memory.project],
    memory.label,
    memory.kind,
    ['handoff to', memory.handoffTo],
    shownState(memory),
    ...cardTraits(memory),
    formatAge(memory.confirmedAt ?? memory.createdAt, now),
    memory.status !== 'active' && memory.status,
    isExpired(memory, now) && 'expired',
    sharingMarkOf(memory),
    ['from branch', memory.fromBranch],
    memory.pinned && 'pinned',
    memory.scope === 'user' && 'user-wide',
    memory.review === 'unreviewed' && !isOwnCheckpoint(memory) && 'unreviewed',
    memory.standing !== 'unchecked' && memory.standing,
  ];
}

/**
 * A memory as agents read it. Its first line, and no other, starts with `[ID]`. The later memories on its subject are
 * quoted, except those that the reply has given or quoted `above`.
 */
export function renderMemory(
  memory: AssessedMemory & Graded,
  depth: Depth,
  now: Date,
  above: readonly Given[] = [],
): string {
  const lines = [memoryHeading(memory.id, traitsOf(memory, now), bodyOf(memory, depth))];
  if (depth === 'full') lines.push(...detailsOf(memory).map(([name, value]) => factLine(name, value)));
  if (depth === 'full' && memory.command) lines.push(factLine('command', memory.command));
  lines.push(...laterLines(memory, depth, now, above));
  if (isOpenHandoff(memory))
    lines.push(factLine('note', 'When you take this over, revise its state to acknowledged.'));
  if (depth !== 'line' && memory.checks.length > 0) {
    lines.push(factLine('at', oneLine(memory.checks.map(currentPlace).join(', '))));
  }
  for (const [index, warning] of memory.warnings.entries()) {
    const changed = depth === 'line' ? undefined : memory.findings[index]?.lines;
    lines.push(
      factLine('warning', oneLine(warning)),
      ...(changed?.length ? [indentText(changed.join('\n'))] : []),
    );
  }
  return lines.join('\n');
}

/** The ids of the later memories that a reply quotes. No stored text can start a line as these do. */
export function laterIdsIn(reply: string): string[] {
  return reply.match(new RegExp(`(?<=^ {2}${LATER}: )m-\\w+(?= )`, 'gm')) ?? [];
}

/** Each is quoted once in a reply, or a row of siblings would spend the budget on quoting one another. */
function laterLines(memory: AssessedMemory, depth: Depth, now: Date, above: readonly Given[]): string[] {
  const isAbove = ({ id }: LaterMemory): boolean => {
    const given = above.find((other) => other.memory.id === id);
    if (given) return depth === 'line' || showsItsText(given);
    return above.some((other) => other.memory.later.some((later) => later.id === id));
  };
  const named = memory.later.filter(isAbove);
  const quoteDepth = isInRow(memory) ? 'line' : depth;
  return [
    ...(named.length > 0 ? [`${named.map(({ id }) => id).join(', ')}, above`] : []),
    ...memory.later.filter((later) => !named.includes(later)).map((later) => quoteOf(later, quoteDepth, now)),
  ].map((line) => factLine(LATER, line));
}

/** One line may be a title alone, or end before the new value. */
function showsItsText({ memory, depth }: Given): boolean {
  return depth !== 'line' || bodyOf(memory, depth) === bodyOf(memory, 'summary');
}

function bodyOf(memory: AssessedMemory, depth: Depth): string {
  if (depth === 'line') return headline(memory);
  return depth === 'full' ? titled(memory) : shorten(titled(memory), SUMMARY_CHARACTERS);
}

function quoteOf(later: LaterMemory, depth: Depth, now: Date): string {
  const traits = [
    formatAge(later.writtenAt, now),
    later.fromBranch && 'from another branch',
    later.review === 'unreviewed' && 'unreviewed',
  ];
  const text = shorten(titled(later), depth === 'line' ? BRIEF_QUOTE_CHARACTERS : SUMMARY_CHARACTERS);
  return `${later.id} (${traits.filter(Boolean).join(', ')}) "${text}"`;
}
