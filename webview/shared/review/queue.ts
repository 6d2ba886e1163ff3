import { useMemo, useRef, useState } from 'react';
import { pick } from '../../../src/core/collections';
import { count, countMemories } from '../../../src/core/text';
import { CHOICE_LABELS, type ReviewType } from '../../../src/core/upkeep/review';
import type { Decision, QUEUE, ReviewItem } from '../../../src/protocol/triage';
import { type Actions, hooksFor, type Query } from '../host/requests';
import type { ActionResult } from '../workspace';
import { itemHeadline } from './looks';

const { useListing, useActions } = hooksFor<typeof QUEUE>();
/** Writes wait for other processes, and a decision may wait for the user to save a file. */
const PATIENTLY = { timeoutMs: 'never' } as const;
const DECIDED_ON = ['key', 'type', 'scope', 'ids', 'version', 'draft', 'alias'] as const;

export interface ReviewQueue {
  query: Query<unknown>;
  actions: Actions<typeof QUEUE>;
  /** Without those that have just been decided, which leave at once. */
  items: ReviewItem[];
  outcome?: ActionResult;
  tell(outcome: ActionResult): void;
  /** True when all were decided. */
  decide(items: readonly ReviewItem[], choice: Decision['choice']): Promise<boolean>;
  /** Accepts the correction that the item offers. True when it was applied. */
  correct(item: ReviewItem): Promise<boolean>;
  /** Takes back the last decision still standing, and gives the key of its first item. */
  undo(): Promise<string | undefined>;
}

export function keyOf({ key }: ReviewItem): string {
  return key;
}

/** The review queue, and the decisions made on it in this panel. */
export function useQueue(types?: ReviewType[]): ReviewQueue {
  const query = useListing('load', { types });
  const actions = useActions();
  const [outcome, tell] = useState<ActionResult>();
  // By key, the turn from which listings no longer need to be corrected.
  const [hiddenUntil, setHiddenUntil] = useState<ReadonlyMap<string, number>>(new Map());
  const made = useRef<{ entryIds: string[]; key?: string }[]>([]);
  const underWay = useRef<Promise<unknown>>(Promise.resolve());
  const { data } = query;
  const items = useMemo(
    () => data?.rows.filter(({ key }) => (hiddenUntil.get(key) ?? 0) <= data.turn) ?? [],
    [data, hiddenUntil],
  );

  const hide = (keys: readonly string[], turn: number): void =>
    setHiddenUntil((old) => new Map([...old, ...keys.map((key) => [key, turn] as const)]));
  /** Keys are pressed faster than the journal is written, and undo must take back the right decision. */
  const inOrder = <Result>(work: () => Promise<Result>): Promise<Result> => {
    const result = underWay.current.then(work);
    underWay.current = result;
    return result;
  };

  const decide: ReviewQueue['decide'] = (chosen, choice) => {
    const keys = chosen.map(keyOf);
    const decisions = chosen.map((item) => ({ item: pick(item, DECIDED_ON), choice }));
    hide(keys, Number.POSITIVE_INFINITY);
    return inOrder(async () => {
      const answer = await actions.run('decide', { decisions }, PATIENTLY);
      hide(keys, answer?.reply.turn ?? 0);
      if (!answer) return false;
      const { decided, outdated, entryIds, notices } = answer.reply;
      if (entryIds.length > 0) made.current.push({ entryIds, key: keys[0] });
      const remarks = [
        ...(outdated.length > 0
          ? [`${count(outdated.length, 'item')} had changed meanwhile. Look again, then decide.`]
          : []),
        ...notices,
      ];
      const done = decided > 0 ? [describe(chosen, choice, decided)] : [];
      tell({ message: [...done, ...remarks].join(' '), isWarning: remarks.length > 0 });
      return outdated.length === 0;
    });
  };

  // The item is not hidden meanwhile, since a correction may leave it outdated.
  const correct: ReviewQueue['correct'] = (item) =>
    inOrder(async () => {
      const [id = ''] = item.ids;
      const answer = await actions.run('correct', { id, text: item.correction?.text ?? '' }, PATIENTLY);
      if (!answer) return false;
      const { entryIds, notices } = answer.reply;
      made.current.push({ entryIds, key: item.key });
      const message = [`Corrected: “${itemHeadline(item, 36)}”`, ...notices].join(' ');
      tell({ message, isWarning: notices.length > 0 });
      return true;
    });

  const undo: ReviewQueue['undo'] = () =>
    inOrder(async () => {
      const last = made.current.pop();
      if (!last)
        tell({
          message: 'Nothing to undo here. The activity timeline has earlier actions.',
          isWarning: true,
        });
      const answer = last && (await actions.run('undo', { entryIds: last.entryIds }, PATIENTLY));
      if (!answer) return undefined;
      const { length } = answer.reply.kept;
      tell(
        length > 0
          ? { message: `Left alone: ${countMemories(length)} that changed again since.`, isWarning: true }
          : { message: 'Undone.' },
      );
      return last.key;
    });

  return { query, actions, items, outcome, tell, decide, correct, undo };
}

function describe(
  [first, second]: readonly ReviewItem[],
  choice: Decision['choice'],
  decided: number,
): string {
  if (!first || second) return `Decided ${count(decided, 'item')}.`;
  if (typeof choice === 'object') return 'Kept one, and superseded the other.';
  return `${CHOICE_LABELS[first.type][choice]}: “${itemHeadline(first, 36)}”`;
}
