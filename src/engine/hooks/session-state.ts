import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { HookEvent } from '../../clients/hooks/event';
import type { Bookmark } from '../../clients/transcripts/read';
import { DAY_MS } from '../../core/dates';
import { digestOf } from '../../core/digest';
import { fieldsOf, itemsOf, textOf, tryParse } from '../../core/json';
import { makePrivateFolder, namesIn, replacePrivateFile, tryReadFile } from '../../platform/files';
import { remove } from '../../platform/remove';
import { withLock } from '../../store/lock';

/** What hooks know about one conversation. It holds no text, and losing it costs a repetition at worst. */
export interface SessionState {
  /** The ids of the memories that the present context has, and digests of the occasions that brought them. */
  told: string[];
  /** When the context began anew, if nothing has happened since. */
  begunAt?: number;
  owesBrief?: boolean;
  bookmark?: Bookmark;
}

const DAYS_KEPT = 30;

/** Lets `work` change the state under a lock, so that of two events at the same moment the second sees the first. */
export function withSessionState<Result>(
  home: string,
  { session, subagent, transcript, folder }: HookEvent,
  work: (state: SessionState) => Promise<Result>,
): Promise<Result> {
  const sessions = join(home, 'sessions');
  const name = Buffer.from(digestOf([session ?? transcript ?? folder, subagent])).toString('hex');
  const path = join(sessions, `${name}.json`);
  makePrivateFolder(sessions);
  return withLock(path, async () => {
    const saved = tryReadFile(path)?.toString();
    if (saved === undefined) prune(sessions);
    const state = stateFrom(saved ?? '');
    const result = await work(state);
    if (JSON.stringify(state) !== saved) replacePrivateFile(path, JSON.stringify(state));
    return result;
  });
}

function stateFrom(json: string): SessionState {
  const { told, begunAt, owesBrief, bookmark } = fieldsOf(tryParse(json));
  const { offset, landmark } = fieldsOf(bookmark);
  const isOffset = typeof offset === 'number' && Number.isSafeInteger(offset) && offset >= 0;
  return {
    told: itemsOf(told).flatMap((id) => textOf(id) ?? []),
    begunAt: typeof begunAt === 'number' ? begunAt : undefined,
    owesBrief: owesBrief === true,
    bookmark: isOffset ? { offset, landmark: String(landmark) } : undefined,
  };
}

function prune(sessions: string): void {
  for (const path of namesIn(sessions).map((name) => join(sessions, name))) {
    const changed = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - changed > DAYS_KEPT * DAY_MS) remove(path, { recursive: true });
  }
}
