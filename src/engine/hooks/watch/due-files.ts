import { join, posix } from 'node:path';
import { tryStat } from '../../../anchors/files/project-paths';
import type { Moment } from '../../../clients/hooks/event';
import { foldPath } from '../../../core/memory/anchor';
import { stampOf } from '../../../platform/stamp';
import { GONE, type IndexHead, isSameStamp, UNSETTLED } from '../index/hook-index';
import type { WatchState } from './watch-state';

/** These bring another version of the project. Memory is shared between branches, so it must not be revised to fit. */
const BRINGS_OTHER_VERSION =
  /\b(?:git(?:\s+-[Cc]\s+\S+|\s+--\S+)*\s+(?:(?:checkout|switch)(?!\s+-[bBcC]\s+\S+\s*(?:$|[;&|\n]))|pull|merge|rebase|stash(?!\s+(?:list|show))|reset\s+--hard|bisect)|gh\s+pr\s+checkout)(?![\w-])/;

/** A moment, with the files that it names relative to the project. */
export interface Happening {
  moment: Moment;
  /** Read, or about to be edited. */
  read: string[];
  edited: string[];
}

/** A watched file whose memories have to be checked. */
export interface DueFile {
  path: string;
  ids: string[];
  stamp: string;
  texts: string;
  /** The tool call that has just ended changed it. */
  isAgentsChange: boolean;
  /** What was outdated before that is known. */
  hasBaseline: boolean;
}

/** Whether any file may have changed: by a command, or by someone else since the last turn. */
export function concernsEveryFile(moment: Moment): boolean {
  return moment.type === 'start' || moment.type === 'prompt' || commandOf(moment) !== undefined;
}

/** Takes one `stat` for each watched file that the moment concerns. Those that it names come first. */
export function dueFiles(head: IndexHead, watch: WatchState, happening: Happening): DueFile[] {
  const { moment, read, edited } = happening;
  const command = commandOf(moment);
  const isOwnWork = !BRINGS_OTHER_VERSION.test(command ?? '');
  const [isRead, isEdited] = [isAmong(read), isAmong(edited)];
  const isNamed = (path: string): boolean => isRead(path) || isEdited(path);
  const all = watchedFiles(head, watch);
  const named = all.filter(({ path }) => isNamed(path));
  const concerned = concernsEveryFile(moment) ? new Set([...named, ...all]) : named;
  return [...concerned].flatMap(({ path, ids, texts }): DueFile[] => {
    const stats = tryStat(join(head.root ?? '', path));
    // What is in a folder has no bearing on a mention of it.
    const stamp = !stats ? GONE : stats.isDirectory() ? 'folder' : (stampOf(stats) ?? UNSETTLED);
    const seen = watch.files.get(path);
    const isSame = isSameStamp(seen?.stamp, stamp);
    // Only a start and a read make up for missed checks, since those mostly open the store anyway.
    const isMissed = !seen?.isChecked && (moment.type === 'start' || isRead(path));
    if (isSame && seen?.texts === texts && !isMissed) return [];
    const isCommandsChange = (): boolean => {
      if (command === undefined) return false;
      if (seen) return true;
      if (watch.sweptAt === undefined) return command.includes(posix.basename(path));
      return !stats || stats.ctimeMs >= watch.sweptAt;
    };
    const isAgentsChange = isOwnWork && !isSame && (isEdited(path) || isCommandsChange());
    // A file that is new since the last sweep is watched for a memory that is new too, and so held.
    const hasBaseline = seen ? seen.isChecked : watch.sweptAt !== undefined;
    return [{ path, ids, stamp, texts, isAgentsChange, hasBaseline }];
  });
}

/** The index's, and those that anchored code has moved to. */
export function watchedFiles({ watched }: IndexHead, { moved }: WatchState): IndexHead['watched'] {
  if (moved.size === 0) return watched;
  const byPath = new Map(watched.map((file) => [file.path, file]));
  for (const [id, paths] of moved) {
    for (const path of paths) {
      const file = byPath.get(path) ?? { path, ids: [], texts: '' };
      byPath.set(path, { ...file, ids: [...file.ids, id] });
    }
  }
  return [...byPath.values()];
}

/** Whether a file is one of these, lies in one, or is a folder that one lies in. */
function isAmong(paths: readonly string[]): (path: string) => boolean {
  const folded = paths.map((path) => `${foldPath(path)}/`);
  return (path) => {
    const own = folded.length > 0 ? `${foldPath(path)}/` : '';
    return folded.some((other) => other.startsWith(own) || own.startsWith(other));
  };
}

function commandOf(moment: Moment): string | undefined {
  return moment.type === 'tool' ? moment.command : undefined;
}
