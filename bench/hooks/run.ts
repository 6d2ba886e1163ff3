import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { getDefaultEnvironment } from '@modelcontextprotocol/client/stdio';
import { openEngine } from '../../src/engine/engine';
import { Corpus } from '../speed/corpus';
import { type Place, seedMooring, writeCode } from '../speed/seed';
import { casesIn, LESSON, RULE, writeRetry } from './cases';

const ASSETS = fileURLToPath(new URL('../../dist', import.meta.url));
const CLI = [process.execPath, join(ASSETS, 'cli.js')];
const SIZES = [1_000, 10_000];
const SAMPLES = 9;
/** The first hooks make the index, check every watched file and compile their code. */
const WARMING_ROUNDS = 2;

/**
 * Times whole `mooring hook` processes against a bare Node, each for a new session, in a repository with uncommitted
 * edits. Each round runs every case, so that a busy machine slows all alike.
 */
export async function runHooksBenchmark(): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'mooring-hooks-'));
  try {
    console.log('| Memories | Hook | Answers | ms | Times Node | As connected |\n|---|---|---|---|---|---|');
    for (const size of SIZES) {
      const user = join(scratch, `user-${size}`);
      mkdirSync(user);
      const place = { home: join(user, '.mooring'), folder: join(scratch, `project-${size}`) };
      const corpus = new Corpus();
      await fill(place, corpus, size);
      for (const row of measure(place.folder, user, corpus)) console.log(`| ${size} | ${row} |`);
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function measure(folder: string, user: string, corpus: Corpus): string[] {
  const env = {
    ...getDefaultEnvironment(),
    HOME: user,
    USERPROFILE: user,
    MOORING_HOOK_DEADLINE_MS: '60000',
  };
  const time = ([command = '', ...args]: string[], payload = {}): { ms: number; answer: string } => {
    const start = performance.now();
    const input = JSON.stringify({ cwd: folder, ...payload });
    const { stdout, stderr, status } = spawnSync(command, args, {
      input,
      env,
      cwd: folder,
      encoding: 'utf8',
    });
    if (stderr || status !== 0) throw new Error(stderr || `${command} failed.`);
    return { ms: performance.now() - start, answer: stdout };
  };
  time([...CLI, 'connect', 'claude-code', '--yes']);
  const { hooks } = JSON.parse(readFileSync(join(folder, '.claude/settings.json'), 'utf8'));
  const direct = [...CLI, 'hook'];
  const ways = [direct, ['sh', '-c', hooks.PostToolUse[0].hooks[0].command]];
  const cases = casesIn(folder, corpus).map((each) => ({ ...each, times: ways.map((): number[] => []) }));
  const bare: number[] = [];
  time(direct, { hook_event_name: 'SessionStart' });
  for (let round = -WARMING_ROUNDS; round < SAMPLES; round++) {
    for (const { name, speaks, prepare, times } of cases) {
      for (const [index, way] of ways.entries()) {
        const session = { session_id: `${name} ${round} ${index}` };
        const payload = prepare((earlier) => time(direct, { ...session, ...earlier }));
        const { ms, answer } = time(way, { ...session, ...payload });
        if (round < 0) continue;
        if (Boolean(answer) !== speaks) throw new Error(`${name}: ${answer || 'no answer'}`);
        times[index]?.push(ms);
      }
      bare.push(time([process.execPath, '-e', '0']).ms);
    }
  }
  return cases.map(({ name, speaks, times }) => {
    const medians = times.map(median);
    const ratios = medians.map((ms) => (ms / median(bare)).toFixed(1));
    return [name, speaks ? 'yes' : 'no', medians[0]?.toFixed(0), ...ratios].join(' | ');
  });
}

function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1] ?? Number.NaN;
}

async function fill(place: Place, corpus: Corpus, size: number): Promise<void> {
  const { folder } = place;
  await seedMooring(
    place,
    Array.from({ length: size }, () => corpus.memory()),
  );
  writeFileSync(join(folder, 'README.md'), '# Parts\n');
  writeRetry(folder, 3);
  const settings = ['user.name=Benchmark', 'user.email=benchmark@example.invalid', 'commit.gpgsign=false'];
  for (const command of [['init'], ['add', '--all'], ['commit', '-m', 'Start']]) {
    execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...command], {
      cwd: folder,
      stdio: 'pipe',
    });
  }
  const engine = await openEngine({ ...place, assetsDir: ASSETS });
  try {
    await engine.remember({ text: LESSON, kind: 'lesson' });
    await engine.remember(RULE);
    await engine.checkpoint({ done: 'Split the steps into parts', next: 'Change their factors' });
  } finally {
    await engine.close();
  }
  writeCode(folder, { factor: 3, step: 10 });
}
