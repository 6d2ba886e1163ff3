import { describeCardFields, type State } from '../../core/board/cards';
import { shownState } from '../../core/board/graph';
import { isOpenHandoff } from '../../core/memory/checkpoints';
import type { AssessedMemory } from '../../core/memory/memory';
import { plainLines } from '../../core/memory/plain-words';
import { buildPack, type PackItem } from '../../core/replies/pack';
import { titled } from '../../core/text';
import type { Mending } from '../../core/upkeep/mending';
import type { Context } from '../context';
import { DEFAULT_BUDGET, MOST_CHECKED, pinnedIn } from '../reading/context-pack';
import { type MemorySummary, summaryOf } from '../reading/inspect';
import { mendingOf } from '../upkeep/mending';
import { briefSections } from './brief';

export interface BriefEntry
  extends MemorySummary,
    Pick<AssessedMemory, 'author' | 'updatedAt' | 'handoffTo' | 'standing' | 'warnings'> {
  /** Its headline, where the budget had no room for more. */
  text: string;
  state?: State;
  traits: string[];
  isOpenHandoff: boolean;
  /** Of one that is outdated, with the whole text that a correction would replace. */
  mending?: Mending & { text: string };
}

export interface BriefOutline {
  tokens: number;
  omitted: number;
  sections: { heading?: string; entries: BriefEntry[]; lines: readonly string[] }[];
}

/** The brief in parts, for showing to a person. */
export async function briefOutline(context: Context): Promise<BriefOutline> {
  const all = await briefSections(context, await pinnedIn(context), MOST_CHECKED);
  const { tokens, omitted, items } = buildPack(all, { budget: DEFAULT_BUDGET, now: context.clock() });
  const sections = all
    .map(({ heading, memories, lines = [] }) => ({
      heading: heading?.replace(/:$/, ''),
      entries: items.filter(({ memory }) => memories.includes(memory)).map((item) => entryOf(context, item)),
      lines,
    }))
    .filter(({ entries, lines }) => entries.length + lines.length > 0);
  return { tokens, omitted, sections };
}

function entryOf(context: Context, { memory, depth }: PackItem): BriefEntry {
  const { title, text, author, updatedAt, handoffTo, standing, warnings } = memory;
  const summary = summaryOf(memory);
  const whole = titled({ title, text: memory.origin ? plainLines(text).join('\n') : text });
  return {
    ...summary,
    ...{ author, updatedAt, handoffTo, standing, warnings },
    text: depth === 'full' ? whole : summary.headline,
    state: shownState(memory),
    traits: describeCardFields(memory),
    isOpenHandoff: isOpenHandoff(memory),
    mending: standing === 'outdated' ? { ...mendingOf(context, memory), text } : undefined,
  };
}
