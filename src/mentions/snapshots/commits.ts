import { LRUCache } from 'lru-cache';
import { atMost } from '../../platform/lru';
import { type Contents, type FileVersion, LARGEST_FILE } from './contents';
import type { GitObjects } from './git-objects';
import { type PathTest, Snapshot } from './snapshot';

/** By name, the id of each entry of a folder. A submodule is a folder without an id. */
type Tree = Map<string, { id?: string; isFolder: boolean }>;

/** Snapshots of commits. They share the folders that are the same, so one more costs little. */
export class Commits {
  private readonly snapshots = new LRUCache<string, Snapshot>({ max: 48 });
  private readonly trees = new LRUCache<string, Promise<Tree>>(atMost(10_000));
  private readonly listings = new LRUCache<string, Map<PathTest, Promise<FileVersion[]>>>(atMost(10_000));

  constructor(
    private readonly objects: GitObjects,
    private readonly contents: Contents,
  ) {}

  at(commit: string): Snapshot {
    const known = this.snapshots.get(commit);
    if (known) return known;
    const root = this.objects.read(commit).then((bytes) => /^tree (\w+)/.exec(bytes?.toString() ?? '')?.[1]);
    const snapshot = new Snapshot(
      {
        list: async (test) => this.list(await root, '', test),
        find: async (path) => this.find(await root, path),
      },
      this.contents,
    );
    this.snapshots.set(commit, snapshot);
    return snapshot;
  }

  private async find(root: string | undefined, path: string): Promise<FileVersion | 'folder' | undefined> {
    let entry: ReturnType<Tree['get']> = { id: root, isFolder: true };
    for (const name of path.split('/'))
      entry = entry?.isFolder ? (await this.tree(entry.id)).get(name) : undefined;
    return entry && (entry.isFolder ? 'folder' : this.version(path, entry.id ?? ''));
  }

  private list(id: string | undefined, prefix: string, test: PathTest): Promise<FileVersion[]> {
    const byTest = this.listings.get(`${id} ${prefix}`) ?? new Map<PathTest, Promise<FileVersion[]>>();
    const files =
      byTest.get(test) ??
      this.tree(id).then(async (tree) => {
        const own: FileVersion[] = [];
        const below: Promise<FileVersion[]>[] = [];
        for (const [name, { id = '', isFolder }] of tree) {
          if (isFolder) below.push(this.list(id, `${prefix}${name}/`, test));
          else if (test(prefix + name)) own.push(this.version(prefix + name, id));
        }
        return own.concat(...(await Promise.all(below)));
      });
    this.listings.set(`${id} ${prefix}`, byTest.set(test, files));
    return files;
  }

  private version(path: string, id: string): FileVersion {
    const load = async (): Promise<Buffer | undefined> => {
      const bytes = await this.objects.read(id);
      return bytes && bytes.length <= LARGEST_FILE ? bytes : undefined;
    };
    return { path, id, load };
  }

  private tree(id: string | undefined): Promise<Tree> {
    if (!id) return Promise.resolve(new Map());
    const tree = this.trees.get(id) ?? this.objects.read(id).then((bytes) => parseTree(bytes, id.length / 2));
    this.trees.set(id, tree);
    return tree;
  }
}

/** Each entry is `MODE NAME`, a zero, and the bytes of an id. */
function parseTree(bytes: Buffer | undefined, idBytes: number): Tree {
  const tree: Tree = new Map();
  for (let start = 0; bytes && start < bytes.length; ) {
    const [space, zero] = [bytes.indexOf(32, start), bytes.indexOf(0, start)];
    if (space < 0 || zero < space) break;
    const mode = bytes.toString('latin1', start, space);
    start = zero + 1 + idBytes;
    tree.set(bytes.toString('utf8', space + 1, zero), {
      id: mode === '160000' ? undefined : bytes.toString('hex', zero + 1, start),
      isFolder: mode === '40000' || mode === '160000',
    });
  }
  return tree;
}
