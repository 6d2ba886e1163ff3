import type { DurableNote } from '../../core/capture/finding';
import {
  type Excerpt,
  INSTRUCTIONS,
  lengthOf,
  notesIn,
  questionAbout,
} from '../../core/capture/model-question';
import { digestOf } from '../../core/digest';
import { messageOf } from '../../core/errors';
import { harmless } from '../../core/replies/harmless';
import { count } from '../../core/text';
import type { Assistant } from '../upkeep/assist';

export interface NamedAssistant extends Assistant {
  /** Another model reads everything again. */
  id: string;
}

interface Asking {
  assistant: NamedAssistant;
  /** Gains what is answered now. */
  asked: Set<string>;
  onProgress(done: number, total: number): void;
  onProblem(message: string): void;
  signal?: AbortSignal;
}

/** Of the excerpts in one request, which then fits the smallest models that editors offer. */
const REQUEST_CHARACTERS = 12_000;

/** Has a model read the excerpts that it has not seen, in their order. Whatever goes wrong, the rules' result stands. */
export async function askModel(
  excerpts: readonly Excerpt[],
  { assistant, asked, onProgress, onProblem, signal }: Asking,
): Promise<{ found: { note: DurableNote; excerpt: Excerpt }[]; modelCalls: number }> {
  const markOf = (excerpt: Excerpt): string => digestOf([assistant.id, INSTRUCTIONS, excerpt]);
  const unseen = new Map(excerpts.map((excerpt) => [markOf(excerpt), excerpt]));
  for (const mark of asked) unseen.delete(mark);
  const all = inRequests([...unseen.values()]);
  const requests = all.slice(0, assistant.maxCalls);
  const result: Awaited<ReturnType<typeof askModel>> = { found: [], modelCalls: 0 };
  for (const request of requests) {
    if (signal?.aborted) return result;
    onProgress(result.modelCalls++, requests.length);
    let answer: string;
    try {
      answer = await assistant.ask(harmless(questionAbout(request)));
    } catch (error) {
      if (!signal?.aborted)
        onProblem(`The language model did not answer, so the rules' result stands: ${messageOf(error)}`);
      return result;
    }
    const notes = notesIn(answer, request);
    if (notes) for (const excerpt of request) asked.add(markOf(excerpt));
    else onProblem("One of the language model's answers made no sense. The next run asks again.");
    result.found.push(...(notes ?? []));
  }
  if (all.length > requests.length)
    onProblem(
      `The language model needs ${count(all.length - requests.length, 'more request')} to read the rest. Run this again to go on.`,
    );
  return result;
}

function inRequests(excerpts: readonly Excerpt[]): Excerpt[][] {
  const requests: Excerpt[][] = [];
  let room = 0;
  for (const excerpt of excerpts) {
    if (lengthOf(excerpt) > room) {
      requests.push([]);
      room = REQUEST_CHARACTERS;
    }
    requests.at(-1)?.push(excerpt);
    room -= lengthOf(excerpt);
  }
  return requests;
}
