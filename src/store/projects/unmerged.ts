import { join } from 'node:path';
import { tryReadFile } from '../../platform/files';
import { runGit } from '../../platform/git';
import { type Checkout, currentBranch, type GitFolders } from './checkout';

/** What is learned on these holds for the branches that start from them. */
const TRUNKS = ['main', 'master', 'trunk', 'develop'];

/** What the disk knows of a branch, which may be deleted. */
interface Trace {
  /** Its last commit. Absent when that is unknown, or when it was deleted without a commit of its own. */
  tip?: string;
  /** When this worktree last left it. */
  leftAt?: string;
}

/**
 * Those of `branches` whose work is not known to be in this checkout. A squashed or rebased branch is among them,
 * since its commits are not. Git is not asked about the current branch and trunks.
 */
export async function unmergedAmong(
  checkout: Checkout,
  branches: ReadonlySet<string>,
): Promise<Map<string, Trace>> {
  const { root, git } = checkout;
  const sides = [...branches].filter((branch) => !TRUNKS.includes(branch));
  if (!git || sides.length === 0) return new Map();
  const trunk = /origin\/(.+)/.exec(textOf(git.common, 'refs/remotes/origin/HEAD'))?.[1];
  const own = [trunk, currentBranch(checkout)];
  const others = sides.filter((branch) => !own.includes(branch));
  if (others.length === 0) return new Map();
  const state = stateOf(git);
  const traces = state ? tracesOf(git, others) : await tracesByGit(root, others);
  const tips = [...traces.values()].flatMap(({ tip }) => tip ?? []);
  const ahead = tips.length > 0 ? await commitsAhead(root, tips, state) : '';
  return new Map([...traces].filter(([, { tip }]) => !tip || ahead?.includes(tip) !== false));
}

/** By the state of HEAD, so that a host that stays up asks once. */
let last: { question: string; answer: Promise<string | undefined> } | undefined;

function commitsAhead(root: string, tips: readonly string[], state: string): Promise<string | undefined> {
  const question = [root, state, ...tips].join(' ');
  if (last?.question !== question || !state)
    last = { question, answer: runGit(root, ['rev-list', '--ignore-missing', ...tips, '^HEAD', '--']) };
  return last.answer;
}

/** Empty where the refs are not kept in files. */
function stateOf(git: GitFolders): string {
  const head = textOf(git.own, 'HEAD').trim();
  return head.startsWith('ref: ')
    ? (commitAt(git, head.slice(5), textOf(git.common, 'packed-refs')) ?? '')
    : head;
}

function tracesOf(git: GitFolders, branches: readonly string[]): Map<string, Trace> {
  const switches = [
    ...textOf(git.own, 'logs/HEAD').matchAll(
      /^(\w+) (\w+) .* (\d+) \S+\tcheckout: moving from (\S+) to (\S+)$/gm,
    ),
  ].map(([, before, after, seconds, from, to]) => ({ before, after, seconds, from, to }));
  const packed = textOf(git.common, 'packed-refs');
  return new Map(
    branches.map((branch) => {
      const left = switches.findLast(({ from }) => from === branch);
      const start = switches.find(({ to }) => to === branch)?.after;
      const tip =
        commitAt(git, `refs/heads/${branch}`, packed) ??
        commitAt(git, `refs/remotes/origin/${branch}`, packed) ??
        (left?.before === start ? undefined : left?.before);
      // The log counts in whole seconds.
      const leftAt = left && new Date((Number(left.seconds) + 1) * 1000).toISOString();
      return [branch, { tip, leftAt }];
    }),
  );
}

async function tracesByGit(root: string, branches: readonly string[]): Promise<Map<string, Trace>> {
  const listing = await runGit(root, ['for-each-ref', '--format=%(objectname) %(refname)', 'refs/heads']);
  return new Map(
    branches.map((branch) => [branch, { tip: listedAt(`refs/heads/${branch}`, listing ?? '') }]),
  );
}

function listedAt(ref: string, listing: string): string | undefined {
  const end = listing.indexOf(` ${ref}\n`);
  return end < 0 ? undefined : listing.slice(listing.lastIndexOf('\n', end) + 1, end);
}

function commitAt(git: GitFolders, ref: string, packed: string): string | undefined {
  // A teammate's memory can name any branch.
  if (/\.\.|\\/.test(ref)) return undefined;
  return /^[\da-f]{40,64}/.exec(textOf(git.common, ref) || (listedAt(ref, packed) ?? ''))?.[0];
}

function textOf(folder: string, path: string): string {
  return tryReadFile(join(folder, path))?.toString() ?? '';
}
