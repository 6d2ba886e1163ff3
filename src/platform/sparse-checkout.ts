import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { runGit } from './git';

/** By path, the id of the content that git has for it. */
export type LeftOut = ReadonlyMap<string, string>;

const NOTHING: LeftOut = new Map();

/** Tells a file that is not checked out from one that is gone. Git is asked only where a checkout is sparse. */
export class SparseCheckout {
  private known: { stamp: string; files: Promise<LeftOut> } | undefined;

  /** `gitFolder` is this worktree's own. */
  constructor(
    private readonly root: string,
    private readonly gitFolder?: string,
  ) {}

  /** The same map for as long as git's index stays the same. */
  async leftOut(): Promise<LeftOut> {
    if (!this.gitFolder || !existsSync(join(this.gitFolder, 'info', 'sparse-checkout'))) return NOTHING;
    const index = statSync(join(this.gitFolder, 'index'), { throwIfNoEntry: false });
    const stamp = `${index?.ino} ${index?.size} ${index?.mtimeMs} ${index?.ctimeMs}`;
    if (this.known?.stamp !== stamp) this.known = { stamp, files: this.ask() };
    return this.known.files;
  }

  private async ask(): Promise<LeftOut> {
    const listing = (await runGit(this.root, ['ls-files', '-t', '--stage', '-z'])) ?? '';
    // An S marks what is left out. Links and submodules have other modes.
    const files = listing.matchAll(/(?:^|\0)S 100\d{3} (\w+) 0\t([^\0]+)/g);
    return new Map(Array.from(files, ([, id = '', path = '']) => [path, id]));
  }
}
