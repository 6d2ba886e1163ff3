import { join } from 'node:path';
import { MooringError } from '../../../core/errors';
import type { FollowedFile } from '../../../core/memory/origin';
import { readFile } from '../../../formats/import/read-file';
import { decodeUnicode } from '../../../platform/decode';
import { tryReadFile } from '../../../platform/files';
import { pacer } from '../../../platform/pacing';
import type { ImportedFile } from '../../../store/sqlite/import-queries';
import { type Context, requireProject } from '../../context';
import { type DraftedFile, draftFile } from '../drafting';
import { instructionsAround } from '../known-files';
import { oldSplitKeeper } from '../old-split';
import { emptyReport } from '../report';
import { importedPaths } from '../sources';
import { GONE, isFollowable, linkTargetIn } from './file-states';
import { isInConflict, isRemoved } from './git-knowledge';
import { ImportedMemories } from './imported-memories';
import { successorFinder } from './successor';

/** What was found at one path. */
export interface Look {
  path: string;
  /** What to note of it. Without a digest, its import was undone. */
  followed: FollowedFile;
  /** What it says now. Absent when its memories are to be left alone. */
  drafted?: DraftedFile;
}

/** Reads the files that have changed, and those that their passages may have gone to. */
export async function survey(context: Context, changed: readonly ImportedFile[]): Promise<Look[]> {
  const { tree, checkout, importedFiles } = requireProject(context);
  const store = context.stores.of('project');
  const memories = new ImportedMemories(store);
  const successorOf = successorFinder(tree);
  const instructions = instructionsAround(tree, importedPaths(context));
  const keepingOldSplit = oldSplitKeeper(store);
  const wanted = new Map(changed.map(({ path, followed }) => [path, followed]));
  const looks = new Map<string, Look>();
  const named = new Set<string>();
  /** Puts a successor at the end of the line, also if it was passed over already. */
  const want = (path: string, from: string | undefined): void => {
    if (named.has(path) || looks.get(path)?.drafted) return;
    named.add(path);
    wanted.delete(path);
    wanted.set(path, { from });
  };

  async function lookAt(path: string, last: FollowedFile | undefined): Promise<Look | undefined> {
    const { from } = last ?? {};
    if (!memories.isImported(path) && !memories.isImported(from)) return { path, followed: {} };
    const digest = importedFiles.digestOf(path);
    if (digest === undefined) return undefined;
    const look = { path, followed: { digest, from } };
    // Whether such a file repeats another is not known until it is read.
    if (!last && memories.wasImportedAs(path, digest)) return { path, followed: { digest, repeats: true } };
    const target = linkTargetIn(digest);
    if (await isInConflict(checkout.root, path, tree.read(path)?.text ?? '')) return look;
    if (target && !isFollowable(target)) return look;
    const successor = target ?? successorOf(path, memories.passagesOf(path));
    if (successor) {
      // Until both can be taken in, the passages would be in neither.
      if (await isInConflict(checkout.root, successor, tree.read(successor)?.text ?? '')) return undefined;
      want(successor, memories.isImported(from) ? from : path);
    }
    if (digest !== GONE && !target) return { ...look, drafted: await draft(path, from) };
    const isEmptied = successor !== undefined || (await isRemoved(checkout.root, path));
    return isEmptied ? { ...look, drafted: { report: emptyReport(path), drafts: [] } } : look;
  }

  /** Undefined for a file that an import would refuse. */
  async function draft(path: string, from = path): Promise<DraftedFile | undefined> {
    const absolute = join(checkout.root, path);
    const imported = store.records.get('imports', path) ?? store.records.get('imports', from);
    // An early import did not note which code page it was given, and a wrong guess would garble every text.
    if (!imported && decodeUnicode(tryReadFile(absolute) ?? Buffer.alloc(0)) === undefined) return undefined;
    const readers = instructions.get(path)?.readers;
    try {
      const reading = keepingOldSplit(
        path,
        await readFile(absolute, path, { encoding: imported?.encoding, readers }),
      );
      return await draftFile(context, reading, { ...emptyReport(path), problems: reading.problems }, true);
    } catch (error) {
      if (!(error instanceof MooringError)) throw error;
      return undefined;
    }
  }

  const breathe = pacer();
  let hasRepeaters = false;
  // Iterating a map visits what is added meanwhile.
  for (const [path, last] of wanted) {
    const look = await lookAt(path, last);
    if (look) looks.set(path, look);
    if (look?.drafted && !hasRepeaters) {
      hasRepeaters = true;
      // A statement that two files share has one memory, which the other file may now have to supply.
      for (const { path: other, followed } of store.imports.files())
        if (followed?.repeats && !wanted.has(other)) wanted.set(other, followed);
    }
    await breathe();
  }
  return [...looks.values()].sort((left, right) => (left.path < right.path ? -1 : 1));
}
