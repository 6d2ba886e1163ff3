import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Anchor, type AnchorCheck, anchorCovers, type LineRange } from '../../core/memory/anchor';
import type { AssessedMemory } from '../../core/memory/memory';
import { bearsOnStanding, isSourcePassage } from '../../core/standing/statement';
import { currentPlace } from '../../core/trust/warnings';
import { type Context, requireProject } from '../context';
import { assess } from './assess';
import { type MemoryRow, rowOf } from './rows';
import { anchoredIn, inForce } from './selecting';

/** One anchor of one memory, at the place where an editor should show it. */
export interface AnchorLocation {
  row: MemoryRow;
  /** Among the memory's anchors. */
  anchorIndex: number;
  type: Anchor['type'];
  /** A change to this code is why the memory is outdated. */
  isCause: boolean;
  /** False where a lens or a hover would only repeat the file, or clutter a file that was imported. */
  isMarked: boolean;
  /** As people write it, such as `src/app.ts#start`. */
  place: string;
  /** Absent when the whole file is gone. */
  path?: string;
  /** Absent for a whole file, and for code that is gone. */
  lines?: LineRange;
}

export interface AnchorLocations {
  locations: AnchorLocation[];
  /** The number of memories, including those that were too many to list. */
  total: number;
}

export const MOST_MEMORIES = 300;

/** The memories about a file, from its top down, and then those about many files. */
export async function anchorsInFile(context: Context, path: string): Promise<AnchorLocations> {
  const found = context.stores.select(
    { ...inForce(context), ...(await anchoredIn(context, [path])) },
    'project',
  );
  const memories = await assess(context, found.slice(-MOST_MEMORIES));
  const isHere = ({ anchor, now }: AnchorCheck): boolean =>
    anchor.type === 'glob' ? anchorCovers(anchor, path) : (now ?? anchor).path === path;
  const locations = locationsOf(context, memories, path, isHere).sort(
    (left, right) =>
      Number(left.type === 'glob') - Number(right.type === 'glob') ||
      (left.lines?.start ?? 0) - (right.lines?.start ?? 0),
  );
  const elsewhere = memories.length - new Set(locations.map(({ row }) => row.id)).size;
  return { locations, total: found.length - elsewhere };
}

/** Where an anchor's code is, or else its file, if that is still there. */
export function placeToShow(
  context: Context,
  { anchor, now }: AnchorCheck,
): Pick<AnchorLocation, 'path' | 'lines'> {
  const { root } = requireProject(context).checkout;
  return {
    path: now?.path ?? (existsSync(join(root, anchor.path)) ? anchor.path : undefined),
    lines: anchor.type === 'file' ? undefined : now?.lines,
  };
}

function locationsOf(
  context: Context,
  memories: readonly AssessedMemory[],
  path: string,
  isHere: (check: AnchorCheck) => boolean,
): AnchorLocation[] {
  const isImported = memories.some(({ origin }) => origin?.file === path);
  return memories.flatMap((memory) =>
    memory.checks.flatMap((check, anchorIndex): AnchorLocation[] => {
      if (!isHere(check)) return [];
      const { anchor } = check;
      // A glob would head every file.
      const isMarked = isImported
        ? bearsOnStanding(anchor, memory)
        : anchor.type !== 'glob' && !isSourcePassage(anchor, memory);
      return [
        {
          row: rowOf(context, memory),
          anchorIndex,
          type: anchor.type,
          isCause: memory.findings.some((finding) => finding.anchorIndex === anchorIndex),
          isMarked,
          place: currentPlace(check),
          ...placeToShow(context, check),
        },
      ];
    }),
  );
}
