import { LRUCache } from 'lru-cache';
import { runGit } from '../../platform/git';
import { Commits } from './commits';
import type { Contents } from './contents';
import { GitObjects } from './git-objects';
import type { Snapshot } from './snapshot';

export interface Commit {
  id: string;
  /** In milliseconds. */
  time: number;
}

export interface BlamedLine {
  text: string;
  commit: Commit;
}

/** What a commit did to a file. */
export interface FileChange {
  path: string;
  /** Of a file that it renamed: the old path, and how alike the two are, up to 100. */
  from?: string;
  likeness?: number;
}

/** What git knows of the past. Without git, or in a folder that is no repository, that is nothing. */
export class History {
  private readonly objects: GitObjects;
  private readonly commits: Commits;
  private readonly answers = new LRUCache<string, Promise<unknown>>({ max: 300 });

  constructor(
    private readonly root: string | undefined,
    contents: Contents,
  ) {
    this.objects = new GitObjects(root ?? '');
    this.commits = new Commits(this.objects, contents);
  }

  async head(): Promise<string | undefined> {
    return (await this.git('rev-parse', '--verify', '--quiet', 'HEAD')).trim() || undefined;
  }

  at(commit: string): Snapshot {
    return this.commits.at(commit);
  }

  /** The states that this branch has been in, the newest first. */
  line(head: string): Promise<Commit[]> {
    return this.once(['rev-list', '--first-parent', '--timestamp', head, '--'], (output) =>
      Array.from(output.matchAll(/^(\d+) (\w+)/gm), ([, time, id = '']) => ({
        id,
        time: Number(time) * 1000,
      })),
    );
  }

  /** The committed lines of a file, each with the commit that wrote it. Moving or indenting is no writing. */
  blame(head: string, path: string): Promise<BlamedLine[]> {
    const flags = ['--porcelain', '-w', '-M', '--no-textconv', '--no-ignore-revs-file'];
    return this.once(['blame', ...flags, head, '--', path], (output) => {
      const times = new Map<string, number>();
      let id = '';
      // Without its zeros, a file in UTF-16 reads well enough to tell its lines apart.
      return output
        .replaceAll('\0', '')
        .split('\n')
        .flatMap((line) => {
          id = /^([0-9a-f]{40,64}) \d+ \d+/.exec(line)?.[1] ?? id;
          if (line.startsWith('committer-time ')) times.set(id, Number(line.split(' ')[1]) * 1000);
          return line.startsWith('\t')
            ? [{ text: line.slice(1), commit: { id, time: times.get(id) ?? 0 } }]
            : [];
        });
    });
  }

  /** The files that are new or different in `after`. */
  changes(before: string, after: string): Promise<FileChange[]> {
    const flags = ['-r', '-z', '-M', '--name-status', '--no-ext-diff', '--no-textconv', '--diff-filter=d'];
    return this.once(['diff-tree', ...flags, before, after], (output) =>
      Array.from(
        output.matchAll(/R(\d+)\0([^\0]+)\0([^\0]+)\0|[A-Z]\0([^\0]+)\0/g),
        ([, likeness, from, to = '', path]) =>
          path ? { path } : { path: to, from, likeness: Number(likeness) },
      ),
    );
  }

  /** The files that a sparse checkout leaves out. */
  async leftOut(): Promise<string[]> {
    return Array.from(
      (await this.git('ls-files', '-t', '-z')).matchAll(/(?:^|\0)S ([^\0]+)/g),
      ([, path = '']) => path,
    );
  }

  async isShallow(): Promise<boolean> {
    return (await this.git('rev-parse', '--is-shallow-repository')).trim() === 'true';
  }

  close(): void {
    this.objects.close();
  }

  private async git(...args: string[]): Promise<string> {
    return (this.root && (await runGit(this.root, args))) ?? '';
  }

  /** For questions about given commits, whose answers never change. */
  private once<Value>(args: string[], parse: (output: string) => Value): Promise<Value> {
    const key = args.join('\0');
    const answer = this.answers.get(key) ?? this.git(...args).then(parse);
    this.answers.set(key, answer);
    return answer as Promise<Value>;
  }
}
