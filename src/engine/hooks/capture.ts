import type { HookEvent } from '../../clients/hooks/event';
import { readConversation, tasksBeside } from '../../clients/transcripts/live';
import type { Turn } from '../../core/capture/conversation';
import { findDurable } from '../../core/capture/extract';
import { progressIn } from '../../core/capture/progress';
import { isSameAgent } from '../../core/memory/agent-names';
import { BEFORE_COMPACTION, checkpointText, isDigest, isOpenHandoff } from '../../core/memory/checkpoints';
import { Intake } from '../../core/memory/intake';
import type { Memory } from '../../core/memory/memory';
import { loadSqlite } from '../../store/sqlite/database';
import { checkpoint, checkpointsOnBranch } from '../brief/checkpoint';
import { bestOf, draftProposal, propose } from '../capture/propose';
import { type Context, requireProject } from '../context';
import type { SessionState } from './session-state';

const MOST_PROPOSALS = 10;
/** A checkpoint that someone wrote within this time says more than one pieced together from a transcript. */
const WRITTEN_CHECKPOINT_MS = 60 * 60_000;

/** Proposes what is durable in the part of the conversation that is new. */
export async function capture(context: Context, state: SessionState, event: HookEvent): Promise<void> {
  const { moment } = event;
  const { turns, bookmark } = readConversation(await loadSqlite(context.assetsDir), event, state.bookmark);
  if (moment.type === 'stop' && turns.some(({ type }) => type === 'compacted'))
    await checkpointBeforeCompaction(context, event);
  // Without the transcript, nothing tells whether the agent has saved this itself.
  const lagging: Turn[] =
    moment.type === 'stop' && moment.lastMessage && (event.transcript || bookmark)
      ? [{ type: 'said', by: 'agent', text: moment.lastMessage }]
      : [];
  const drafts: Memory[] = [];
  for (const note of bestOf(findDurable([...turns, ...lagging]), MOST_PROPOSALS))
    drafts.push(await draftProposal(context, note));
  if (drafts.length > 0) await propose(context, drafts, 'Captured from a conversation');
  state.bookmark = bookmark;
}

/** Saves where work stands, unless that would replace something better. */
export async function checkpointBeforeCompaction(context: Context, event: HookEvent): Promise<void> {
  const { tree } = requireProject(context);
  const sqlite = await loadSqlite(context.assetsDir);
  const turns = [...tasksBeside(sqlite, event), ...readConversation(sqlite, event).turns];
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
