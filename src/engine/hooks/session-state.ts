import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { HookEvent } from '../../clients/hooks/event';
import type { Bookmark } from '../../clients/transcripts/read';
import { DAY_MS } from '../../core/dates';
import { digestOf } from '../../core/digest';
import { fieldsOf, itemsOf, textOf, tryParse } from '../../core/json';
import { makePrivateFolder, namesIn, replacePrivateFile, tryReadFile } from '../../platform/files';
import { remove } from '../../platform/remove';
import { withBriefLock } from '../../store/lock';

/** What hooks know about one conversation. It holds no text, and losing it costs a repetition at worst. */
export interface SessionState {
  /** The ids of the memories that the present context has, and digests of the occasions that brought them. */
  told: string[];
  /** When the context began anew, if nothing has happened since. */
  begunAt?: number;
  owesBrief?: boolean;
  /** The latest compaction, for a client that does not report them. */
  summary?: string;
  bookmark?: Bookmark;
}

const DAYS_KEPT = 30;
/** Two starts this close together, with nothing between them, are one that arrived twice. */
const ECHO_MS = 10_000;

/** Notes what a moment does to the agent's context, and tells whether that changed the state. */
export function advance(state: SessionState, { moment, session, summary }: HookEvent, now: Date): boolean {
  const before = JSON.stringify(state);
  if (summary !== undefined && summary !== state.summary)
    Object.assign(state, { told: [], owesBrief: true, summary });
  const isEcho = state.begunAt !== undefined && Math.abs(now.getTime() - state.begunAt) < ECHO_MS;
  if (moment.type !== 'start') state.begunAt = undefined;
  // Without a session's id, any start may be that of another conversation.
  else if ((moment.emptied || !session) && !isEcho)
    Object.assign(state, { told: [], begunAt: now.getTime() });
  if (moment.type === 'compact') Object.assign(state, { told: [], owesBrief: !moment.startFollows });
  return JSON.stringify(state) !== before;
}

/** A memory that was only quoted beneath another may still be told in full. */
export function noteQuoted(ids: readonly string[], { told }: SessionState): void {
  told.push(...ids.map((id) => `quoted ${id}`));
}

export function hasHeardOf(id: string, told: readonly string[]): boolean {
  return told.includes(id) || told.includes(`quoted ${id}`);
}

/** For a look without the lock. */
export function readSessionState(home: string, event: HookEvent): SessionState {
  return stateFrom(tryReadFile(pathOf(home, event))?.toString() ?? '');
}

/** Lets `work` change the state under a lock, so that of two events at the same moment the second sees the first. */
export function withSessionState<Result>(
  home: string,
  event: HookEvent,
  work: (state: SessionState) => Promise<Result>,
): Promise<Result> {
  const path = pathOf(home, event);
  const sessions = dirname(path);
  makePrivateFolder(sessions);
  return withBriefLock(path, async () => {
    const saved = tryReadFile(path)?.toString();
    if (saved === undefined) prune(sessions);
    const state = stateFrom(saved ?? '');
    const result = await work(state);
    if (JSON.stringify(state) !== saved) replacePrivateFile(path, JSON.stringify(state));
    return result;
  });
}

function pathOf(home: string, { session, subagent, transcript, folder }: HookEvent): string {
  const name = Buffer.from(digestOf([session ?? transcript ?? folder, subagent])).toString('hex');
  return join(home, 'sessions', `${name}.json`);
}

function stateFrom(json: string): SessionState {
  const { told, begunAt, owesBrief, summary, bookmark } = fieldsOf(tryParse(json));
  const { offset, landmark } = fieldsOf(bookmark);
  const isOffset = typeof offset === 'number' && Number.isSafeInteger(offset) && offset >= 0;
  return {
    told: itemsOf(told).flatMap((id) => textOf(id) ?? []),
    begunAt: typeof begunAt === 'number' ? begunAt : undefined,
    owesBrief: owesBrief === true,
    summary: textOf(summary),
    bookmark: isOffset ? { offset, landmark: String(landmark) } : undefined,
  };
}

function prune(sessions: string): void {
  for (const path of namesIn(sessions).map((name) => join(sessions, name))) {
    const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - changed > DAYS_KEPT * DAY_MS) remove(path, { recursive: true });
  }
}
