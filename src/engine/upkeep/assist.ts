import { isCaptured } from '../../core/capture/finding';
import { digestOf } from '../../core/digest';
import { messageOf } from '../../core/errors';
import { type Change, updateOf } from '../../core/journal/entry';
import type { Pair } from '../../core/journal/records';
import type { ScopedMemory } from '../../core/memory/memory';
import { planRevision, type WriteInfo } from '../../core/memory/revision';
import { versionOf } from '../../core/memory/version';
import { harmless } from '../../core/replies/harmless';
import { compareStatements } from '../../core/statements/compare';
import { droppedSpecifics } from '../../core/statements/specifics';
import { mergedMemory } from '../../core/upkeep/merging';
import { compareMemories, dismiss, pairChange, pairKey } from '../../core/upkeep/pairs';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import type { ProgressListener } from '../health/status';
import { latest, type Plan, write } from '../memories/writing';
import { settings } from '../settings';
import { changeConsultations } from './advise';
import { mayMergeUnasked, mergeChanges } from './merge';
import { type LivePair, stillOpen } from './pairs';
import {
  type Consultation,
  LONGEST_JUDGED_TEXT,
  type ModelQuestion,
  type ModelVerdict,
  type PairVerdict,
  type ProposalVerdict,
  pairQuestion,
  proposalQuestion,
} from './verdicts';

/** A language model that the user has allowed Mooring to use. */
export interface Assistant {
  ask(prompt: string): Promise<string>;
  /** For one run of upkeep. */
  maxCalls: number;
  /** The user has agreed to send it memories, but not their code. */
  isKeptFromCode?: boolean;
}

interface Assisting {
  store: Store;
  assistant: Assistant;
  report: { merged: string[]; promoted: string[]; modelCalls: number; notices: string[] };
  onProgress: ProgressListener;
  signal?: AbortSignal;
}

/** Has a model look at what the rules left open. Whatever goes wrong, the rules' result stands. */
export async function assist(context: Context, assisting: Assisting): Promise<void> {
  const { assistant, report, signal, onProgress } = assisting;
  const room = Math.max(0, assistant.maxCalls - report.modelCalls);
  const consultations = consultationsFor(context, assisting).slice(0, room);
  if (!assistant.isKeptFromCode)
    consultations.push(...(await changeConsultations(context, assisting.store, room - consultations.length)));
  for (const [done, { prompt, apply }] of consultations.entries()) {
    if (signal?.aborted) return;
    report.modelCalls++;
    let answer: string;
    try {
      answer = await assistant.ask(harmless(prompt));
    } catch (error) {
      report.notices.push(
        `The language model did not answer, so the rules' result stands: ${messageOf(error)}`,
      );
      return;
    }
    await apply(answer);
    onProgress(done + 1, consultations.length);
  }
}

function consultationsFor(context: Context, assisting: Assisting): Consultation[] {
  const { store } = assisting;
  const consult = <Verdict>(
    subjects: readonly ScopedMemory[],
    { prompt, read }: ModelQuestion<Verdict>,
    plan: (verdict: ModelVerdict<Verdict> | undefined, writeInfo: WriteInfo) => Plan<void>,
  ): Consultation[] => {
    if (subjects.some(({ text }) => text.length > LONGEST_JUDGED_TEXT)) return [];
    const apply = (answer: string): Promise<void> => {
      const verdict = read(answer);
      return write(
        context,
        { scope: store.scope, reason: verdict && `Language model: ${verdict.reason}` },
        (writeInfo) => {
          const isCurrent =
            versionOf(subjects.map((memory) => latest(context, memory))) === versionOf(subjects);
          return isCurrent ? plan(verdict, writeInfo) : noted([]);
        },
      );
    };
    return [{ prompt, apply }];
  };
  const proposals = store.memories
    .select({ statuses: ['proposed'] })
    .filter(({ id, text }) => store.records.get('advice', id)?.basis !== digestOf(text));
  const pairs = stillOpen(store, store.records.all('pairs').values(), context.clock()).filter(
    ({ judged, concurrent }) => !judged && !concurrent,
  );
  return [
    ...proposals.flatMap((memory) =>
      consult([memory], proposalQuestion(memory), (verdict, writeInfo) =>
        planProposal(context, assisting, { memory, verdict, writeInfo }),
      ),
    ),
    ...pairs.flatMap((pair) =>
      consult(pair.memories, pairQuestion(...pair.memories), (verdict, writeInfo) =>
        planPair(context, assisting, { pair, verdict, writeInfo }),
      ),
    ),
  ];
}

function noted(changes: Change[]): Plan<void> {
  return { action: 'scan', changes, result: undefined };
}

function planProposal(
  context: Context,
  { store, report }: Assisting,
  {
    memory,
    verdict,
    writeInfo,
  }: { memory: ScopedMemory; verdict?: ModelVerdict<ProposalVerdict>; writeInfo: WriteInfo },
): Plan<void> {
  // Also after nonsense, so that the same question is not paid for again.
  const opinion = verdict
    ? `A language model ${verdict.sure ? 'says' : 'leans to'} ${verdict.verdict}. ${verdict.reason}`.trim()
    : '';
  // Once a person has edited it or undone something about it, a model only advises.
  const isPersonsCall =
    memory.review === 'approved' || store.entries.select({ memoryId: memory.id, action: 'undo' }).length > 0;
  const text = (!isPersonsCall && rewordingOf(memory, verdict)) || memory.text;
  const advice = store.records
    .changeTo('advice', memory.id, { basis: digestOf(text), opinion })
    .map((change) => ({ ...change, about: [memory.id] }));
  // A line that someone gave while the model was being asked is no part of the version, so this looks again.
  const when = isPersonsCall || memory.shared || latest(context, memory).when ? undefined : verdict?.when;
  const revision = updateOf(memory, { text, when });
  if (revision.length > 0) return { action: 'revise', changes: [...advice, ...revision], result: undefined };
  if (!verdict?.sure || isPersonsCall) return noted(advice);
  if (verdict.verdict === 'junk') {
    return {
      action: 'reject',
      changes: [...advice, ...updateOf(memory, { status: 'archived' })],
      result: undefined,
    };
  }
  if (settings(context).review === 'strict' || isCaptured(memory)) return noted(advice);
  report.promoted.push(memory.id);
  return {
    action: 'promote',
    changes: [...advice, ...planRevision(memory, { status: 'active' }, writeInfo)],
    result: undefined,
  };
}

/** A captured proposal in the model's words, if those say the same. Its source still has the original. */
function rewordingOf(
  memory: ScopedMemory,
  verdict: ModelVerdict<ProposalVerdict> | undefined,
): string | undefined {
  const draft = isCaptured(memory) && verdict?.verdict === 'keep' ? verdict.draft : undefined;
  if (!draft || !isFaithful(draft, [memory.text])) return undefined;
  const { relation } = compareStatements(draft, memory.text);
  return relation === 'identical' || relation === 'repeat' ? draft : undefined;
}

function planPair(
  context: Context,
  { store, report }: Assisting,
  {
    pair: live,
    verdict,
    writeInfo,
  }: { pair: LivePair; verdict?: ModelVerdict<PairVerdict>; writeInfo: WriteInfo },
): Plan<void> {
  const { memories, ...pair } = live;
  const [left, right] = [latest(context, memories[0]), latest(context, memories[1])];
  const known = store.records.get('pairs', pairKey(...pair.ids));
  if (!known?.open || !pair.open) return noted([]);
  const judged: Pair = { ...pair, judged: true };
  if (verdict?.sure && verdict.verdict === 'distinct') {
    // Undoing this leaves the pair open and judged, so the model is not asked again.
    return {
      action: 'dismiss',
      changes: pairChange(judged, dismiss(judged, left, right, pair.open)),
      result: undefined,
    };
  }
  if (verdict?.sure && verdict.verdict === 'conflict' && !pair.dismissed.includes('conflict')) {
    return noted(pairChange(known, { ...judged, open: 'conflict', reason: verdict.reason || pair.reason }));
  }
  const offered = verdict?.verdict === 'same' && pair.open === 'merge' ? verdict.draft : undefined;
  const draft = offered && isFaithful(offered, [left.text, right.text]) ? offered : undefined;
  const needsPerson =
    compareMemories(left, right, pair.cosine)?.needsPerson !== false ||
    [left, right].some(({ review }) => review === 'approved') ||
    !mayMergeUnasked(store, [left, right]);
  if (!draft || !verdict?.sure || needsPerson) return noted(pairChange(known, { ...judged, draft }));
  const merged = mergedMemory([left, right], draft, writeInfo);
  report.merged.push(merged.id);
  return { action: 'merge', changes: mergeChanges(store, [left, right], merged), result: undefined };
}

/** It loses no specific of the sources, and makes none up. */
function isFaithful(draft: string, sources: readonly string[]): boolean {
  return (
    droppedSpecifics(draft, sources).length === 0 &&
    droppedSpecifics(sources.join('\n'), [draft]).length === 0
  );
}
