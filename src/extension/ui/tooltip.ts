import * as vscode from 'vscode';
import { describeCardFields } from '../../core/board/cards';
import { shownState } from '../../core/board/graph';
import { formatAge } from '../../core/dates';
import { describeActor } from '../../core/memory/actors';
import { type AssessedMemory, detailsOf } from '../../core/memory/memory';
import { withOnlyCodeMarks } from '../../core/memory/plain-words';
import { sharingMarkOf } from '../../core/memory/sharing';
import type { Finding } from '../../core/standing/standing';
import { printableLines, shorten, titled } from '../../core/text';
import { currentPlace } from '../../core/trust/warnings';
import { KIND_LOOKS } from '../../protocol/kinds';
import { inert, inertMarkdown } from './inert';

const MOST_CHARACTERS = 1_200;
const MOST_DETAIL_CHARACTERS = 300;
const MOST_LINES_OF_A_KIND = 5;

/** A memory for a tooltip or hover. It is not trusted Markdown, and all that others wrote in it is inert. */
export function tooltipOf(memory: AssessedMemory): vscode.MarkdownString {
  const { title, text, pending, author, tags } = memory;
  const line = (icon: string, content: string): string => `$(${icon}) ${inertMarkdown(content)}`;
  const facts = [
    KIND_LOOKS[memory.kind].singular,
    memory.label,
    shownState(memory),
    ...describeCardFields(memory),
    memory.status !== 'active' && memory.status,
    memory.pinned && 'pinned',
    sharingMarkOf(memory),
    memory.scope === 'user' && 'all projects',
    `${describeActor(author)}, ${formatAge(memory.updatedAt, new Date())}`,
    memory.review === 'unreviewed' && 'unreviewed',
    memory.standing !== 'outdated' && memory.standing,
    `trust ${Math.round(memory.trust * 100)}%`,
    memory.id,
  ];
  const footer = [
    ...memory.checks.slice(0, MOST_LINES_OF_A_KIND).map((check) => line('code', currentPlace(check))),
    ...(tags.length > 0 ? [line('tag', tags.join(', '))] : []),
    line(KIND_LOOKS[memory.kind].icon, facts.filter(Boolean).join(' · ')),
  ];
  const paragraphs = [
    title && `**${inertMarkdown(title)}**`,
    inertMarkdown(memory.origin ? withOnlyCodeMarks(opening(text)) : opening(text)),
    ...detailsOf(memory).map(
      ([name, value]) => `*${name}:* ${inertMarkdown(shorten(value, MOST_DETAIL_CHARACTERS))}`,
    ),
    ...memory.later.map((later) =>
      line('history', `Later on this subject: ${shorten(titled(later), MOST_DETAIL_CHARACTERS)}`),
    ),
    ...memory.warnings
      .slice(0, MOST_LINES_OF_A_KIND)
      .flatMap((warning, index) => [line('warning', warning), changedLines(memory.findings[index])]),
    pending?.fields.text && `*proposed text:* ${inertMarkdown(opening(pending.fields.text))}`,
    '---',
    footer.join('  \n'),
  ];
  return new vscode.MarkdownString(paragraphs.filter(Boolean).join('\n\n'), true);
}

/** Each line starts with its sign, so none can end the block. */
function changedLines(finding: Finding | undefined): string | undefined {
  const lines = finding?.lines?.map((line) => inert(printableLines(line).join(' '))) ?? [];
  return lines.length > 0 ? ['```diff', ...lines, '```'].join('\n') : undefined;
}

function opening(text: string): string {
  return text.length > MOST_CHARACTERS
    ? `${text.slice(0, MOST_CHARACTERS).replace(/[\ud800-\udbff]$/, '')}…`
    : text;
}
