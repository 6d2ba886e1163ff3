import { posix } from 'node:path';
import type { WorkingTree } from '../../anchors/working-tree';
import type { Reader } from '../../core/memory/origin';
import { quote } from '../../core/text';
import { discoverFiles, type LeftOut } from '../../formats/import/find';
import { knownFormatOf } from '../../formats/import/formats';
import { includesIn } from '../../formats/import/includes';
import type { Remark } from '../../formats/import/parsed-file';

// Import and lint both ask here, so that they agree on what an instruction file is.

/** How a file comes before an agent: by its name, through a link, or because another includes it. */
export interface Loading {
  readers: Reader[];
  /** Set unless it is one of the files that the search began with. */
  includedBy?: string;
  /** Its includes that lead nowhere. */
  problems: Remark[];
}

export interface KnownFiles {
  paths: string[];
  leftOut: LeftOut[];
  /** The instruction files among the paths. */
  instructions: Map<string, Loading>;
}

/** These are often links, which no listing has, or hold nothing but an include. */
const ENTRY_FILES = ['AGENTS.md', 'CLAUDE.md', 'GEMINI.md'];
/** The other agents see only the line that names the file. */
const EXPANDS_INCLUDES: readonly Reader[] = ['claude', 'gemini'];
/** Claude Code's limit. */
const DEEPEST = 5;

/** The files that are found without being named. */
export function knownFiles(tree: WorkingTree): KnownFiles {
  const { found, leftOut } = discoverFiles(tree.files.root, tree.listFiles());
  const instructions = instructionsAround(tree, found);
  return {
    paths: [...new Set([...found, ...instructions.keys()])],
    leftOut: leftOut.filter(({ path }) => !instructions.has(path)),
    instructions,
  };
}

/** Like `instructionsFrom`, and also from the entry files beside these and in the root. It lists no folder. */
export function instructionsAround(tree: WorkingTree, paths: readonly string[]): Map<string, Loading> {
  const folders = new Set(['.', ...paths.filter(isNamedForAgents).map(posix.dirname)]);
  const entries = [...folders].flatMap((folder) => ENTRY_FILES.map((name) => posix.join(folder, name)));
  return instructionsFrom(tree, [...new Set([...paths, ...entries])]);
}

/** The instruction files among these, and the project's documents that they include. */
export function instructionsFrom(tree: WorkingTree, paths: readonly string[]): Map<string, Loading> {
  const loadings = new Map<string, Loading>();
  const queue = paths.filter(isNamedForAgents).map((path) => ({
    path,
    readers: knownFormatOf(path)?.loadedBy ?? [],
    depth: 0,
    includedBy: undefined as string | undefined,
  }));
  // Iterating an array visits what is pushed meanwhile.
  for (const { path, readers, depth, includedBy } of queue) {
    const file = tree.read(path);
    if (!file) continue;
    const before = loadings.get(file.path);
    if (before && readers.every((reader) => before.readers.includes(reader))) continue;
    const loading: Loading = {
      readers: [...new Set([...(before?.readers ?? []), ...readers])],
      includedBy: before ? before.includedBy : includedBy,
      problems: [],
    };
    loadings.set(file.path, loading);
    if (depth === DEEPEST) continue;
    const passed = readers.filter((reader) => EXPANDS_INCLUDES.includes(reader));
    for (const { target, line } of includesIn(file.text ?? '')) {
      const found = locate(tree, file.path, target);
      if (typeof found === 'string')
        queue.push({ path: found, readers: passed, depth: depth + 1, includedBy: file.path });
      else loading.problems.push({ line, message: `It includes ${quote(target)}, ${found.cause}` });
    }
  }
  return loadings;
}

function isNamedForAgents(path: string): boolean {
  return knownFormatOf(path)?.loadedBy !== undefined;
}

function locate(tree: WorkingTree, from: string, target: string): string | { cause: string } {
  const isRelative = !/^([~/]|[a-z]:)/i.test(target);
  const places = isRelative ? [posix.join(posix.dirname(from), target), target] : [target];
  const inside = target.startsWith('~') ? [] : places.flatMap((place) => tree.relativePath(place) ?? []);
  return (
    inside.find((path) => tree.read(path)) ?? {
      cause:
        inside.length > 0
          ? 'which the project does not have.'
          : 'which is outside the project. To import that too, name it.',
    }
  );
}
