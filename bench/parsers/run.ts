import { createContext, runInContext } from 'node:vm';
import { OPENINGS, PIECES } from './pieces';
import { READERS } from './readers';

const SHORT = 8_000;
const GROWTH = 4;
/** A run that is quicker than this when short is not tried again. */
const SUSPECT_MS = 20;
const PATIENCE_MS = 1_500;

const context = createContext();

/** Feeds each parser long runs of each piece, and reports those whose time grows faster than their length. */
export async function runParsersBenchmark(names: string[] = Object.keys(READERS)): Promise<void> {
  for (const [name, read] of Object.entries(READERS).filter(([name]) => names.includes(name))) {
    let slowest = 0;
    const faults = new Map<string, string>();
    for (const opening of OPENINGS) {
      for (const piece of PIECES.filter((one) => !faults.has(one) && (opening === '' || one.length === 1))) {
        const time = (length: number): number =>
          timeOf(() => read(`${opening}${piece.repeat(length / piece.length)}§\`\nb`));
        let short = time(SHORT);
        // The first time may include compiling.
        if (short > SUSPECT_MS && short < PATIENCE_MS) short = time(SHORT);
        slowest = Math.max(slowest, short);
        if (short < SUSPECT_MS) continue;
        let long = short < PATIENCE_MS ? time(SHORT * GROWTH) : short;
        // Collecting garbage can double one run.
        if (long > 2 * GROWTH * short && long < PATIENCE_MS) long = Math.min(long, time(SHORT * GROWTH));
        if (long > 2 * GROWTH * short || long >= PATIENCE_MS)
          faults.set(
            piece,
            `${JSON.stringify([opening, piece])} ${short.toFixed(0)} ms, then ${long.toFixed(0)} ms`,
          );
      }
    }
    console.log(
      `${name}: at most ${slowest.toFixed(0)} ms for ${SHORT} characters, ${faults.size} super-linear`,
    );
    for (const fault of faults.values()) console.log(`  ${fault}`);
  }
}

/** In processor time, so that a busy machine does not count. Only a timeout of `vm` can stop a regular expression. */
function timeOf(work: () => unknown): number {
  const before = process.cpuUsage();
  try {
    runInContext('work()', Object.assign(context, { work }), { timeout: 10 * PATIENCE_MS });
  } catch (error) {
    if ((error as { code?: string }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
  }
  return process.cpuUsage(before).user / 1000;
}
