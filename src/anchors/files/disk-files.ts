import { stampOf } from '../../platform/stamp';
import type { FileLister, ListedFile } from './file-lister';
import type { ProjectPaths } from './project-paths';

/** The working tree as plain files, for those who look for more in it than anchors. */
export class DiskFiles {
  constructor(
    private readonly paths: ProjectPaths,
    private readonly lister: FileLister,
  ) {}

  get root(): string {
    return this.paths.root;
  }

  list(toleratedMsPerFile: number): readonly ListedFile[] {
    return this.lister.recent(toleratedMsPerFile);
  }

  isListedWhole(): boolean {
    return this.lister.isWhole;
  }

  find(path: string): ListedFile | 'folder' | undefined {
    const { stats } = (!path.includes('\0') && this.paths.find(path)) || {};
    if (stats?.isDirectory()) return 'folder';
    return stats?.isFile() ? { path, size: stats.size, stamp: stampOf(stats) } : undefined;
  }

  isIgnored(path: string): boolean {
    return this.lister.ignores(path);
  }
}
