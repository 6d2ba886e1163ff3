import { realpathSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { tryStat } from '../../anchors/files/project-paths';
import { uniqueBy } from '../../core/collections';
import { filesInFolder, type LeftOut } from '../../formats/import/find';
import { projectTest } from '../capture/belonging';
import { ownNoteFiles } from '../capture/memory-folders';
import { type Context, requireProject } from '../context';
import { instructionsAround, instructionsFrom, knownFiles, type Loading } from './known-files';

/** A file to import. */
export interface Source {
  absolute: string;
  /** From the project's root, or absolute outside it. */
  path: string;
  isInProject: boolean;
  /** The user named this very file. */
  isNamed: boolean;
  /** Set for an instruction file. */
  loading?: Loading;
}

export interface Sources {
  sources: Source[];
  leftOut: LeftOut[];
}

const PRIVATE = "it is an agent's private note, and your team would get it";

/** The project's known files, and the notes that agents keep on it elsewhere. */
export function foundSources(context: Context): Sources {
  const { tree } = requireProject(context);
  const known = knownFiles(tree);
  const notes = noteFilesOf(context).map((file) => sourceAt(context, file, false).path);
  const isInTeam = Boolean(context.team?.membership);
  const doubted = [...known.leftOut, ...(isInTeam ? notes : []).map((path) => ({ path, reason: PRIVATE }))];
  // Whoever imported such a file before wants it.
  const imported = new Set(importedPaths(context));
  const paths = [
    ...known.paths,
    ...(isInTeam ? [] : notes),
    ...doubted.map(({ path }) => path).filter((path) => imported.has(path)),
  ];
  return {
    sources: withLoading(
      paths.map((path) => sourceAt(context, path, false)),
      known.instructions,
    ),
    leftOut: doubted.filter(({ path }) => !imported.has(path)),
  };
}

/** These files, those in these folders, and what they include. */
export function namedSources(context: Context, named: readonly string[], withIncludes: boolean): Sources {
  const { checkout, tree } = requireProject(context);
  const given = named.flatMap((path) => {
    const absolute = resolve(checkout.root, path);
    return tryStat(absolute)?.isDirectory()
      ? filesInFolder(absolute).map((file) => sourceAt(context, file, false))
      : [sourceAt(context, absolute, true)];
  });
  const paths = given.filter(({ isInProject }) => isInProject).map(({ path }) => path);
  const reached = instructionsFrom(tree, paths);
  const included = withIncludes ? [...reached.keys()].map((path) => sourceAt(context, path, false)) : [];
  const instructions = instructionsAround(tree, [...paths, ...importedPaths(context)]);
  return { sources: withLoading([...given, ...included], instructions), leftOut: [] };
}

function noteFilesOf(context: Context): string[] {
  return Object.values(ownNoteFiles(requireProject(context).checkout, projectTest(context))).flat();
}

export function importedPaths({ stores }: Context): string[] {
  // An undone import leaves a note without a digest.
  const files = stores.of('project').imports.files();
  return files.filter(({ followed }) => !followed || followed.digest).map(({ path }) => path);
}

function withLoading(sources: readonly Source[], instructions: ReadonlyMap<string, Loading>): Source[] {
  return uniqueBy(sources, ({ path }) => path).map((source) => ({
    ...source,
    loading: instructions.get(source.path),
  }));
}

function sourceAt(context: Context, file: string, isNamed: boolean): Source {
  const { checkout, tree } = requireProject(context);
  const absolute = resolve(checkout.root, file);
  const inside = tree.relativePath(absolute);
  return {
    absolute,
    path: inside ?? realPathOf(absolute).split(sep).join('/'),
    isInProject: inside !== undefined,
    isNamed,
  };
}

// Reading the file reports what is wrong with a path.
function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}
