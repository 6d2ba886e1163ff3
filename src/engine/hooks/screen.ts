import { join } from 'node:path';
import type { HookEvent } from '../../clients/hooks/event';
import { type Settings, settingsFrom } from '../../core/settings';
import { defaultHome } from '../../platform/home';
import { resolveProject } from '../../store/projects/registry';
import type { EngineOptions } from '../opening';
import { type Cues, cuesFor, happeningIn } from './cues';
import { growthSince, isCurrent, journalStamp, readIndex } from './index/hook-index';
import { advance, readSessionState, withSessionState } from './session-state';
import { dueFiles } from './watch/due-files';
import { readWatch } from './watch/watch-state';

// Every hook runs this, and most run nothing else. Whatever it imports slows all of them down.

/** More of a journal than this may take longer to read than a hook has. */
const QUICK_BYTES = 2 ** 20;

/** Why the stores have to be opened. */
export interface Errand {
  /** Absent when an index is stale. */
  cues?: Cues;
  /** A whole journal may have to be replayed. */
  mayBeSlow: boolean;
}

/** Decides, without opening a store, whether an event can call for anything. Undefined if it cannot. */
export async function screen(event: HookEvent, options: EngineOptions): Promise<Errand | undefined> {
  const { assetsDir, home = defaultHome(), clock = () => new Date() } = options;
  const { storeFolder, view, checkout, arrival } = await resolveProject(home, event.folder, {
    inHurry: true,
  });
  const place = { folder: storeFolder, view, root: checkout.root };
  const userPlace = { folder: join(home, 'user') };
  const [project, user] = [readIndex(place), readIndex(userPlace)];
  if (!project || !user || arrival) return { mayBeSlow: true };
  if (!isCurrent(project, place) || !isCurrent(user, userPlace)) {
    const growth = growthSince(project, journalStamp(place)) + growthSince(user, journalStamp(userPlace));
    return { mayBeSlow: growth > QUICK_BYTES };
  }
  const settings = settingsFrom((name) => project.head.settings[name] ?? user.head.settings[name]);
  if (settings.hooks === 'off') return undefined;
  const { moment } = event;
  if (moment.type === 'start' || captures(event, settings)) return { cues: {}, mayBeSlow: false };
  if (moment.type === 'stop') return undefined;
  const state = readSessionState(home, event);
  const now = clock();
  const isAdvanced = advance(state, event, now);
  if (moment.type !== 'compact') {
    const happening = happeningIn(checkout.root, moment);
    const watch = readWatch(place);
    const cues = await cuesFor(event, happening, {
      indexes: [project, user],
      watch,
      told: state.told,
      now,
      assetsDir,
    });
    if (
      state.owesBrief ||
      Object.keys(cues).length > 0 ||
      dueFiles(project.head, watch, happening).length > 0
    )
      return { cues, mayBeSlow: false };
  }
  if (isAdvanced) await withSessionState(home, event, async (latest) => advance(latest, event, now));
  return undefined;
}

export function captures({ moment, subagent }: HookEvent, { capture }: Settings): boolean {
  return capture === 'on' && !subagent && (moment.type === 'stop' || moment.type === 'compact');
}
