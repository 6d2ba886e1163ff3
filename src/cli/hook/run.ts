import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { answerTo, eventFrom } from '../../clients/hooks/dispatch';
import type { HookFlags } from '../../clients/hooks/event';
import { messageOf } from '../../core/errors';
import { textOf } from '../../core/json';
import { oneLine } from '../../core/text';
import { readPayload } from './input';
import type { HookJob } from './worker';

const DEADLINE_MS = 4_000;
const LONGEST_DEADLINE_MS = 600_000;

/** Answers one event. It never fails: a client may take any exit code but 0 as a refusal of the user's action. */
export async function runHook(args: readonly string[], assetsDir: string): Promise<void> {
  if (/^(?:off|0|false|no)$/i.test(process.env.MOORING_HOOKS?.trim() ?? '')) return;
  const chosen = Number(process.env.MOORING_HOOK_DEADLINE_MS);
  const deadline = chosen > 0 ? Math.min(chosen, LONGEST_DEADLINE_MS) : DEADLINE_MS;
  const tooLate = `Gave up after ${deadline} ms. MOORING_HOOK_DEADLINE_MS allows more.`;
  const overdue = sleep(deadline, tooLate, { ref: false });
  const problem = await Promise.race([serve(flagsIn(args), assetsDir).catch(messageOf), overdue]);
  if (problem) console.error(`mooring hook: ${oneLine(problem)}`);
}

async function serve(flags: HookFlags, assetsDir: string): Promise<undefined> {
  const event = eventFrom(await readPayload(), flags);
  if (!event) return;
  // In a thread of its own, since no timer can interrupt the replay of a long journal.
  const workerData: HookJob = { event, assetsDir };
  const worker = new Worker(join(assetsDir, 'hook-worker.cjs'), { workerData });
  worker.on('message', (text: string) => console.log(answerTo(event, text)));
  await once(worker, 'exit');
}

/** Flags that this version does not know are passed over. */
function flagsIn(args: readonly string[]): HookFlags {
  const text = { type: 'string' } as const;
  const options = { client: text, event: text, project: text };
  const { values } = parseArgs({ args: [...args], options, strict: false });
  return { client: textOf(values.client), event: textOf(values.event), project: textOf(values.project) };
}
