import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { groupBy } from '../../src/core/collections';
import { lint } from '../../src/engine/standing/lint';

const ASSETS = fileURLToPath(new URL('../../dist', import.meta.url));

interface Line {
  repo: string;
  file: string;
  /** The commit at which the line is looked at. */
  stale: string;
  line: number;
  label: 'stale' | 'true';
  kind: string;
  referent: string;
}

/** Lints each labelled line's file at the labelled commit, with nothing imported or remembered before. */
export async function runStaleLinesBenchmark(dataFolder: string, repositories: string): Promise<void> {
  const lines: Line[] = readFileSync(join(dataFolder, 'stale-lines.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const flagged = new Map<Line, string>();
  for (const [repo, ofRepo] of groupBy(lines, (line) => line.repo)) {
    const folder = mkdtempSync(join(tmpdir(), 'mooring-bench-'));
    try {
      const git = (...args: string[]): unknown => execFileSync('git', args, { cwd: folder, stdio: 'pipe' });
      git('clone', '--quiet', '--shared', '--no-checkout', cloneOf(repo, repositories), '.');
      for (const [commit, ofCommit] of groupBy(ofRepo, ({ stale }) => stale)) {
        git('update-ref', '--no-deref', 'HEAD', commit);
        // It fails for a clone that lacks large files, but writes all the others.
        spawnSync('git', ['checkout', '--quiet', '--force'], { cwd: folder });
        const paths = [...new Set(ofCommit.map(({ file }) => join(folder, file)))];
        const { findings } = await lint({ folder, assetsDir: ASSETS, paths });
        for (const line of ofCommit) {
          const finding = findings.find((one) => one.file === line.file && one.line === line.line);
          if (finding) flagged.set(line, finding.message);
        }
      }
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
  report(lines, flagged);
}

function cloneOf(repo: string, repositories: string): string {
  const folder = [repo, repo.replace('/', '+'), basename(repo)]
    .map((name) => resolve(repositories, name))
    .find(existsSync);
  if (!folder) throw new Error(`Clone ${repo} into ${repositories} first.`);
  return folder;
}

function report(lines: readonly Line[], flagged: ReadonlyMap<Line, string>): void {
  const share = (some: readonly Line[]): string =>
    `${some.filter((line) => flagged.has(line)).length} of ${some.length}`;
  const stale = lines.filter(({ label }) => label === 'stale');
  console.log('| Lines | Flagged |\n|---|---|');
  console.log(`| False | ${share(stale)} |`);
  for (const [kind, ofKind] of groupBy(stale, (line) => line.kind))
    console.log(`| - ${kind} | ${share(ofKind)} |`);
  console.log(`| True | ${share(lines.filter(({ label }) => label === 'true'))} |\n`);
  for (const line of lines.filter((one) => flagged.has(one) !== (one.label === 'stale'))) {
    const place = `${line.repo} ${line.stale.slice(0, 7)} ${line.file}:${line.line}`;
    console.log(
      flagged.has(line) ? `False alarm: ${place} ${flagged.get(line)}` : `Missed: ${place} ${line.referent}`,
    );
  }
}
