import { describeCardFields } from '../board/cards';
import { shownState } from '../board/graph';
import { formatAge } from '../dates';
import { isOpenHandoff } from '../memory/checkpoints';
import { type AssessedMemory, detailsOf, isExpired } from '../memory/memory';
import { sharingMarkOf } from '../memory/sharing';
import { headline, oneLine, printableLines, shorten } from '../text';
import { currentPlace } from '../trust/warnings';

export type Depth = 'line' | 'summary' | 'full';

const SUMMARY_CHARACTERS = 360;

/**
 * Sets off stored text under a heading line. It sits deeper than Mooring's own lines and cannot begin
 * with an id, so it cannot pass for a result or a warning.
 */
export function indentText(text: string): string {
  return printableLines(text)
    .map((line) => (line ? `    ${line.replace(/^(\s*)\[(?=m-)/i, '$1\\[')}` : ''))
    .join('\n');
}

/** Like `indentText`, but the first line continues the heading. */
function hangText(text: string): string {
  return indentText(text).trimStart();
}

/** One of Mooring's own lines below a memory. */
export function factLine(label: string, value: string): string {
  return `  ${label}: ${hangText(value)}`;
}

/** The words in parentheses after an id. */
function traitsOf(memory: AssessedMemory, now: Date): string[] {
  return [
    memory.project && `project ${oneLine(memory.project)}`,
    memory.label,
    memory.kind,
    memory.handoffTo && `handoff to ${memory.handoffTo}`,
    shownState(memory),
    ...describeCardFields(memory),
    formatAge(memory.confirmedAt ?? memory.createdAt, now),
    memory.status !== 'active' && memory.status,
    isExpired(memory, now) && 'expired',
    sharingMarkOf(memory),
    memory.pinned && 'pinned',
    memory.scope === 'user' && 'user-wide',
    memory.review === 'unreviewed' && memory.kind !== 'checkpoint' && 'unreviewed',
    memory.standing !== 'unchecked' && memory.standing,
  ].filter((trait) => typeof trait === 'string');
}

/** A memory as agents read it. Its first line, and no other, starts with `[ID]`. */
export function renderMemory(memory: AssessedMemory, depth: Depth, now: Date): string {
  const lines = [`[${memory.id}] (${traitsOf(memory, now).join(', ')}) ${bodyOf(memory, depth)}`];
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
  return depth === 'full' ? hangText(text) : shorten(text, SUMMARY_CHARACTERS);
}
