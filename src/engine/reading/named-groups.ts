import { posix } from 'node:path';
import picomatch from 'picomatch';
import { groupBy } from '../../core/collections';
import type { Anchor } from '../../core/memory/anchor';
import type { Memory } from '../../core/memory/memory';
import { SHARED_FOLDER } from '../../core/memory/sharing';
import { isSourcePassage } from '../../core/standing/statement';
import type { Context } from '../context';
import { inForce } from './selecting';

/** What the tree can group by, besides the kind. */
export type Grouping = 'topic' | 'folder' | 'file';

export interface NamedGroup {
  /** A topic's name or a path. Absent for the memories that fit no group, which come last. */
  name?: string;
  /** In the order of saving. */
  ids: string[];
  emerging?: boolean;
}

export interface NamedGroups {
  groups: NamedGroup[];
  /** The groups will be better once more vectors are computed. */
  lacksVectors?: boolean;
}

/** Puts each of the project's memories that are in force in a group. One about several folders is in each. */
export async function groupsBy(context: Context, grouping: Grouping): Promise<NamedGroups> {
  const { memories } = context.stores.of('project');
  const { groups, lacksVectors } =
    grouping === 'topic'
      ? await byTopic(context)
      : byPath(memories.select(inForce(context)), grouping === 'folder' ? foldersOf : filesOf);
  const grouped = new Set(groups.flatMap(({ ids }) => ids));
  const rest = memories.selectIds(inForce(context)).filter((id) => !grouped.has(id));
  return { groups: rest.length > 0 ? [...groups, { ids: rest }] : groups, lacksVectors };
}

async function byTopic(context: Context): Promise<NamedGroups> {
  const { topics, unembedded } = await (await import('../topics/topics')).topics(context);
  return { groups: topics, lacksVectors: unembedded > 0 };
}

function byPath(memories: readonly Memory[], pathsOf: (memory: Memory) => string[]): NamedGroups {
  const placed = memories.flatMap((memory) =>
    [...new Set(pathsOf(memory))].map((path) => ({ path, id: memory.id })),
  );
  const groups = [...groupBy(placed, ({ path }) => path)]
    .map(([name, members]) => ({ name, ids: members.map(({ id }) => id) }))
    .sort((left, right) => left.name.localeCompare(right.name));
  return { groups };
}

/** The folders of its anchors. Without any, an imported rule is about the folder that its file governs. */
function foldersOf(memory: Memory): string[] {
  const anchors = memory.anchors.filter((anchor) => !isSourcePassage(anchor, memory));
  const folders = anchors.map(folderOf);
  const file = memory.origin?.file;
  // `web/.cursor/rules/a.mdc` governs `web`.
  if (anchors.length === 0 && file && !/^(\/|\w:)/.test(file))
    folders.push(posix.dirname(file).replace(/(^|\/)\..*/, ''));
  return folders.filter((folder) => folder !== '' && folder !== '.');
}

function folderOf({ type, path }: Anchor): string {
  if (type !== 'glob') return posix.dirname(path);
  // Folders such as `app/(shop)/[id]` are no patterns.
  return /^[^*?{]+\/\*\*$/.test(path) ? path.slice(0, -3) : picomatch.scan(path).base;
}

function filesOf({ origin, shared }: Memory): string[] {
  if (origin) return [origin.file];
  return shared ? [`${SHARED_FOLDER}/`] : [];
}
