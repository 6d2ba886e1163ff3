import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ProjectPaths } from '../../anchors/files/project-paths';
import type { HookEvent, Moment } from '../../clients/hooks/event';
import { readersLike } from '../../clients/registry';
import { digestOf } from '../../core/digest';
import { anchorCovers, foldPath } from '../../core/memory/anchor';
import type { Reader } from '../../core/memory/origin';
import { GONE, type HookIndex, type IndexEntry, type IndexHead } from './index/hook-index';
import { hasHeardOf } from './session-state';
import type { PromptMatch } from './strong-matches';
import type { Happening } from './watch/due-files';
import type { WatchState } from './watch/watch-state';

/** Twice as many as are told, since some turn out to be faded or redundant. */
const MOST_MATCHES = 8;
const LONGEST_PATH = 4_096;

/** What a moment may call for, by the indexes alone. `key` names the occasion among what a context was told. */
export interface Cues {
  prompt?: { key: string; matches: PromptMatch[] };
  files?: { key: string; paths: string[] };
  fix?: { key: string; id: string };
}

export interface Evidence {
  /** The project's comes first. */
  indexes: readonly [HookIndex, ...HookIndex[]];
  watch: WatchState;
  told: readonly string[];
  now: Date;
  assetsDir: string;
}

export function happeningIn(root: string, moment: Moment): Happening {
  const paths = new ProjectPaths(root);
  const inProject = (files: readonly string[]): string[] =>
    files.flatMap((file) => (file.length <= LONGEST_PATH && paths.normalise(file.trim())) || []);
  if (moment.type === 'tool')
    return { moment, read: inProject(moment.read), edited: inProject(moment.edited) };
  return { moment, read: moment.type === 'edit' ? inProject(moment.files) : [], edited: [] };
}

/** Leaves out what the context has been told. Each kind of matching is loaded only for its own moment. */
export async function cuesFor(
  { client }: HookEvent,
  happening: Happening,
  evidence: Evidence,
): Promise<Cues> {
  const { moment, read, edited } = happening;
  const { indexes, told, now, assetsDir } = evidence;
  const readers = readersLike(client);
  const isUnread = ({ loadedBy }: { loadedBy?: Reader[] }): boolean =>
    !loadedBy?.some((reader) => readers.includes(reader));
  const inForce = (part: 'entries' | 'lessons' = 'entries'): IndexEntry[] => {
    const time = now.toISOString();
    return indexes
      .flatMap((index) => index[part]())
      .filter(({ expiresAt }) => !expiresAt || expiresAt > time);
  };
  /** The key stays once it is dealt with, so that what did not fit or was not worth telling opens no store again. */
  const newKey = (ids: readonly string[], occasion: unknown): string | undefined => {
    const later = indexes
      .flatMap(({ head }) => head.later)
      .filter(({ than }) => than.some((id) => ids.includes(id)))
      .map(({ id }) => id);
    const isNews = ids.some((id) => !told.includes(id)) || later.some((id) => !hasHeardOf(id, told));
    const key = isNews ? digestOf([occasion, [...ids, ...later].sort()]) : undefined;
    return key && !told.includes(key) ? key : undefined;
  };
  const cues: Cues = {};
  if (moment.type === 'prompt' && !(await import('./prompt-words')).isTrivial(moment.prompt)) {
    const { strongMatches } = await import('./strong-matches');
    const matches = strongMatches(moment.prompt, inForce().filter(isUnread), assetsDir).slice(
      0,
      MOST_MATCHES,
    );
    const key = newKey(
      matches.map(({ id }) => id),
      'prompt',
    );
    if (key) cues.prompt = { key, matches };
  }
  const paths = [...new Set([...read, ...edited])];
  if (paths.length > 0) {
    const anchored = indexes[0].head.anchored.filter(isUnread);
    const strays = straysAmong(anchored, evidence);
    const key = newKey([...idsAt(paths, anchored, evidence.watch), ...strays], strays.length > 0 && paths);
    if (key) cues.files = { key, paths };
  }
  if (moment.type === 'tool' && moment.failure) {
    const { alarmingLines, asShown, worthReading } = await import('../../core/known-errors/alarms');
    const { bestMatch } = await import('../../core/known-errors/matching');
    const lessons = inForce('lessons').flatMap(({ id, lesson }) => (lesson ? { ...lesson, id } : []));
    const lines = lessons.length > 0 ? alarmingLines(asShown(worthReading(moment.failure))) : [];
    const id = bestMatch(lessons, lines)?.lesson.id;
    // Also for a lesson that was told before, perhaps as one line of a brief.
    if (id && !told.includes(`fix ${id}`)) cues.fix = { key: `fix ${id}`, id };
  }
  return cues;
}

/** Whatever the case, since only the file system knows whether that counts. */
function idsAt(paths: readonly string[], anchored: IndexHead['anchored'], { moved }: WatchState): string[] {
  const folded = paths.map(foldPath);
  const covers = ({ type, path }: IndexHead['anchored'][number]): boolean =>
    type === 'glob'
      ? paths.some((wanted) => anchorCovers({ type, path }, wanted))
      : folded.some((wanted) => anchorCovers({ type, path: foldPath(path) }, wanted));
  const arrived = [...moved].filter(([, places]) => places.some((place) => paths.includes(place)));
  return [...anchored.filter(covers).flatMap(({ ids }) => ids), ...arrived.map(([id]) => id)];
}

/** The memories whose file has gone since a hook last looked. Their code may be in any other now. */
function straysAmong(anchored: IndexHead['anchored'], { indexes: [{ head }], watch }: Evidence): string[] {
  const hasGone = (path: string): boolean =>
    watch.files.get(path)?.stamp !== GONE && !existsSync(join(head.root ?? '', path));
  const gone = new Set(head.watched.map(({ path }) => path).filter(hasGone));
  return anchored.filter(({ path }) => gone.has(path)).flatMap(({ ids }) => ids);
}
