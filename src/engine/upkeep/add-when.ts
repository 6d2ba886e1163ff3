import { groupBy } from '../../core/collections';
import { messageOf } from '../../core/errors';
import { updateOf } from '../../core/journal/entry';
import type { ScopedMemory } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { harmless } from '../../core/replies/harmless';
import { NOTES_A_QUESTION, whenQuestion, whensIn } from '../../core/upkeep/when-question';
import type { Context } from '../context';
import type { ProgressListener } from '../health/status';
import { asUpkeep, writeEntry } from '../memories/writing';
import { inForce } from '../reading/selecting';
import type { Assistant } from './assist';

export interface LackingWhen {
  /** How many memories a language model can be asked about. */
  open: number;
  /** These are left alone: a new line in their files would cost them every teammate's approval. */
  shared: number;
}

export interface AddWhenInput {
  assistant: Assistant;
  onProgress?: ProgressListener;
  signal?: AbortSignal;
}

export interface AddedWhen extends LackingWhen {
  added: number;
  /** What to undo. */
  entryIds: string[];
  /** Why it ended early. */
  failure?: string;
}

export function lackingWhen(context: Context): LackingWhen {
  const lacking = withoutWhen(context);
  const shared = lacking.filter((memory) => memory.shared).length;
  return { open: lacking.length - shared, shared };
}

/** Has a language model write `when` for the memories that lack it. What it wrote before a stop or failure is kept. */
export async function addWhen(context: Context, input: AddWhenInput): Promise<AddedWhen> {
  requirePerson(context.actor, 'send memories to a language model');
  const { lines, failure } = await askForLines(
    withoutWhen(context).filter(({ shared }) => !shared),
    input,
  );
  const entryIds: string[] = [];
  let added = 0;
  for (const [scope, memories] of groupBy(lines.keys(), (memory) => memory.scope)) {
    // As upkeep, since a person's edit would approve memories that they have not read.
    const destination = { scope, reason: 'A language model said when it will be needed' };
    const { result, entryId } = await writeEntry(asUpkeep(context), destination, ({ find }) => {
      const changes = memories.flatMap((asked) => {
        const memory = find(asked.id);
        const isAsAsked = memory?.text === asked.text && !memory.when && !memory.shared;
        return isAsAsked ? updateOf(memory, { when: lines.get(asked) }) : [];
      });
      return { action: 'revise', changes, result: changes.length };
    });
    added += result;
    if (entryId) entryIds.push(entryId);
  }
  return { ...lackingWhen(context), added, entryIds, failure };
}

/** Newest first. A checkpoint is found by its branch, and soon replaced. */
function withoutWhen(context: Context): ScopedMemory[] {
  return context.stores.all
    .flatMap(({ memories }) => memories.select(inForce(context)))
    .filter(({ when, kind }) => !when && kind !== 'checkpoint')
    .sort((left, right) => right.createdAt.localeCompare(left.createdAt));
}

async function askForLines(
  memories: readonly ScopedMemory[],
  { assistant, onProgress, signal }: AddWhenInput,
): Promise<{ lines: Map<ScopedMemory, string>; failure?: string }> {
  const total = Math.min(memories.length, assistant.maxCalls * NOTES_A_QUESTION);
  const lines = new Map<ScopedMemory, string>();
  for (let done = 0; done < total && !signal?.aborted; done += NOTES_A_QUESTION) {
    onProgress?.(done, total);
    const notes = memories.slice(done, done + NOTES_A_QUESTION);
    try {
      const answer = await assistant.ask(harmless(whenQuestion(notes)));
      for (const [memory, line] of whensIn(answer, notes)) lines.set(memory, line);
    } catch (error) {
      const failure = signal?.aborted ? undefined : `The language model did not answer: ${messageOf(error)}`;
      return { lines, failure };
    }
  }
  return { lines };
}
