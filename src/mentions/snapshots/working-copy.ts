import { join } from 'node:path';
import { tryReadFile } from '../../platform/files';
import { type Contents, type FileVersion, LARGEST_FILE } from './contents';
import { Snapshot } from './snapshot';

export interface DiskFile {
  path: string;
  size: number;
  /** Changes with the content. */
  stamp?: string;
}

/** The working tree, as the anchors layer reads it. */
export interface ProjectFiles {
  readonly root: string;
  /** The same array while no file changes. A large project may give one that is this old for each file. */
  list(toleratedMsPerFile: number): readonly DiskFile[];
  /** False when the last list was cut off. */
  isListedWhole(): boolean;
  find(path: string): DiskFile | 'folder' | undefined;
  isIgnored(path: string): boolean;
}

/** Snapshots of the files on disk, uncommitted edits included. */
export class WorkingCopy {
  private readonly listed = new WeakMap<readonly DiskFile[], Snapshot>();

  constructor(
    private readonly files: ProjectFiles,
    private readonly contents: Contents,
  ) {}

  /** The same object for as long as no file changes. */
  whole(toleratedMsPerFile: number): Snapshot {
    const listing = this.files.list(toleratedMsPerFile);
    const snapshot =
      this.listed.get(listing) ??
      this.snapshotOf(
        () => listing,
        (path) => this.files.find(path),
      );
    this.listed.set(listing, snapshot);
    return snapshot;
  }

  /** For one round of checks in known files. It looks at each on the disk once, and lists nothing unless asked. */
  glance(): Snapshot {
    const seen = new Map<string, ReturnType<ProjectFiles['find']>>();
    return this.snapshotOf(
      () => this.files.list(0),
      (path) => (seen.has(path) ? seen : seen.set(path, this.files.find(path))).get(path),
    );
  }

  private snapshotOf(list: () => readonly DiskFile[], find: ProjectFiles['find']): Snapshot {
    const versionOf = ({ path, size, stamp }: DiskFile): FileVersion => ({
      path,
      id: stamp && `${stamp} ${path}`,
      load: () => (size > LARGEST_FILE ? undefined : tryReadFile(join(this.files.root, path))),
    });
    return new Snapshot(
      {
        list: async (test) =>
          list()
            .filter(({ path }) => test(path))
            .map(versionOf),
        find: async (path) => {
          const found = find(path);
          return typeof found === 'object' ? versionOf(found) : found;
        },
      },
      this.contents,
    );
  }
}
