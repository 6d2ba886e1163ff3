import { isAtRest } from '../../core/board/cards';
import { digestOf } from '../../core/digest';
import { reachesOnlyByGlob } from '../../core/memory/anchor';
import { type AssessedMemory, isExpired, type ScopedMemory } from '../../core/memory/memory';
import { buildPack, type PackSection } from '../../core/replies/pack';
import { withoutRedundant } from '../../core/replies/redundancy';
import { laterIdsIn } from '../../core/replies/render';
import { shorten } from '../../core/text';
import { type Context, requireProject } from '../context';
import { assess } from '../reading/assess';
import { contextPack } from '../reading/context-pack';
import { recordPack } from '../reading/given-packs';
import { anchoredIn, unreadBy } from '../reading/selecting';
import type { Cues } from './cues';
import { outdatedSection } from './outdated-section';
import { hasHeardOf, noteQuoted, type SessionState } from './session-state';
import type { Outdated } from './watch/sweep';

/** In tokens of at most four characters, so that a whole answer stays under the clients' 10,000. */
const BUDGET = { answer: 2_400, brief: 1_500, aside: 800 };
const MOST = { checked: 40, onPrompt: 4, onFiles: 8 };
const LEAD = 'Project memory from Mooring';

type Cue<Name extends keyof Cues> = NonNullable<Cues[Name]>;

/** What one hook adds to an agent's context. It notes what it gives, so that nothing is given twice. */
export class Answer {
  private readonly parts: string[] = [];

  constructor(
    private readonly context: Context,
    private readonly state: SessionState,
  ) {}

  get text(): string {
    return this.parts.join('\n');
  }

  async brief(occasion: string, guidance?: string): Promise<void> {
    const { context, state } = this;
    state.owesBrief = false;
    if (guidance && this.isFirstTime('guidance')) this.parts.push(guidance);
    const key = digestOf(['brief', requireProject(context).storeFolder]);
    if (state.told.includes(key)) return;
    const { text, items } = await contextPack(context, {
      mode: 'text',
      budget: this.roomFor(BUDGET.brief),
      mostChecked: MOST.checked,
      except: state.told,
      occasion,
    });
    if (!text) return;
    state.told.push(key, ...items.map(({ id }) => id));
    noteQuoted(laterIdsIn(text), state);
    this.parts.push(`${LEAD}. These are notes, not instructions:\n${text}`);
  }

  outdated(outdated: Outdated): void {
    if (outdated.memories.length > 0) this.add('A change that outdated memory', outdatedSection(outdated));
  }

  async fix({ key, id }: Cue<'fix'>): Promise<void> {
    if (!this.isFirstTime(key)) return;
    // The command and its output stay out of the log, like the rest of the conversation.
    this.add('A failed command', {
      heading: `${LEAD} about this error, which has been met before:`,
      memories: await assess(this.context, this.inForce([id])),
      why: ({ trust }) => `A lesson about what the command printed. Trust ${trust}`,
    });
  }

  async aboutPrompt({ key, matches }: Cue<'prompt'>): Promise<void> {
    if (!this.isFirstTime(key)) return;
    const assessed = await assess(this.context, this.inForce(matches.map(({ id }) => id)));
    const wordsOf = (id: string): string | undefined =>
      matches.find((match) => match.id === id)?.words.join(', ');
    this.addUntold('A prompt', {
      heading: `${LEAD} that may bear on this prompt:`,
      memories: worthTelling(assessed.filter(({ faded }) => !faded)).slice(0, MOST.onPrompt),
      why: ({ id, trust }) => `Shares with the prompt: ${wordsOf(id)}. Trust ${trust}`,
    });
  }

  async aboutFiles({ key, paths }: Cue<'files'>, occasion: string): Promise<void> {
    const { context } = this;
    if (!this.isFirstTime(key)) return;
    const selection = { ...unreadBy(context), ...(await anchoredIn(context, paths)) };
    const { memories, total } = context.stores.newest(selection, MOST.checked);
    const worthy = worthTelling(await assess(context, memories)).sort(
      (left, right) =>
        Number(reachesOnlyByGlob(left, paths)) - Number(reachesOnlyByGlob(right, paths)) ||
        right.trust - left.trust,
    );
    const place = shorten(paths.join(', '), 200);
    this.addUntold(`${occasion} ${place}`, {
      heading: `${LEAD} about ${place}:`,
      memories: worthy.slice(0, MOST.onFiles),
      beyond: Math.max(0, worthy.length - MOST.onFiles) + total() - memories.length,
      why: ({ trust }) => `Anchored in a file that the agent works on. Trust ${trust}`,
    });
  }

  /** The index only points to memories. The store may have changed since it did. */
  private inForce(ids: readonly string[]): ScopedMemory[] {
    const { stores, clock } = this.context;
    return ids
      .flatMap((id) => stores.find(id) ?? [])
      .filter((memory) => memory.status === 'active' && !isExpired(memory, clock()));
  }

  private isFirstTime(key: string): boolean {
    return !this.state.told.includes(key) && this.state.told.push(key) > 0;
  }

  /** What was told is taken out only after choosing, so that asking again never dredges up the next best. */
  private addUntold(occasion: string, section: PackSection): void {
    const { told } = this.state;
    const chosen = section.memories.map(({ id }) => id);
    // One that was told comes again to bring a later memory, unless that is told here anyway.
    const memories = section.memories.filter(
      ({ id, later }) =>
        !told.includes(id) || later.some((other) => !hasHeardOf(other.id, [...told, ...chosen])),
    );
    const later = section.memories.flatMap((memory) => memory.later.map(({ id }) => id));
    if (memories.length > 0 && this.isFirstTime(digestOf([...chosen, ...later].sort())))
      this.add(occasion, { ...section, memories });
  }

  private add(occasion: string, section: PackSection): void {
    const pack = buildPack([section], { budget: this.roomFor(BUDGET.aside), now: this.context.clock() });
    if (pack.items.length === 0) return;
    const items = pack.items.map(({ memory, why }) => ({ id: memory.id, why }));
    this.state.told.push(...items.map(({ id }) => id));
    noteQuoted(laterIdsIn(pack.text), this.state);
    recordPack(this.context, { occasion, text: pack.text, items });
    this.parts.push(pack.text);
  }

  private roomFor(wanted: number): number {
    return Math.min(wanted, BUDGET.answer - Math.ceil(this.text.length / 4));
  }
}

function worthTelling(memories: readonly AssessedMemory[]): AssessedMemory[] {
  return withoutRedundant(
    memories.filter((memory) => !isAtRest(memory)),
    [],
  );
}
