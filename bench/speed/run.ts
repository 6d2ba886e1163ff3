import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { throwAwayFolder } from '../../scripts/throw-away';
import { formatNumber } from '../../src/core/text';
import { Corpus } from './corpus';
import { CONTENDERS, type Contender, installPeers, MODEL_IDLE_MS, type ToolCall } from './servers';

const SAMPLES = 100;
/** A session seldom asks more, and a new process is at its slowest. */
const FIRST_SEARCHES = 40;
const STARTS = 5;
const REST_MS = 2 * MODEL_IDLE_MS;

type Figures = Record<string, number | undefined>;

interface Connection {
  client: Client;
  call(call: ToolCall): Promise<string>;
  megabytes(): number | undefined;
}

/** Runs Mooring and its peers one after another, through one MCP client, on the same texts and questions. */
export async function runSpeedBenchmark(sizes: readonly number[]): Promise<void> {
  installPeers();
  const scratch = throwAwayFolder();
  for (const size of sizes) {
    const corpus = new Corpus();
    const texts = Array.from({ length: size }, () => corpus.memory());
    const columns: Figures[] = [];
    for (const [index, contender] of CONTENDERS.entries()) {
      const folder = join(scratch, `${size}-${index}`);
      mkdirSync(folder);
      await fill(contender, folder, texts);
      columns.push(await measure(contender, folder, size));
    }
    console.log(
      `| At ${formatNumber(size)} memories | ${CONTENDERS.map(({ name }) => name).join(' | ')} |\n|---|---|---|---|`,
    );
    for (const row of Object.keys(columns[0] ?? {})) {
      const cells = columns.map(({ [row]: value }) =>
        value === undefined ? 'n/a' : value.toFixed(value < 100 ? 1 : 0),
      );
      console.log(`| ${row} | ${cells.join(' | ')} |`);
    }
    console.log();
  }
}

async function fill(contender: Contender, folder: string, texts: readonly string[]): Promise<void> {
  if (contender.seed) return contender.seed(folder, texts);
  const { client, call } = await connect(contender, folder);
  for (const [number, text] of texts.entries()) await call(contender.write(text, number));
  await client.close();
}

async function measure(contender: Contender, folder: string, size: number): Promise<Figures> {
  const corpus = new Corpus(size + 1);
  const starts = await timeEach(STARTS, async (stop) => {
    const { client } = await connect(contender, folder);
    await client.listTools();
    stop();
    await client.close();
  });
  const idle = await connect(contender, folder);
  await idle.call(contender.write(corpus.memory(), size));
  const idleMegabytes = idle.megabytes();
  await idle.client.close();

  const launchedAt = performance.now();
  const { client, call, megabytes } = await connect(contender, folder);
  // An answer that came before the model had loaded says so, and does not count.
  while (/still loading/.test(await call(contender.search(corpus.question()))));
  const firstAnswer = performance.now() - launchedAt;
  const searches = await timeEach(SAMPLES, () => call(contender.search(corpus.question())));
  const { searchWith } = contender;
  const worded = searchWith
    ? await timeEach(SAMPLES, () =>
        call(searchWith(corpus.question(), [corpus.question(), corpus.question()])),
      )
    : [];
  const writes = await timeEach(SAMPLES, (_, sample) =>
    call(contender.write(corpus.memory(), size + 1 + sample)),
  );
  const busyMegabytes = megabytes();
  await sleep(REST_MS);
  const restedMegabytes = megabytes();
  await client.close();
  return {
    'Write, median ms': percentile(writes, 0.5),
    'Write, p95 ms': percentile(writes, 0.95),
    'Search, median of the first 40, ms': percentile(searches.slice(0, FIRST_SEARCHES), 0.5),
    'Search, median ms': percentile(searches, 0.5),
    'Search, p95 ms': percentile(searches, 0.95),
    'Search with two other wordings, median ms': percentile(worded, 0.5),
    'Start to `tools/list`, median ms': percentile(starts, 0.5),
    'Start to first full answer, ms': firstAnswer,
    'Memory with the store open, MB': idleMegabytes,
    'Memory after searching and writing, MB': busyMegabytes,
    'Memory when idle again, MB': restedMegabytes,
  };
}

async function connect(contender: Contender, folder: string): Promise<Connection> {
  const client = new Client({ name: 'benchmark', version: '1.0.0' });
  const transport = new StdioClientTransport(contender.launch(folder));
  await client.connect(transport);
  return {
    client,
    call: async (call) => {
      const { content, isError } = await client.callTool({ ...call });
      const text = content.map((block) => (block.type === 'text' ? block.text : '')).join('');
      if (isError) throw new Error(`${contender.name} failed: ${text}`);
      return text;
    },
    megabytes: () => (process.platform === 'win32' ? undefined : megabytesOf(Number(transport.pid))),
  };
}

/** The resident memory of a process and its children. */
function megabytesOf(server: number): number {
  const rows = String(execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=']))
    .trim()
    .split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .reduce(
      (sum, [pid, parent, kilobytes = 0]) =>
        sum + (pid === server || parent === server ? kilobytes / 1024 : 0),
      0,
    );
}

/** The clock stops when `work` ends, or earlier when it calls `stop`. */
async function timeEach(
  samples: number,
  work: (stop: () => void, sample: number) => Promise<unknown>,
): Promise<number[]> {
  const times: number[] = [];
  for (let sample = 0; sample < samples; sample++) {
    const start = performance.now();
    const stop = (): void => {
      times[sample] ??= performance.now() - start;
    };
    await work(stop, sample);
    stop();
  }
  return times;
}

function percentile(times: readonly number[], share: number): number | undefined {
  return times.toSorted((left, right) => left - right)[Math.floor(times.length * share)];
}
