import { join } from 'node:path';
import { WorkingTree } from '../anchors/working-tree';
import type { Clock } from '../core/dates';
import { isStorageFailure } from '../core/errors';
import type { Scope } from '../core/memory/memory';
import { defaultHome } from '../platform/home';
import { Queue } from '../platform/queue';
import { SparseCheckout } from '../platform/sparse-checkout';
import { Embedder } from '../search/embedding/embedder';
import { FileJournal } from '../store/journal/file-journal';
import { type RegisteredProject, resolveProject } from '../store/projects/registry';
import { loadSqlite } from '../store/sqlite/database';
import { Store } from '../store/store';
import type { Context, OpenProject } from './context';
import { FileStates } from './import-export/following/file-states';
import { followImports } from './import-export/following/follow';
import { finishArrival, requireSameProject } from './projects/arrival';
import { Searcher } from './searcher';
import { mirrorSharedFiles } from './sharing/mirror';
import { AnchorChanges } from './standing/anchor-changes';
import { MemoryMentions } from './standing/memory-mentions';
import { Stores } from './stores';

export interface EngineOptions {
  /** Any folder of the project. Without one, only the user store is open. */
  folder?: string;
  /** Without a folder: what to answer where a project is needed. Nothing then goes to the user store unasked. */
  whyNoProject?: string;
  /** The folder with the built product's model and WebAssembly. */
  assetsDir: string;
  /** By default `MOORING_HOME`, or else `~/.mooring`. */
  home?: string;
  clock?: Clock;
  /** For hosts that stay up: compute vectors after writes without being asked. */
  embedInBackground?: boolean;
  /** For hooks: take a known checkout for what it was, without asking git. */
  inHurry?: boolean;
}

/** The part of a context that all actors share. */
export async function openShared(options: EngineOptions): Promise<Omit<Context, 'actor'>> {
  const {
    folder,
    assetsDir,
    home = defaultHome(),
    clock = () => new Date(),
    embedInBackground = false,
  } = options;
  const [project, userStore] = await Promise.all([
    folder === undefined
      ? undefined
      : resolveProject(home, folder, options).then((found) => withTree(found, assetsDir)),
    openStore('user', join(home, 'user'), assetsDir),
  ]);
  const stores = new Stores(
    [
      ...(project ? [await openStore('project', project.storeFolder, assetsDir, project.view)] : []),
      userStore,
    ],
    options.whyNoProject,
  );
  const searcher = new Searcher(stores.all, {
    embedder: new Embedder(assetsDir),
    embedInBackground,
    clock,
    inHurry: options.inHurry,
  });
  const shared = { home, assetsDir, project, stores, searcher, clock, inHurry: options.inHurry };
  await finishArrival(shared, (from) => openStore('project', from, assetsDir, project?.view)).catch(
    (error) => {
      // Reading must work on a full or read-only disk. The next start tries again.
      if (!isStorageFailure(error)) throw error;
    },
  );
  return shared;
}

/** Takes in what other processes wrote, and what happened to the checkout's shared and imported files. */
export async function catchUp(context: Context): Promise<void> {
  requireSameProject(context);
  await context.stores.catchUp();
  await mirrorSharedFiles(context);
  await followImports(context);
}

export async function openStore(
  scope: Scope,
  folder: string,
  assetsDir: string,
  view?: string,
): Promise<Store> {
  return new Store({
    scope,
    folder,
    view,
    journal: new FileJournal(folder),
    sqlite: await loadSqlite(assetsDir),
  });
}

export function withTree(project: RegisteredProject, assetsDir: string): OpenProject {
  const sparse = new SparseCheckout(project.checkout.root, project.checkout.git?.own);
  const tree = new WorkingTree(project.checkout.root, assetsDir, sparse);
  return {
    ...project,
    tree,
    sparse,
    mentions: new MemoryMentions(project, tree),
    changes: new AnchorChanges(tree),
    importedFiles: new FileStates(tree),
    following: new Queue(),
    sharingProblems: [],
  };
}
