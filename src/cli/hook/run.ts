import { once } from 'node:events';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { answerTo, eventFrom } from '../../clients/hooks/dispatch';
import type { HookFlags } from '../../clients/hooks/event';
import { messageOf } from '../../core/errors';
import { textOf } from '../../core/json';
import { oneLine } from '../../core/text';
import { screen } from '../../engine/hooks/screen';
import { noteCall } from '../../platform/calls';
import { defaultHome } from '../../platform/home';
import { type HookJob, runInEngine } from './engine';
import { readPayload } from './input';

const DEADLINE_MS = 4_000;
const LONGEST_DEADLINE_MS = 600_000;

/** `screened`: it was seen to call for nothing, without the engine. */
export type Outcome = 'screened' | 'served' | 'ignored' | 'failed';

/** Answers one event. It never fails: a client may take any exit code but 0 as a refusal of the user's action. */
export async function runHook(args: readonly string[], assetsDir: string): Promise<Outcome> {
  const chosen = Number(process.env.MOORING_HOOK_DEADLINE_MS);
  const deadline = chosen > 0 ? Math.min(chosen, LONGEST_DEADLINE_MS) : DEADLINE_MS;
  const tooLate = `Gave up after ${deadline} ms. MOORING_HOOK_DEADLINE_MS allows more.`;
  const overdue = new Promise<never>((_, fail) => setTimeout(fail, deadline, tooLate).unref());
  try {
    return await Promise.race([serve(flagsIn(args), assetsDir), overdue]);
  } catch (error) {
    console.error(`mooring hook: ${oneLine(messageOf(error))}`);
    return 'failed';
  }
}

async function serve(flags: HookFlags, assetsDir: string): Promise<Outcome> {
  const event = eventFrom(await readPayload(), flags);
  if (!event) return 'ignored';
  noteCall(defaultHome(), { client: event.client, channel: 'hooks', folder: event.folder });
  const errand = await screen(event, { assetsDir });
  if (!errand) return 'screened';
  const run = errand.mayBeSlow ? runInThread : runInEngine;
  await run({ event, errand, assetsDir }, (text) => console.log(answerTo(event, text)));
  return 'served';
}

/** No timer can interrupt the replay of a long journal. But a thread takes longer to start than Node itself. */
async function runInThread(job: HookJob, say: (text: string) => void): Promise<void> {
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(join(job.assetsDir, 'hook-worker.cjs'), { workerData: job });
  await once(worker.on('message', say), 'exit');
}

/** Flags that this version does not know are passed over. */
function flagsIn(args: readonly string[]): HookFlags {
  const text = { type: 'string' } as const;
  const options = { client: text, event: text, project: text };
  const { values } = parseArgs({ args: [...args], options, strict: false });
  return { client: textOf(values.client), event: textOf(values.event), project: textOf(values.project) };
}
