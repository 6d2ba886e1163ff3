import type { HookEvent } from '../../clients/hooks/event';
import { readTranscript } from '../../clients/transcripts/read';
import type { Turn } from '../../core/capture/conversation';
import { findDurable } from '../../core/capture/extract';
import { CAPTURED_TAG, type DurableNote, sourceOf } from '../../core/capture/finding';
import { progressIn } from '../../core/capture/progress';
import type { Change } from '../../core/journal/entry';
import { isSameAgent } from '../../core/memory/agent-names';
import { BEFORE_COMPACTION, checkpointText, isDigest, isOpenHandoff } from '../../core/memory/checkpoints';
import { Intake } from '../../core/memory/intake';
import { type Memory, STATUSES } from '../../core/memory/memory';
import { compareStatements } from '../../core/statements/compare';
import { keywordsOf } from '../../core/upkeep/keywords';
import { checkpoint, checkpointsOnBranch } from '../brief/checkpoint';
import { type Context, requireProject } from '../context';
import { draftMemory } from '../memories/remember';
import { write } from '../memories/writing';
import type { SessionState } from './session-state';

const MOST_PROPOSALS = 10;
const MOST_COMPARED = 10;
/** A checkpoint that someone wrote within this time says more than one pieced together from a transcript. */
const WRITTEN_CHECKPOINT_MS = 60 * 60_000;
const RECENT_BYTES = 2 * 2 ** 20;

/** Proposes what is durable in the part of the conversation that is new. */
export async function capture(
  context: Context,
  state: SessionState,
  { transcript, moment }: HookEvent,
): Promise<void> {
  if (!transcript) return;
  const { turns, bookmark } = readTranscript(transcript, state.bookmark);
  const lagging: Turn[] =
    moment.type === 'stop' && moment.lastMessage
      ? [{ type: 'said', by: 'agent', text: moment.lastMessage }]
      : [];
  const findings = findDurable([...turns, ...lagging]);
  if (findings.length > 0) await propose(context, findings);
  state.bookmark = bookmark;
}

async function propose(context: Context, findings: readonly DurableNote[]): Promise<void> {
  // What the user said counts for more than what the agent did, and the later for more than the earlier.
  const best = findings
    .toSorted((left, right) => Number(left.by === 'user') - Number(right.by === 'user'))
    .slice(-MOST_PROPOSALS);
  const drafts: Memory[] = [];
  for (const finding of best) {
    const { text, kind, by } = finding;
    const certainty = by === 'user' ? 'user-stated' : 'inferred';
    const draft = await draftMemory(
      context,
      { text, kind, certainty, source: sourceOf(finding), tags: [CAPTURED_TAG], scope: 'project' },
      new Intake(),
    );
    drafts.push({ ...draft, status: 'proposed' });
  }
  await write(context, { scope: 'project', reason: 'Captured from a conversation' }, () => {
    // Of every status: what was rejected or retracted must not come back.
    const known: Memory[] = context.stores.select({ statuses: STATUSES });
    const changes: Change[] = [];
    for (const memory of drafts) {
      if (isAmong(known, memory)) continue;
      known.push(memory);
      changes.push({ type: 'create', memory });
    }
    return { action: 'remember', changes, result: undefined };
  });
}

function isAmong(known: readonly Memory[], { text, source }: Memory): boolean {
  // The source still tells a proposal whose text has been reworded since.
  if (known.some((memory) => memory.source === source || memory.text === text)) return true;
  const keywords = keywordsOf(text);
  return known
    .map((memory) => {
      const lower = memory.text.toLowerCase();
      return { memory, shared: keywords.filter((keyword) => lower.includes(keyword)).length };
    })
    .filter(({ shared }) => shared > 0)
    .sort((left, right) => right.shared - left.shared || left.memory.text.length - right.memory.text.length)
    .slice(0, MOST_COMPARED)
    .some(({ memory }) => ['identical', 'repeat'].includes(compareStatements(text, memory.text).relation));
}

/** Saves where work stands, unless that would replace something better. */
export async function checkpointBeforeCompaction(context: Context, { transcript }: HookEvent): Promise<void> {
  const { tree } = requireProject(context);
  const turns = transcript ? readTranscript(transcript, undefined, RECENT_BYTES).turns : [];
  const progress = progressIn(turns, (file) => tree.relativePath(file));
  if (!progress) return;
  const text = new Intake().text(checkpointText(progress));
  const isBetter = (earlier: Memory): boolean => {
    if (earlier.source === BEFORE_COMPACTION) return earlier.text === text;
    if (isOpenHandoff(earlier)) return isSameAgent(earlier.handoffTo, context.actor.name);
    return context.clock().getTime() - Date.parse(earlier.updatedAt) < WRITTEN_CHECKPOINT_MS;
  };
  if (checkpointsOnBranch(context).some((earlier) => !isDigest(earlier) && isBetter(earlier))) return;
  await checkpoint(context, { ...progress, source: BEFORE_COMPACTION });
}
