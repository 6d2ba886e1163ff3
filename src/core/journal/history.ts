import { fieldsWith, spokenName } from '../memory/fields';
import type { Actor, Fields } from '../memory/memory';
import {
  ACTIONS,
  type Action,
  type Change,
  type Entry,
  type FeedbackVerdict,
  fieldNames,
  memoryIdOf,
} from './entry';
import { isFollower } from './following';

/** One step in the life of one memory. */
export interface Version {
  entryId: string;
  at: string;
  actor: Actor;
  action: Action;
  reason?: string;
  /** In a few words, such as `revised text, tags`. */
  summary: string;
  before: Fields;
  after: Fields;
  verdict?: FeedbackVerdict;
}

const BOOKKEEPING: readonly string[] = fieldsWith('bookkeeping');

export function versionsOf(id: string, entries: readonly Entry[]): Version[] {
  return entries.flatMap(({ id: entryId, changes, at, actor, action, reason }) =>
    changes.flatMap((change): Version[] => {
      if (change.type === 'record' || change.type === 'purge' || memoryIdOf(change) !== id) return [];
      if (isEndorsement(change)) return [];
      const step = {
        entryId,
        at,
        actor,
        action,
        reason,
        before: {},
        after: {},
        summary: summarise(action, change),
      };
      if (change.type === 'create') return [{ ...step, after: { text: change.memory.text } }];
      if (change.type === 'feedback') return [{ ...step, verdict: change.verdict }];
      return [{ ...step, before: change.before, after: change.after }];
    }),
  );
}

/** It only tells other checkouts that a version of a shared file is approved, and is no step of its own. */
function isEndorsement(change: Change): boolean {
  return (
    change.type === 'update' &&
    !!change.before.shared &&
    fieldNames(change.after).every((name) => change.before[name] === change.after[name])
  );
}

/** What one change did to its memory, in a few words. */
export function summarise(action: Action, change: Change): string {
  if (change.type === 'feedback') return `rated it ${change.verdict.replace('_', ' ')}`;
  if (action === 'mirror') return describeMirroring(change);
  if (change.type !== 'update') return ACTIONS[action];
  const { after } = change;
  if (action === 'undo') return 'undid a change';
  if (after.status === 'superseded') return 'superseded';
  if (after.pending && fieldNames(after).length === 1) return 'proposed a change';
  if (action === 'resolve') return 'kept it in a conflict';
  if (action !== 'revise') return ACTIONS[action];
  const names = fieldNames(after).filter((name) => !BOOKKEEPING.includes(name));
  return names.length > 0
    ? `revised ${names.map(spokenName).join(', ').replace('expiresAt', 'expiry')}`
    : ACTIONS.approve;
}

function describeMirroring(change: Change): string {
  if (change.type === 'create' && isFollower(change.memory.author)) return 'found it in its file';
  if (change.type !== 'update') return 'added its file';
  if (change.after.status === 'proposed' && !change.after.shared) return 'held it back for review';
  if (change.before.status === 'proposed' && change.after.status === 'active' && !change.after.shared)
    return 'no longer held it back';
  if (!change.after.shared)
    return change.after.status === 'archived' ? 'found it gone from its file' : 'followed its file';
  return change.after.shared?.digest ? 'changed its file' : 'removed its file';
}
