import type { SharedFolder } from '../../formats/shared-files/shared-folder';
import type { OpenProject } from '../context';

/** Loaded late, so that a project that shares nothing never pays for a YAML parser. */
export async function sharedFolderOf(project: OpenProject): Promise<SharedFolder> {
  if (project.sharedFolder) return project.sharedFolder;
  const { SharedFolder } = await import('../../formats/shared-files/shared-folder');
  project.sharedFolder ??= new SharedFolder(project.checkout.root);
  return project.sharedFolder;
}
