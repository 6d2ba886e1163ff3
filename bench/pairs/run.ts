import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Engine, openEngine } from '../../src/engine/engine';

const ASSETS = fileURLToPath(new URL('../../dist', import.meta.url));

/** Each names a file of model-written, model-labelled pairs. */
const LABELS = ['conflicts', 'repeats', 'identical', 'compatible', 'corrections'] as const;
type Label = (typeof LABELS)[number];
type Outcome = 'merged' | 'conflict' | 'offered' | 'left';

interface Judged {
  label: Label;
  outcome: Outcome;
}

/** Saves all pairs into one store, so that each statement has to find its partner among the others. */
export async function runPairsBenchmark(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'mooring-pairs-'));
  const folder = join(scratch, 'project');
  mkdirSync(folder);
  const engine = await openEngine({ home: join(scratch, 'home'), folder, assetsDir: ASSETS });
  try {
    report(await judge(engine));
  } finally {
    await engine.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

function pairsOf(label: Label): string[][] {
  const lines = readFileSync(new URL(`${label}.txt`, import.meta.url), 'utf8')
    .trim()
    .split(/\r?\n/);
  return lines.map((line) => line.split(' | '));
}

async function judge(engine: Engine): Promise<Judged[]> {
  const saved: { label: Label; ids: string[] }[] = [];
  for (const label of LABELS) {
    for (const texts of pairsOf(label)) {
      const ids: string[] = [];
      for (const text of texts) ids.push((await engine.remember({ text })).id);
      saved.push({ label, ids });
    }
  }
  const { notices } = await engine.tidy();
  if (notices.length > 0) throw new Error(`Upkeep did not run in full: ${notices.join(' ')}`);
  const queue = await engine.review();
  const active = new Set((await engine.list()).map(({ id }) => id));

  const outcomeOf = (ids: string[]): Outcome => {
    if (ids[0] === ids[1] || !ids.every((id) => active.has(id))) return 'merged';
    const types = queue.filter((item) => ids.every((id) => item.ids.includes(id))).map(({ type }) => type);
    if (types.includes('conflict')) return 'conflict';
    return types.includes('merge') ? 'offered' : 'left';
  };
  return saved.map(({ label, ids }) => ({ label, outcome: outcomeOf(ids) }));
}

function report(judged: Judged[]): void {
  const row = (name: string, labels: Label[], outcome: Outcome, target: string): void => {
    const pairs = judged.filter(({ label }) => labels.includes(label));
    const hits = pairs.filter((pair) => pair.outcome === outcome).length;
    console.log(
      `| ${name} | ${hits} of ${pairs.length} | ${((100 * hits) / pairs.length).toFixed(1)}% | ${target} |`,
    );
  };
  console.log(`| ${judged.length} model-labelled pairs | Pairs | Share | Target |\n|---|---|---|---|`);
  row('Conflicts raised', ['conflicts'], 'conflict', 'at least 80%');
  row('Reworded repeats offered', ['repeats'], 'offered', 'at least 80%');
  row('False conflicts', ['repeats', 'identical', 'compatible'], 'conflict', 'at most 5%');
  row('False conflicts among the near misses alone', ['compatible'], 'conflict', '');
  row('Wrong automatic merges', ['conflicts', 'repeats', 'compatible', 'corrections'], 'merged', 'none');
  row('Identical texts merged', ['identical'], 'merged', '');
  row('Near misses offered as repeats', ['compatible'], 'offered', '');
  row('Conflicts offered as repeats', ['conflicts'], 'offered', '');
  row('Corrections offered as repeats', ['corrections'], 'offered', '');
  row('Corrections called conflicts', ['corrections'], 'conflict', '');
}
