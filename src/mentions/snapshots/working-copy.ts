import { join } from 'node:path';
import { tryReadFile } from '../../platform/files';
import { type Contents, type FileVersion, LARGEST_FILE } from './contents';
import { type PathTest, Snapshot } from './snapshot';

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
  private readonly passing = new Map<PathTest, { listing: readonly DiskFile[]; paths: string[] }>();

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
        (test) => listing.filter(({ path }) => test(path)),
        (path) => this.files.find(path),
      );
    this.listed.set(listing, snapshot);
    return snapshot;
  }

  /**
   * For one round of checks in a few files. It looks at each on the disk once, but takes their names from the last
   * list, however old that is.
   */
  glance(): Snapshot {
    const seen = new Map<string, ReturnType<ProjectFiles['find']>>();
    const find: ProjectFiles['find'] = (path) =>
      (seen.has(path) ? seen : seen.set(path, this.files.find(path))).get(path);
    const list = (test: PathTest): DiskFile[] => {
      const listing = this.files.list(Infinity);
      const known = this.passing.get(test);
      const paths = known?.listing === listing ? known.paths : listing.map(({ path }) => path).filter(test);
      this.passing.set(test, { listing, paths });
      return paths.map(find).filter((file) => typeof file === 'object');
    };
    return this.snapshotOf(list, find);
  }

  private snapshotOf(list: (test: PathTest) => readonly DiskFile[], find: ProjectFiles['find']): Snapshot {
    const versionOf = ({ path, size, stamp }: DiskFile): FileVersion => ({
      path,
      id: stamp && `${stamp} ${path}`,
      load: () => (size > LARGEST_FILE ? undefined : tryReadFile(join(this.files.root, path))),
    });
    return new Snapshot(
      {
        list: async (test) => list(test).map(versionOf),
        find: async (path) => {
          const found = find(path);
          return typeof found === 'object' ? versionOf(found) : found;
        },
      },
      this.contents,
    );
  }
}
