import { join } from 'node:path';
import { SHARED_FOLDER } from '../../core/memory/sharing';
import type { SharedFolder } from '../../formats/shared-files/shared-folder';
import { GitObjects } from '../../mentions/snapshots/git-objects';
import type { LeftOut } from '../../platform/sparse-checkout';
import type { OpenProject } from '../context';

type Contents = ReadonlyMap<string, Buffer | undefined>;

const contentsByListing = new WeakMap<LeftOut, Promise<Contents>>();

/** Loaded late, so that a project that shares nothing never pays for a YAML parser. */
export async function sharedFolderOf(project: OpenProject): Promise<SharedFolder> {
  if (!project.sharedFolder) {
    const { SharedFolder } = await import('../../formats/shared-files/shared-folder');
    const summaries = join(project.storeFolder, `shared-files-${project.view}.json`);
    project.sharedFolder ??= new SharedFolder(project.checkout.root, summaries);
  }
  project.sharedFolder.leftOut = await leftOutFiles(project);
  return project.sharedFolder;
}

/** By name, what git has of the shared files that a sparse checkout leaves out. A partial clone may have nothing. */
export async function leftOutFiles({ sparse, checkout }: OpenProject): Promise<Contents> {
  const listing = await sparse.leftOut();
  const contents = contentsByListing.get(listing) ?? readFromGit(checkout.root, listing);
  contentsByListing.set(listing, contents);
  return contents;
}

async function readFromGit(root: string, listing: LeftOut): Promise<Contents> {
  const prefix = `${SHARED_FOLDER}/`;
  const files = [...listing].filter(
    ([path]) => path.startsWith(prefix) && !path.includes('/', prefix.length),
  );
  const objects = new GitObjects(root);
  const contents = await Promise.all(
    files.map(async ([path, id]) => [path.slice(prefix.length), await objects.read(id)] as const),
  );
  objects.close();
  return new Map(contents);
}
