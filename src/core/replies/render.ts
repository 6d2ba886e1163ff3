import { type CardFields, describeCardFields } from '../board/cards';
import { shownState } from '../board/graph';
import { formatAge } from '../dates';
import { isOpenHandoff, isOwnCheckpoint } from '../memory/checkpoints';
import { type Graded, isLoose } from '../memory/match';
import { type AssessedMemory, detailsOf, isExpired } from '../memory/memory';
import { sharingMarkOf } from '../memory/sharing';
import { headline, oneLine, shorten } from '../text';
import { currentPlace } from '../trust/warnings';
import { factLine, indentText, memoryHeading, type Trait } from './layout';

export type Depth = 'line' | 'summary' | 'full';

const SUMMARY_CHARACTERS = 360;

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

/** A memory as agents read it. Its first line, and no other, starts with `[ID]`. */
export function renderMemory(memory: AssessedMemory & Graded, depth: Depth, now: Date): string {
  const lines = [memoryHeading(memory.id, traitsOf(memory, now), bodyOf(memory, depth))];
  if (depth === 'full') lines.push(...detailsOf(memory).map(([name, value]) => factLine(name, value)));
  if (depth === 'full' && memory.command) lines.push(factLine('command', memory.command));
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

function bodyOf(memory: AssessedMemory, depth: Depth): string {
  if (depth === 'line') return headline(memory);
  const text = memory.title ? `${memory.title}: ${memory.text}` : memory.text;
  return depth === 'full' ? text : shorten(text, SUMMARY_CHARACTERS);
}
