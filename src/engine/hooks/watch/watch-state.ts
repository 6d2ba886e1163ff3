import { join } from 'node:path';
import { fieldsOf, itemsOf } from '../../../core/json';
import { replacePrivateFile, tryReadJson } from '../../../platform/files';
import type { StorePlace } from '../index/hook-index';

const FORMAT = 1;

/** How a watched file was when a hook last looked. */
export interface SeenFile {
  stamp: string;
  /** As in the index. */
  texts: string;
  /** Whether its memories were then checked. Only so is it known what was outdated before the next change. */
  isChecked: boolean;
}

/**
 * What hooks know of one checkout's files, to tell what a tool call has outdated from what was outdated already. All
 * conversations in the checkout share it, so only the first to see a change is told. It holds no text.
 */
export interface WatchState {
  files: Map<string, SeenFile>;
  /** By memory, a digest of each reason why it is outdated. */
  outdated: Map<string, string[]>;
  /** By memory, the files that its anchored code has moved to. */
  moved: Map<string, string[]>;
  /** A time at which every watched file was in `files`. */
  sweptAt?: number;
}

export function readWatch(place: StorePlace): WatchState {
  const saved = fieldsOf(tryReadJson(pathOf(place)));
  const { files, outdated, moved, sweptAt } = saved.format === FORMAT ? saved : fieldsOf(undefined);
  const mapOf = <Value>(pairs: unknown): Map<string, Value> =>
    new Map(itemsOf(pairs).filter(Array.isArray) as [string, Value][]);
  return {
    files: mapOf(files),
    outdated: mapOf(outdated),
    moved: mapOf(moved),
    sweptAt: typeof sweptAt === 'number' ? sweptAt : undefined,
  };
}

export function saveWatch(place: StorePlace, { files, outdated, moved, sweptAt }: WatchState): void {
  const saved = { format: FORMAT, files: [...files], outdated: [...outdated], moved: [...moved], sweptAt };
  replacePrivateFile(pathOf(place), JSON.stringify(saved));
}

/** Named like a snapshot, so that it goes with a purge, and some time after its checkout. */
function pathOf({ folder, view }: StorePlace): string {
  return join(folder, `snapshot-${view}.watch`);
}
