import { execFileSync } from 'node:child_process';
import type { CodeChange } from '../../src/core/standing/change';
import { type DocumentedFunction, functionsOf } from './doc-comments';

const SPAN_SECONDS = 90 * 86_400;
const SAMPLED_COMMITS = 200;
const MIN_COMMENT_WORDS = 5;
const MAX_FILE_LENGTH = 300_000;
const CODE = /\.(?:[cm]?[jt]sx?|py|go|rs|rb)$/;
const NOT_THE_PRODUCT = /(?:^|[/._])(?:tests?|spec|fixtures|vendor|dist|generated|min)[/._]/;

/** A function that changed, with the doc comment that it had before. */
export interface MinedChange extends CodeChange {
  over: 'one commit' | '90 days';
  /** `corrected`: it lost a word. A comment that only grew is of neither kind, and is left out. */
  comment: 'stayed' | 'corrected';
}

type Step = [from: string, to: string];

export async function mineChanges(repository: string): Promise<MinedChange[]> {
  const git = (...args: string[]): string =>
    execFileSync('git', ['-C', repository, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });
  const steps = [
    ['one commit', sampledCommits(git('rev-list', '--no-merges', '--parents', 'HEAD'))],
    ['90 days', spans(git('rev-list', '--first-parent', '--timestamp', 'HEAD'))],
  ] as const;
  const changes: MinedChange[] = [];
  for (const [over, pairs] of steps) {
    for (const pair of pairs) {
      for (const row of rowsOf(git('diff-tree', '-r', '--no-renames', '--diff-filter=M', ...pair))) {
        const [, , oldBlob = '', newBlob = '', , path = ''] = row;
        if (!CODE.test(path) || NOT_THE_PRODUCT.test(path)) continue;
        const [before = '', after = ''] = [oldBlob, newBlob].map((blob) => git('cat-file', 'blob', blob));
        if (Math.max(before.length, after.length) > MAX_FILE_LENGTH) continue;
        const now = await functionsOf(path, after);
        for (const [name, old] of await functionsOf(path, before)) {
          const change = changeOf(old, now.get(name));
          if (change) changes.push({ ...change, path, over });
        }
      }
    }
  }
  return changes;
}

function rowsOf(output: string): string[][] {
  return output.split('\n').flatMap((line) => (line ? [line.split(/\s/)] : []));
}

/** Spread evenly over the whole history. */
function sampledCommits(log: string): Step[] {
  const steps = rowsOf(log).flatMap(([commit, parent]): Step[] =>
    commit && parent ? [[parent, commit]] : [],
  );
  const stride = Math.ceil(steps.length / SAMPLED_COMMITS);
  return steps.filter((_, index) => index % stride === 0);
}

/** Back to back, from the newest commit. */
function spans(log: string): Step[] {
  const steps: Step[] = [];
  let end: { time: number; commit: string } | undefined;
  for (const [time, commit = ''] of rowsOf(log)) {
    if (end && end.time - Number(time) < SPAN_SECONDS) continue;
    if (end) steps.push([commit, end.commit]);
    end = { time: Number(time), commit };
  }
  return steps;
}

function changeOf(
  old: DocumentedFunction,
  now: DocumentedFunction | undefined,
): Omit<MinedChange, 'path' | 'over'> | undefined {
  if (!now?.comment || now.fingerprint === old.fingerprint) return undefined;
  const [oldWords, newWords] = [wordsOf(old.comment), wordsOf(now.comment)];
  if (oldWords.length < MIN_COMMENT_WORDS) return undefined;
  const change = { statement: old.comment, before: old.code, after: now.code };
  if (oldWords.join(' ') === newWords.join(' ')) return { ...change, comment: 'stayed' };
  return oldWords.some((word) => !newWords.includes(word)) ? { ...change, comment: 'corrected' } : undefined;
}

function wordsOf(comment: string): string[] {
  return comment.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
}
