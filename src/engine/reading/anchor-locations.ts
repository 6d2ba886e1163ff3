import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Anchor,
  type AnchorCheck,
  type AnchorState,
  anchorCovers,
  hasDrifted,
  type LineRange,
} from '../../core/memory/anchor';
import type { AssessedMemory } from '../../core/memory/memory';
import { currentPlace } from '../../core/trust/warnings';
import { type Context, requireProject } from '../context';
import { assess } from './assess';
import { type MemoryRow, rowOf } from './rows';
import { anchoredIn, inForce } from './selecting';
import { verify } from './verify';

/** One anchor of one memory, at the place where an editor should show it. */
export interface AnchorLocation {
  row: MemoryRow;
  /** Among the memory's anchors. */
  anchorIndex: number;
  type: Anchor['type'];
  state: AnchorState;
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

export interface DriftReport extends AnchorLocations {
  /** The files whose change could alter this report, or `any` while some code is missing. */
  dependsOn: string[] | 'any';
}

const MOST_MEMORIES = 300;

/** The memories about a file, from its top down, and then those about many files. */
export async function anchorsInFile(context: Context, path: string): Promise<AnchorLocations> {
  const found = context.stores.select(
    { ...inForce(context), ...(await anchoredIn(context, [path])) },
    'project',
  );
  const memories = await assess(context, found.slice(-MOST_MEMORIES));
  const isHere = ({ anchor, now }: AnchorCheck): boolean =>
    anchor.type === 'glob' ? anchorCovers(anchor, path) : (now ?? anchor).path === path;
  const locations = locationsOf(context, memories, isHere).sort(
    (left, right) =>
      Number(left.type === 'glob') - Number(right.type === 'glob') ||
      (left.lines?.start ?? 0) - (right.lines?.start ?? 0),
  );
  const elsewhere = memories.length - new Set(locations.map(({ row }) => row.id)).size;
  return { locations, total: found.length - elsewhere };
}

/** Where code has changed or gone missing under the project's memories. */
export async function drift(context: Context): Promise<DriftReport> {
  const memories = await verify(context, { checkableOnly: true });
  const drifted = memories.filter(({ standing }) => standing === 'outdated');
  const checks = memories.flatMap((memory) => memory.checks).filter(({ anchor }) => anchor.type !== 'glob');
  const paths = checks.flatMap(({ anchor, now }) => [anchor.path, now?.path ?? anchor.path]);
  return {
    locations: locationsOf(context, drifted.slice(-MOST_MEMORIES), ({ state }) => hasDrifted(state)),
    total: drifted.length,
    dependsOn: checks.some(({ state }) => state === 'missing')
      ? 'any'
      : [...new Set([...paths, ...memories.flatMap(({ mentionedFiles }) => mentionedFiles)])],
  };
}

function locationsOf(
  context: Context,
  memories: readonly AssessedMemory[],
  isWanted: (check: AnchorCheck) => boolean,
): AnchorLocation[] {
  const { root } = requireProject(context).checkout;
  return memories.flatMap((memory) =>
    memory.checks.flatMap((check, anchorIndex): AnchorLocation[] => {
      if (!isWanted(check)) return [];
      const { anchor, state, now } = check;
      const path = now?.path ?? (existsSync(join(root, anchor.path)) ? anchor.path : undefined);
      const lines = anchor.type === 'file' ? undefined : now?.lines;
      const row = rowOf(context, memory);
      return [{ row, anchorIndex, type: anchor.type, state, place: currentPlace(check), path, lines }];
    }),
  );
}
