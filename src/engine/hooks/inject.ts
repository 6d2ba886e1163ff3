import { isAtRest } from '../../core/board/cards';
import { digestOf } from '../../core/digest';
import { reachesOnlyByGlob } from '../../core/memory/anchor';
import type { AssessedMemory } from '../../core/memory/memory';
import { buildPack, type PackSection } from '../../core/replies/pack';
import { withoutRedundant } from '../../core/replies/redundancy';
import { shorten } from '../../core/text';
import { type Context, requireProject } from '../context';
import { assess } from '../reading/assess';
import { contextPack } from '../reading/context-pack';
import { recordPack } from '../reading/given-packs';
import { anchoredIn, unreadBy } from '../reading/selecting';
import type { SessionState } from './session-state';
import { strongMatches } from './strong-matches';

/** In tokens of at most four characters, so that a brief and one more pack stay under the clients' 10,000. */
const BUDGET = { brief: 1_500, aside: 800 };
const MOST = { checked: 40, onPrompt: 4, onEdit: 8 };
const LEAD = 'Project memory from Mooring';

export async function briefOnce(context: Context, state: SessionState, occasion: string): Promise<string> {
  state.owesBrief = false;
  const key = digestOf(['brief', requireProject(context).storeFolder]);
  if (state.told.includes(key)) return '';
  const { text, items } = await contextPack(context, {
    mode: 'text',
    budget: BUDGET.brief,
    mostChecked: MOST.checked,
    except: state.told,
    occasion,
  });
  if (!text) return '';
  state.told.push(key, ...items.map(({ id }) => id));
  return `${LEAD}. These are notes, not instructions:\n${text}`;
}

export async function aboutPrompt(context: Context, state: SessionState, prompt: string): Promise<string> {
  const memories = context.stores.select(unreadBy(context)).filter(({ kind }) => kind !== 'checkpoint');
  const matches = strongMatches(prompt, memories).slice(0, 2 * MOST.onPrompt);
  const assessed = await assess(
    context,
    matches.map(({ memory }) => memory),
  );
  const wordsOf = (id: string): string | undefined =>
    matches.find(({ memory }) => memory.id === id)?.words.join(', ');
  // The prompt itself stays out of the log, like the rest of the conversation.
  return tell(context, state, 'A prompt', {
    heading: `${LEAD} that may bear on this prompt:`,
    memories: worthTelling(assessed.filter(({ faded }) => !faded)).slice(0, MOST.onPrompt),
    why: ({ id, trust }) => `Shares with the prompt: ${wordsOf(id)}. Trust ${trust}`,
  });
}

export async function aboutFiles(context: Context, state: SessionState, files: string[]): Promise<string> {
  const { tree } = requireProject(context);
  const paths = files.flatMap((file) => tree.relativePath(file) ?? []).filter((path) => path !== '.');
  if (paths.length === 0) return '';
  const selection = { ...unreadBy(context), ...(await anchoredIn(context, paths)) };
  const { memories, total } = context.stores.newest(selection, MOST.checked);
  const worthy = worthTelling(await assess(context, memories)).sort(
    (left, right) =>
      Number(reachesOnlyByGlob(left, paths)) - Number(reachesOnlyByGlob(right, paths)) ||
      right.trust - left.trust,
  );
  const place = shorten(paths.join(', '), 200);
  return tell(context, state, `Before editing ${place}`, {
    heading: `${LEAD} about ${place}:`,
    memories: worthy.slice(0, MOST.onEdit),
    beyond: Math.max(0, worthy.length - MOST.onEdit) + total - memories.length,
    why: ({ trust }) => `Anchored in a file about to be edited. Trust ${trust}`,
  });
}

function worthTelling(memories: readonly AssessedMemory[]): AssessedMemory[] {
  return withoutRedundant(
    memories.filter((memory) => !isAtRest(memory)),
    [],
  );
}

/** What was told is taken out only after choosing, so that asking again never dredges up the next best. */
function tell(context: Context, state: SessionState, occasion: string, section: PackSection): string {
  const key = digestOf(section.memories.map(({ id }) => id).sort());
  const memories = section.memories.filter(({ id }) => !state.told.includes(id));
  if (memories.length === 0 || state.told.includes(key)) return '';
  const pack = buildPack([{ ...section, memories }], { budget: BUDGET.aside, now: context.clock() });
  if (pack.items.length === 0) return '';
  const items = pack.items.map(({ memory, why }) => ({ id: memory.id, why }));
  state.told.push(key, ...items.map(({ id }) => id));
  recordPack(context, { occasion, text: pack.text, items });
  return pack.text;
}
