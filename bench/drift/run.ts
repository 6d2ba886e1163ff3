import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { WorkingTree } from '../../src/anchors/working-tree';
import { type Anchor, type AnchorCheck, formatPlace, hasDrifted } from '../../src/core/memory/anchor';
import { reformat } from './reformat';
import { fetchRelease, HISTORIES, type History } from './releases';
import type { Timings } from './time-checks';
import { functionsIn, type KnownFunction } from './truth';

const ASSETS = fileURLToPath(new URL('../../dist', import.meta.url));
const TIMED_ANCHORS = 1000;

interface Case {
  /** `gone`: the file no longer has a function of that name. */
  truth: 'changed' | 'untouched' | 'reformatted' | 'gone';
  name: string;
  check: AnchorCheck;
  fileChanged: boolean;
}

/** Anchors every function of an old release, then checks the anchors against a new release and a formatter's output. */
export async function runDriftBenchmark(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'mooring-drift-'));
  try {
    const released = new Map<string, Case[]>();
    const formatted = new Map<string, Case[]>();
    for (const history of HISTORIES) {
      const { name, language, from, to } = history;
      const old = copyRelease(history, from, join(scratch, 'old', name));
      const restyled = copyRelease(history, from, join(scratch, 'formatted', name));
      await reformat(restyled);
      const anchors = await anchorEveryFunction(old);
      const next = copyRelease(history, to, join(scratch, 'new', name));
      released.set(`${name} ${from} to ${to} (${language})`, await judge(anchors, old, next));
      formatted.set(`${name} ${from} (${language})`, await judge(anchors, old, restyled));
    }
    printAccuracy('From one release to another', released);
    printAccuracy('Through Prettier and Ruff', formatted);
    printGone([...released.values()].flat());
    await printTimings(scratch);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function copyRelease({ name, sources }: History, version: string, folder: string): string {
  cpSync(join(fetchRelease(name, version), sources), folder, { recursive: true });
  return folder;
}

/** By the lines that the other parser gives, so that our own naming of symbols picks no cases. */
async function anchorEveryFunction(folder: string): Promise<Map<KnownFunction, Anchor>> {
  const tree = new WorkingTree(folder, ASSETS);
  const anchors = new Map<KnownFunction, Anchor>();
  for (const known of functionsIn(folder).values()) {
    if (known) anchors.set(known, await capture(tree, formatPlace({ path: known.path, lines: known.lines })));
  }
  return anchors;
}

async function capture(tree: WorkingTree, spec: string): Promise<Anchor> {
  const captured = await tree.capture(spec);
  if ('problem' in captured) throw new Error(captured.problem);
  return captured.anchor;
}

async function judge(anchors: Map<KnownFunction, Anchor>, before: string, after: string): Promise<Case[]> {
  const functions = functionsIn(after);
  const checks = await new WorkingTree(after, ASSETS).check([...anchors.values()]);
  return [...anchors.keys()].flatMap((old, index): Case[] => {
    const name = `${old.path}#${old.name}`;
    const now = functions.get(name);
    const check = checks[index];
    if (!check || (!now && functions.has(name))) return [];
    const sameFile =
      existsSync(join(after, old.path)) &&
      readFileSync(join(before, old.path)).equals(readFileSync(join(after, old.path)));
    return [{ truth: truthOf(old, now), name, check, fileChanged: !sameFile }];
  });
}

function truthOf(old: KnownFunction, now: KnownFunction | undefined): Case['truth'] {
  if (!now) return 'gone';
  if (now.tree !== old.tree) return 'changed';
  return now.text === old.text ? 'untouched' : 'reformatted';
}

function printAccuracy(title: string, casesByPackage: Map<string, Case[]>): void {
  const all = [...casesByPackage.values()].flat();
  const row = (label: string, cases: Case[], flags: (each: Case) => boolean): string[] => [
    label,
    ...(['changed', 'untouched', 'reformatted'] as const).map((truth) => {
      const among = cases.filter((each) => each.truth === truth);
      const flagged = among.filter(flags).length;
      return among.length === 0
        ? 'none'
        : `${flagged} of ${among.length} (${((100 * flagged) / among.length).toFixed(1)}%)`;
    }),
  ];
  const byAnchor = ({ check }: Case): boolean => hasDrifted(check.state);
  printTable(
    title,
    ['Functions', 'Changed: caught', 'Untouched: false alarms', 'Reformatted: false alarms'],
    [
      ...[...casesByPackage].map(([label, cases]) => row(label, cases, byAnchor)),
      row('**All**', all, byAnchor),
      row('All, by the rule "the file changed"', all, ({ fileChanged }) => fileChanged),
    ],
  );
  for (const each of all) {
    const isWrong = each.truth !== 'gone' && byAnchor(each) !== (each.truth === 'changed');
    if (isWrong) console.error(`${each.name} is ${each.truth}, but was judged ${each.check.state}`);
  }
}

function printGone(cases: Case[]): void {
  const gone = cases.filter(({ truth }) => truth === 'gone');
  const states = ['missing', 'changed', 'moved', 'fresh'];
  const counts = states.map((state) => String(gone.filter(({ check }) => check.state === state).length));
  printTable('Functions whose name left their file', states, [counts]);
}

/** On all the packages as one project. */
async function printTimings(scratch: string): Promise<void> {
  const old = join(scratch, 'old');
  const all = [...(await anchorEveryFunction(old)).values()];
  const anchors = Array.from(
    { length: TIMED_ANCHORS },
    (_, index) => all[Math.floor((index * all.length) / TIMED_ANCHORS)],
  );
  writeFileSync(join(old, 'gone.js'), 'function gone(ledger) { return ledger.reconcile(7); }');
  const gone = await capture(new WorkingTree(old, ASSETS), 'gone.js#gone');
  rmSync(join(old, 'gone.js'));

  const script = fileURLToPath(new URL('time-checks.ts', import.meta.url));
  const trees = { old: 'Unchanged', new: 'The later releases', formatted: 'Every file reformatted' };
  const rows = Object.entries(trees).map(([folder, label]) => {
    const args = ['--import', import.meta.resolve('tsx'), script, join(scratch, folder), ASSETS];
    const output = execFileSync(process.execPath, args, {
      input: JSON.stringify({ anchors, gone }),
      encoding: 'utf8',
    });
    const { coldMs, coldCpuMs, warmMedianMs, warmP95Ms }: Timings = JSON.parse(output);
    return [label, coldMs.toFixed(0), coldCpuMs.toFixed(0), warmMedianMs.toFixed(2), warmP95Ms.toFixed(2)];
  });
  const files = new Set(anchors.map((anchor) => anchor?.path)).size;
  printTable(
    `Checking ${TIMED_ANCHORS} anchors in ${files} files`,
    [
      'Working tree',
      'All, cold (ms)',
      'Its processor time (ms)',
      'Ten again, one missing: median (ms)',
      '95th percentile (ms)',
    ],
    rows,
  );
}

function printTable(title: string, header: string[], rows: string[][]): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`### ${title}\n\n${lines.join('\n')}\n`);
}
