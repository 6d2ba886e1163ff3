import { formatDay } from '../dates';
import { type FeedbackVerdict, fieldNames } from '../journal/entry';
import { type AnchorCheck, formatAnchor, formatPlace } from '../memory/anchor';
import type { AssessedMemory, Fields, Memory, StaleSource } from '../memory/memory';
import type { Finding } from '../standing/standing';
import { headline } from '../text';
import { countedRatings, isWorthExtending, type TrustInput } from './trust';

const OFTEN = 3;
const MOST_STALE_SOURCES = 5;

/** Where an anchor's code is now, or else where it was. */
export function currentPlace({ anchor, now }: AnchorCheck): string {
  return now ? formatPlace(now, anchor.type) : formatAnchor(anchor);
}

/** The anchored code whose change or loss outdates a memory. */
export function outdatedPlaces({ checks, findings }: Pick<AssessedMemory, 'checks' | 'findings'>): string[] {
  return findings.flatMap(({ anchorIndex = -1 }) => checks[anchorIndex] ?? []).map(currentPlace);
}

function findingWarning({ message }: Finding): string {
  return `${message} If the memory still holds, confirm it; otherwise revise or archive it.`;
}

/** What others have said against a memory, and nobody has answered by confirming or rewriting it. */
export function doubtsAbout({ memory, feedback, retractedSources }: TrustInput): string[] {
  const times = (verdict: FeedbackVerdict): number => countedRatings(memory, feedback, verdict).length;
  const isOftenUnhelpful = times('not_helpful') >= OFTEN && times('not_helpful') > times('helpful');
  return [
    retractedSources.length > 0 &&
      `Derived from ${retractedSources.join(', ')}, retracted as wrong. Check it again.`,
    times('wrong') > 0 && 'Reported as wrong. Check it, then confirm or revise.',
    times('outdated') > 0 && 'Reported as outdated. Check it, then confirm or revise.',
    isOftenUnhelpful && 'Often found unhelpful. Revise or archive it.',
  ].filter((doubt) => doubt !== false);
}

/** The first are about the findings, one each. */
export function warningsFor(
  input: TrustInput,
  findings: readonly Finding[],
  opponents: readonly Memory[],
): string[] {
  const { memory } = input;
  const warnings = [
    // What to do is said once, after the last.
    ...findings.map((finding) => (finding === findings.at(-1) ? findingWarning(finding) : finding.message)),
    ...input.staleSources.slice(0, MOST_STALE_SOURCES).map((source) => staleSourceWarning(source, memory)),
    ...opponents.map(
      (other) => `Disagrees with ${other.id} ("${headline(other)}"), and nobody has settled which holds.`,
    ),
    ...doubtsAbout(input),
  ];
  if (memory.expiresAt && isWorthExtending(input)) warnings.push(expiryWarning(memory.expiresAt));
  if (memory.pending) warnings.push(pendingWarning(memory.pending.fields));
  return warnings;
}

function staleSourceWarning({ name, place, check }: StaleSource, { label }: Memory): string {
  if (check) return name === label ? `It does not count, since ${check}.` : `Rests on ${name}, but ${check}.`;
  return `Rests on ${name}, ${place ? `whose ${place} has changed or is missing` : 'which is outdated'}. Check ${name} first.`;
}

export function expiryWarning(expiresAt: string): string {
  return `It is in steady use, but its expiry is ${formatDay(expiresAt)}. Extend it if it still holds.`;
}

export function pendingWarning(fields: Fields): string {
  return `${describePending(fields)} waits for a person's review.`;
}

export function describePending(fields: Fields): string {
  if (fields.status) return `A request to mark it ${fields.status}`;
  const names = fieldNames(fields).filter((name) => name !== 'confirmedAt');
  const confirmsOnly = fields.confirmedAt && names.every((name) => name === 'anchors');
  return confirmsOnly ? 'A confirmation' : `A change to its ${names.join(', ')}`;
}
