import { nameOf } from '../core/board/cards';
import { formatDay, formatMinute } from '../core/dates';
import type { Version } from '../core/journal/history';
import { lineDiff } from '../core/line-diff';
import { describeActor } from '../core/memory/actors';
import { formatAnchor } from '../core/memory/anchor';
import { LINES_BESIDES_TITLE } from '../core/memory/fields';
import type { Memory } from '../core/memory/memory';
import { SHARED_FOLDER } from '../core/memory/sharing';
import { factLine, indentText, layOutTraits } from '../core/replies/layout';
import { renderMemory } from '../core/replies/render';
import { isSourcePassage } from '../core/standing/statement';
import { oneLine, shorten } from '../core/text';
import { currentPlace } from '../core/trust/warnings';
import type { Remembered } from '../engine/memories/remember';
import type { Revised, ReviseInput } from '../engine/memories/revise';
import type { AnchorComparison, Inspection, LinkedMemory } from '../engine/reading/inspect';

const MOST_VERSIONS = 12;
const MOST_DIFF_LINES = 60;

const REMEMBERED: Record<Remembered['outcome'], string> = {
  created: 'saved',
  existing: 'already known',
  restored: 'already known, and now restored',
};

const NOT_REVISED: Record<Exclude<Revised['outcome'], 'revised'>, string> = {
  pending: "is approved or shared, so the change waits for a person's review",
  unchanged: 'is that way already',
};

export function describeRemembered({ id, outcome, memory, notices }: Remembered): string {
  const { label, kind, handoffTo, state, status } = memory;
  const { parentheses, below } = layOutTraits([
    label,
    kind,
    ['handoff to', handoffTo],
    state,
    status !== 'active' && status,
  ]);
  return withNotices(`[${id}] ${REMEMBERED[outcome]} ${parentheses}${anchorsOf(memory)}`, notices, below);
}

/** Names what was done in the words that asked for it. */
export function describeRevised(
  { id, outcome, memory, notices }: Revised,
  asked: Partial<ReviseInput>,
): string {
  if (outcome !== 'revised') return withNotices(`[${id}] ${NOT_REVISED[outcome]}`, notices);
  const { id: _id, reason: _reason, confirm, pinned, status, state, holdsWith = [], ...content } = asked;
  const deeds = [
    Object.values(content).some((value) => value !== undefined) && 'revised',
    confirm && 'confirmed',
    pinned !== undefined && (pinned ? 'pinned' : 'unpinned'),
    status === 'active' ? 'restored' : status,
    holdsWith.length > 0 && `holds together with ${holdsWith.join(', ')}`,
    state && `is now ${memory.state}`,
    !status && memory.status !== 'active' && `is still ${memory.status}`,
  ];
  const anchors = confirm || content.anchors || content.text ? anchorsOf(memory) : '';
  return withNotices(`[${id}] ${deeds.filter(Boolean).join(' and ') || 'revised'}${anchors}`, notices);
}

function anchorsOf({ anchors }: Memory): string {
  return anchors.length > 0 ? `, anchored to ${anchors.map(formatAnchor).join(', ')}` : '';
}

function withNotices(heading: string, notices: readonly string[], facts: readonly string[] = []): string {
  return [oneLine(heading), ...facts, ...notices.map((notice) => factLine('note', oneLine(notice)))].join(
    '\n',
  );
}

export function describeInspection(memory: Inspection, now: Date): string {
  const { tags, checks, pending, source, expiresAt, history } = memory;
  const earlier = history.length - MOST_VERSIONS;
  const facts: [string, string | false | undefined][] = [
    ...LINES_BESIDES_TITLE.map((name): [string, string | undefined] => [name, memory[name]]),
    ['tags', tags.join(', ')],
    ...checks.map((check): [string, string] =>
      isSourcePassage(check.anchor, memory)
        ? ['imported from', currentPlace(check)]
        : ['anchor', `${currentPlace(check)} (${check.isLeftOut ? 'not checked out' : check.state})`],
    ),
    ['corrected text, to check', memory.correctedText],
    ...memory.connections.map((connection): [string, string] => ['link', describeConnection(connection)]),
    ['trust', `${memory.trust} (${memory.trustReasons.join('; ')})`],
    ['author', `${describeActor(memory.author)}${memory.branch ? ` on ${memory.branch}` : ''}`],
    ['source', source],
    ['file', memory.shared && `${SHARED_FOLDER}/${memory.shared.file}`],
    ['expires', expiresAt && formatDay(expiresAt)],
    ['proposed text', pending?.fields.text],
    ['history', earlier > 0 && `${earlier} earlier steps are left out`],
    ...history
      .slice(-MOST_VERSIONS)
      .map((version): [string, string] => ['history', describeVersion(version)]),
  ];
  return [
    renderMemory({ ...memory, checks: [], findings: [] }, 'full', now),
    ...facts.flatMap(([label, value]) => (value ? [factLine(label, value)] : [])),
    ...memory.drift.flatMap(describeDrift),
  ].join('\n');
}

function describeConnection(connection: LinkedMemory): string {
  const { relation, direction, status, headline } = connection;
  const id = nameOf(connection);
  const link = direction === 'out' ? `${relation} ${id}` : `${id} ${relation} this`;
  return `${link}${status === 'active' ? '' : ` (${status})`}: ${headline}`;
}

function describeVersion({ at, actor, summary, reason, before }: Version): string {
  const was = before.text ? `; it said "${shorten(before.text, 200)}"` : '';
  return `${formatMinute(at)} ${describeActor(actor)} ${summary}${reason ? ` (${reason})` : ''}${was}`;
}

function describeDrift(comparison: AnchorComparison): string[] {
  const { before, after = '' } = comparison;
  if (before === undefined) return [];
  const lines = lineDiff(before, after, 2);
  const rest = lines.length - MOST_DIFF_LINES;
  const shown = rest > 0 ? [...lines.slice(0, MOST_DIFF_LINES), `… ${rest} more lines`] : lines;
  const body = shown.length > 0 ? shown.join('\n') : 'The change is outside the part that was kept.';
  return [factLine('then (-) and now (+)', currentPlace(comparison)), indentText(body)];
}
