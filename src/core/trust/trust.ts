import { CARD_KINDS } from '../board/cards';
import { daysSince } from '../dates';
import type { FeedbackVerdict } from '../journal/entry';
import { type Certainty, isExpired, type Kind, type Memory, type StaleSource } from '../memory/memory';
import type { Standing } from '../standing/standing';
import { count } from '../text';

export interface Feedback {
  verdict: FeedbackVerdict;
  at: string;
  /** The conversation, or else the person or agent. */
  rater: string;
}

export interface TrustInput {
  memory: Memory;
  standing: Standing;
  /** Oldest first. */
  feedback: readonly Feedback[];
  /** Retracted memories that this one was derived from, however indirectly. */
  retractedSources: readonly string[];
  staleSources: readonly StaleSource[];
  now: Date;
}

type FadingInput = Pick<TrustInput, 'memory' | 'standing' | 'feedback' | 'now'>;

export interface Trust {
  /** From 0 to 1. */
  score: number;
  reasons: string[];
}

type Effect = { reason: string } & ({ adds: number } | { keeps: number });

const STARTING_POINT: Record<Certainty, Effect> = {
  'user-stated': { adds: 0.75, reason: 'Stated by the user' },
  observed: { adds: 0.7, reason: 'Observed directly' },
  inferred: { adds: 0.55, reason: 'Inferred, not observed' },
};

const STANDING_EFFECT: Record<Standing, Effect[]> = {
  holds: [{ adds: 0.1, reason: 'It agrees with the code' }],
  edited: [{ adds: 0.1, reason: 'Its code was edited, in nothing that it states' }],
  outdated: [{ keeps: 0.5, reason: 'The code has outgrown it' }],
  unchecked: [],
};

const COMPLAINTS = [
  { verdict: 'not_helpful', keeps: 0.9, label: 'Found unhelpful' },
  { verdict: 'outdated', keeps: 0.6, label: 'Reported as outdated' },
  { verdict: 'wrong', keeps: 0.4, label: 'Reported as wrong' },
] as const;

const MOST_RATINGS_COUNTED = 3;
const GRACE_DAYS = 30;
const HALF_LIFE_DAYS = 60;
const NOTICE_DAYS = 7;
const STEADY_USES = 2;
const LASTING_KINDS: readonly Kind[] = ['decision', 'procedure', ...CARD_KINDS];

/**
 * How far to rely on a memory. Certainty sets the starting point; review, agreeing code and helpful
 * use add to it, up to 1; then each doubt keeps only a share of that. docs/trust.md has the table.
 */
export function trustOf(input: TrustInput): Trust {
  const effects = [
    STARTING_POINT[input.memory.certainty],
    reviewEffect(input.memory),
    ...STANDING_EFFECT[input.standing],
    ...feedbackEffects(input),
    ...fadingEffects(input),
    ...statusEffects(input),
  ];
  const earned = effects.reduce((sum, effect) => sum + ('adds' in effect ? effect.adds : 0), 0);
  const kept = effects.reduce((share, effect) => share * ('keeps' in effect ? effect.keeps : 1), 1);
  return {
    score: Math.round(Math.min(1, earned) * kept * 100) / 100,
    reasons: effects.map((effect) => effect.reason),
  };
}

function reviewEffect({ review }: Memory): Effect {
  return review === 'approved'
    ? { adds: 0.15, reason: 'Approved by a person' }
    : { adds: 0, reason: 'Not reviewed by a person' };
}

/**
 * The ratings of one verdict that count. Each rater has one voice, their latest, and a complaint is
 * answered once the memory is rewritten or confirmed.
 */
export function countedRatings(
  memory: Memory,
  feedback: readonly Feedback[],
  verdict: FeedbackVerdict,
): Feedback[] {
  const latest = new Map(feedback.map((rating) => [rating.rater, rating]));
  const answeredUpTo = verdict === 'helpful' ? '' : (memory.confirmedAt ?? '');
  return [...latest.values()].filter((rating) => rating.verdict === verdict && rating.at > answeredUpTo);
}

function feedbackEffects({ memory, feedback }: TrustInput): Effect[] {
  const effects: Effect[] = [];
  const helped = countedRatings(memory, feedback, 'helpful').length;
  if (helped > 0) {
    const adds = 0.05 * Math.min(helped, MOST_RATINGS_COUNTED);
    effects.push({ adds, reason: `Found helpful ${count(helped, 'time')}` });
  }
  for (const { verdict, keeps, label } of COMPLAINTS) {
    const times = countedRatings(memory, feedback, verdict).length;
    if (times === 0) continue;
    const reason = `${label} ${count(times, 'time')}`;
    effects.push({ keeps: keeps ** Math.min(times, MOST_RATINGS_COUNTED), reason });
  }
  return effects;
}

/** Days since it was saved, confirmed or found helpful. Turning up in a search is not use. */
function idleDays({ memory, feedback, now }: FadingInput): number {
  const uses = feedback.filter((rating) => rating.verdict === 'helpful').map((rating) => rating.at);
  return Math.min(...[memory.confirmedAt ?? memory.createdAt, ...uses].map((at) => daysSince(at, now)));
}

/** The share of its trust that a memory keeps after lying unused: 1 for those that never fade. */
function shareLeftAfterFading(input: FadingInput): number {
  const { memory, standing } = input;
  const lasts =
    memory.certainty !== 'inferred' ||
    memory.pinned ||
    LASTING_KINDS.includes(memory.kind) ||
    standing === 'holds' ||
    standing === 'edited';
  return lasts ? 1 : 0.5 ** (Math.max(0, idleDays(input) - GRACE_DAYS) / HALF_LIFE_DAYS);
}

export function hasFaded(input: FadingInput): boolean {
  return shareLeftAfterFading(input) <= 0.5;
}

/** Whether a memory that is about to expire, or has, was found helpful more than once in its last weeks. */
export function isWorthExtending({ memory, feedback, now }: TrustInput): boolean {
  if (!memory.expiresAt || memory.status !== 'active') return false;
  const expiry = new Date(memory.expiresAt);
  const isNear = daysSince(now.toISOString(), expiry) <= NOTICE_DAYS;
  const recent = countedRatings(memory, feedback, 'helpful').filter(
    ({ at }) => daysSince(at, expiry) <= GRACE_DAYS,
  );
  return isNear && recent.length >= STEADY_USES;
}

function fadingEffects(input: TrustInput): Effect[] {
  const keeps = shareLeftAfterFading(input);
  return keeps < 1 ? [{ keeps, reason: `Unused for ${Math.floor(idleDays(input))} days` }] : [];
}

function statusEffects({ memory, retractedSources, staleSources, now }: TrustInput): Effect[] {
  const effects: Effect[] = [];
  if (staleSources.length > 0) effects.push({ keeps: 0.6, reason: 'What it rests on has changed' });
  if (retractedSources.length > 0) {
    effects.push({ keeps: 0.4, reason: `Derived from retracted ${retractedSources.join(', ')}` });
  }
  if (isExpired(memory, now)) effects.push({ keeps: 0.3, reason: 'Expired' });
  if (memory.status === 'superseded') effects.push({ keeps: 0.3, reason: 'Superseded' });
  if (memory.status === 'retracted') effects.push({ keeps: 0, reason: 'Retracted as wrong' });
  return effects;
}
