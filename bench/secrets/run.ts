import { readFileSync } from 'node:fs';
import { findSecrets, redactSecrets } from '../../src/core/secrets/redact';
import { paragraphsIn } from './paragraphs';
import { makeSecret, seeded } from './values';

const SETS = ['tuning', 'unseen'];
const VALUES_PER_CONTEXT = 20;
/** A secret counts as redacted only if no piece this long is left. */
const TELLING_PIECE = 6;

interface Context {
  template: string;
  shape: string;
}

/** How many made-up secrets are redacted, and how often real source and documentation is. */
export async function runSecretsBenchmark(clones: string | undefined): Promise<void> {
  for (const set of SETS) reportMadeUp(set);
  if (clones) reportRealText(clones);
  else console.log('Real text not run: it needs a folder of clones. Use "--repos CLONES".');
}

function reportMadeUp(set: string): void {
  const contexts: Context[] = readFileSync(new URL(`${set}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const random = seeded(1);
  let missed = 0;
  for (const { template, shape } of contexts) {
    const secrets = Array.from({ length: VALUES_PER_CONTEXT }, () => makeSecret(shape, random));
    const kept = secrets.filter((secret) => survives(secret, template)).length;
    if (kept > VALUES_PER_CONTEXT / 4) console.log(`Missed ${kept}: ${shape} in ${JSON.stringify(template)}`);
    missed += kept;
  }
  const total = contexts.length * VALUES_PER_CONTEXT;
  const share = (100 * (1 - missed / total)).toFixed(1);
  console.log(`\n${set}: ${share}% of ${total} secrets in ${contexts.length} contexts redacted\n`);
}

function survives(secret: string, template: string): boolean {
  const { text } = redactSecrets(template.replaceAll('{SECRET}', () => secret));
  const length = Math.min(TELLING_PIECE, secret.length);
  return Array.from({ length: secret.length - length + 1 }, (_, at) => secret.slice(at, at + length)).some(
    (piece) => text.includes(piece) && !template.includes(piece),
  );
}

/** Lists every hit, since only a reader can tell a false one from a test's password. */
function reportRealText(clones: string): void {
  const totals = { paragraphs: 0, characters: 0, hits: 0, ms: 0 };
  for (const { place, text } of paragraphsIn(clones)) {
    const started = performance.now();
    const spans = findSecrets(text);
    totals.ms += performance.now() - started;
    totals.paragraphs++;
    totals.characters += text.length;
    totals.hits += spans.length;
    for (const { start, end } of spans) {
      const shown = `${text.slice(Math.max(0, start - 45), start)}«${text.slice(start, Math.min(end, start + 40))}»`;
      console.log(`Hit: ${shown.replace(/\s+/g, ' ')}\t${place}`);
    }
  }
  const { paragraphs, characters, hits, ms } = totals;
  console.log(
    `\n${hits} redactions in ${paragraphs} paragraphs, true or false: ${((1000 * hits) / paragraphs).toFixed(2)} in 1,000.`,
    `${((1e6 * ms) / characters).toFixed(0)} ms for a million characters.`,
  );
}
