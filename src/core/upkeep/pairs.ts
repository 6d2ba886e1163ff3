import { digestOf } from '../digest';
import type { Pair, PairType, RecordChange } from '../journal/records';
import { formatAnchor } from '../memory/anchor';
import { haveSameHeadings } from '../memory/headings';
import { detailsOf, isExpired, type Kind, type Memory } from '../memory/memory';
import { compareStatements } from '../statements/compare';
import { meaningKey } from '../statements/meaning-key';

export interface PairFinding {
  type: PairType;
  reason: string;
  /** A negation, number, name, identifier or anchor differs, so only a person may merge them. */
  needsPerson: boolean;
}

/** These record what happened or is planned, so two of them can be alike or opposed and both be right. */
const UNCOMPARED_KINDS: readonly Kind[] = ['checkpoint', 'claim', 'evidence', 'risk', 'action'];

export function isComparable(memory: Memory, now: Date): boolean {
  return memory.status === 'active' && !isExpired(memory, now) && !UNCOMPARED_KINDS.includes(memory.kind);
}

function inOrder(left: Memory, right: Memory): [Memory, Memory] {
  return left.id < right.id ? [left, right] : [right, left];
}

export function pairKey(leftId: string, rightId: string): string {
  return [leftId, rightId].sort().join(':');
}

export function basisOf(left: Memory, right: Memory): string {
  return digestOf(inOrder(left, right).map(({ text, kind }) => [text, kind]));
}

export function compareMemories(left: Memory, right: Memory, cosine?: number): PairFinding | undefined {
  if (wereWrittenTogether(left, right)) return undefined;
  const { relation, reason, differsInSpecifics } = compareStatements(left.text, right.text, cosine);
  if (relation === 'conflict') {
    const areApart = areAboutOtherCode(left, right) || areForOtherFolders(left, right);
    return areApart ? undefined : { type: 'conflict', reason, needsPerson: true };
  }
  if (relation === 'distinct' || left.kind !== right.kind) return undefined;
  const anchorsDiffer = anchorsKey(left) !== anchorsKey(right);
  return {
    type: 'merge',
    reason: anchorsDiffer ? `${reason.replace(/\.$/, '')}, but their anchors differ` : reason,
    needsPerson: differsInSpecifics || anchorsDiffer,
  };
}

/** Equal for memories that differ in nothing that carries meaning. */
export function identityOf(memory: Memory): string {
  const details = detailsOf(memory).map(([name, value]) => [name, meaningKey(value)]);
  return JSON.stringify([
    memory.kind,
    meaningKey(memory.text),
    meaningKey(memory.title ?? ''),
    details,
    anchorsKey(memory),
  ]);
}

function anchorsKey({ anchors }: Memory): string {
  return anchors.map(formatAnchor).sort().join('\n');
}

/** The rules of one instruction file, like the items under one heading, were meant to stand side by side. */
function wereWrittenTogether(left: Memory, right: Memory): boolean {
  const { origin } = left;
  if (!origin || origin.file !== right.origin?.file || /\.jsonl?$/i.test(origin.file)) return false;
  return origin.loadedBy !== undefined || haveSameHeadings(left.text, right.text);
}

/** "Retries twice" and "retries five times" agree when they are said of two functions. */
function areAboutOtherCode(left: Memory, right: Memory): boolean {
  const [ours = [], theirs = []] = [left, right].map(({ anchors }) =>
    anchors.filter(({ type, path }) => type === 'symbol' && !/\.mdc?$/i.test(path)).map(formatAnchor),
  );
  return ours.length > 0 && theirs.length > 0 && !ours.some((anchor) => theirs.includes(anchor));
}

/** Each package of a monorepo may have rules of its own. */
function areForOtherFolders(left: Memory, right: Memory): boolean {
  const [ours = [], theirs = []] = [left, right].map(({ anchors }) =>
    // What a pattern has before its first wildcard.
    anchors.filter(({ type }) => type === 'glob').map(({ path }) => /^[^*?[{]*\//.exec(path)?.[0] ?? ''),
  );
  const overlaps = (one: string): boolean =>
    theirs.some((other) => one.startsWith(other) || other.startsWith(one));
  return ours.length > 0 && theirs.length > 0 && !ours.some(overlaps);
}

/** The record of two memories after a new look at them. Undefined when there is nothing to keep. */
export function reconsider(
  known: Pair | undefined,
  left: Memory,
  right: Memory,
  cosine = known?.cosine,
): Pair | undefined {
  const basis = basisOf(left, right);
  const isSettled = known?.basis === basis && (known.open || known.judged || known.dismissed.length > 0);
  // No comparison of texts can tell that two simultaneous edits are reconciled.
  if (isSettled || (known?.concurrent && known.open)) return known;
  const finding = compareMemories(left, right, cosine);
  const dismissed = known?.dismissed ?? [];
  const open = finding && !dismissed.includes(finding.type) ? finding.type : undefined;
  if (!open && dismissed.length === 0) return undefined;
  const [first, second] = inOrder(left, right);
  const rounded = cosine === undefined ? undefined : Math.round(cosine * 1000) / 1000;
  return {
    ids: [first.id, second.id],
    open,
    dismissed,
    basis,
    reason: finding?.reason ?? '',
    cosine: rounded,
  };
}

export function dismiss(known: Pair | undefined, left: Memory, right: Memory, type: PairType): Pair {
  const [first, second] = inOrder(left, right);
  const dismissed = [...new Set([...(known?.dismissed ?? []), type])];
  return { ids: [first.id, second.id], dismissed, basis: basisOf(left, right), reason: known?.reason ?? '' };
}

export function pairChange(before: Pair | undefined, after: Pair | undefined): RecordChange<'pairs'>[] {
  const ids = (before ?? after)?.ids;
  if (!ids || before === after) return [];
  return [
    {
      type: 'record',
      collection: 'pairs',
      key: pairKey(...ids),
      before: before ?? null,
      after: after ?? null,
      about: ids,
    },
  ];
}
