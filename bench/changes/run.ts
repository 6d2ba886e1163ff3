import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type CodeChange, judgeChange } from '../../src/core/standing/change';
import { type MinedChange, mineChanges } from './history';

const HERE = fileURLToPath(new URL('.', import.meta.url));
/** The rules were developed on these and on tuning.jsonl, so their figures are kept apart. */
const TUNED_ON = new Set(
  `vibe-kanban basic-memory crush n8n-mcp claude-task-master github-mcp-server worktrunk typescript-sdk
  ccusage`.split(/\s+/),
);

interface WrittenChange extends CodeChange {
  label: 'falsified' | 'harmless';
}

/** How often a change to code makes a statement on it outdated. `folder` holds clones of git repositories. */
export async function runChangesBenchmark(folder: string | undefined): Promise<void> {
  reportWritten();
  const names = folder ? readdirSync(folder).filter((name) => existsSync(join(folder, name, '.git'))) : [];
  if (folder && names.length > 0) await reportHistory(folder, names.sort());
  else console.log('\nReal history was not run: it needs a folder of git repositories.');
}

function reportWritten(): void {
  console.log('| Model-written, model-labelled | Falsifying: outdated | Harmless: outdated |\n|---|---|---|');
  for (const name of readdirSync(HERE).filter((file) => file.endsWith('.jsonl'))) {
    const lines = readFileSync(join(HERE, name), 'utf8').trim().split(/\r?\n/);
    const changes = lines.map((line): WrittenChange => JSON.parse(line));
    const shares = ['falsified', 'harmless'].map((wanted) =>
      shareOutdated(changes.filter(({ label }) => label === wanted)),
    );
    printRow(name, ...shares);
  }
  printRow('Target', 'at least 80%', '');
}

async function reportHistory(folder: string, names: readonly string[]): Promise<void> {
  console.log(
    '\n| Doc comments called outdated | Stayed, one commit | Stayed, 90 days | Corrected, one commit | Corrected, 90 days |\n|---|---|---|---|---|',
  );
  const tuned: MinedChange[][] = [];
  const others: MinedChange[][] = [];
  for (const name of names) {
    const changes = await mineChanges(join(folder, name));
    const isTunedOn = TUNED_ON.has(name.slice(name.indexOf('+') + 1));
    (isTunedOn ? tuned : others).push(changes);
    printRow(isTunedOn ? `${name} (tuned on)` : name, ...sharesOf(changes));
  }
  printRow(`All ${tuned.length} tuned on`, ...sharesOf(tuned.flat()));
  printRow(`All ${others.length} others`, ...sharesOf(others.flat()));
  printRow('Target', 'at most 15%', 'at most 15%', '', '');
  reportTime([...tuned, ...others].flat());
}

function sharesOf(changes: readonly MinedChange[]): string[] {
  return ['stayed', 'corrected'].flatMap((comment) =>
    ['one commit', '90 days'].map((over) =>
      shareOutdated(changes.filter((change) => change.comment === comment && change.over === over)),
    ),
  );
}

function shareOutdated(changes: readonly CodeChange[]): string {
  if (changes.length === 0) return 'none';
  const { length } = changes.filter((change) => judgeChange(change));
  return `${length} of ${changes.length} (${((100 * length) / changes.length).toFixed(1)}%)`;
}

function reportTime(changes: readonly CodeChange[]): void {
  const times = changes.map((change) => {
    const start = performance.now();
    judgeChange(change);
    return performance.now() - start;
  });
  times.sort((a, b) => a - b);
  const [median, slow] = [0.5, 0.95].map((share) => times[Math.floor(times.length * share)]?.toFixed(2));
  if (median)
    console.log(`\nOne judgement takes ${median} ms (median), and ${slow} ms at the 95th percentile.`);
}

function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}
