import { parseLabel } from '../core/board/cards';
import { MooringError } from '../core/errors';
import { normaliseId } from '../core/memory/ids';
import type { Actor, Scope, ScopedMemory } from '../core/memory/memory';
import { quote } from '../core/text';
import type { Selection } from '../store/sqlite/selection';
import type { Store } from '../store/store';

/** The project's store and the user's, read as one. */
export class Stores {
  /** The project's comes first. */
  constructor(
    readonly all: readonly Store[],
    readonly whyNoProject?: string,
  ) {}

  /** Without a scope, the one that new memories go to. */
  of(scope: Scope | undefined): Store {
    const [store] = this.within(scope ?? (this.whyNoProject ? 'project' : undefined));
    if (!store) throw noProjectError(this.whyNoProject);
    return store;
  }

  within(scope: Scope | undefined): Store[] {
    return this.all.filter((store) => !scope || store.scope === scope);
  }

  async catchUp(): Promise<void> {
    await Promise.all(this.all.map((store) => store.catchUp()));
  }

  select(selection: Selection, scope?: Scope): ScopedMemory[] {
    return this.within(scope).flatMap((store) => store.memories.select(selection));
  }

  /** The most recently saved or changed first, and how many match in all. */
  newest(selection: Selection, most: number): { memories: ScopedMemory[]; total(): number } {
    const parts = this.all.map((store) => store.memories.newest(selection, most));
    const memories = parts
      .flatMap((part) => part.memories)

      // Not by locale, whose rules take longer to load than all of this.
      .sort((left, right) => Date.parse(right.updatedAt) - Date.parse(left.updatedAt));
    return {
      memories: memories.slice(0, most),
      total: () => parts.reduce((sum, { total }) => sum + total(), 0),
    };
  }

  find(id: string): ScopedMemory | undefined {
    for (const store of this.all) {
      const memory = store.memories.find(id);
      if (memory) return memory;
    }
    return undefined;
  }

  /** Tags under the names that a person chose for them. */
  canonicalTags(tags: readonly string[]): string[] {
    const aliasOf = (tag: string): string | undefined =>
      this.all.map((store) => store.records.get('tagAliases', tag)).find(Boolean);
    return [...new Set(tags.map((tag) => aliasOf(tag) ?? tag))];
  }

  /** The memory that a caller named by id or label, if they may see it. */
  require(reference: string, actor: Actor): ScopedMemory {
    const id = normaliseId(reference);
    const label = parseLabel(id);
    const memory = label ? this.within('project')[0]?.memories.withLabel(label) : this.find(id);
    if (!memory) {
      throw new MooringError(
        'not-found',
        `No memory has the id ${quote(reference)}. Ids look like m-1a2b3c4d or CLM-001: use recall to find the right one.`,
      );
    }
    if (!isVisibleTo(memory, actor)) {
      throw new MooringError(
        'refused',
        `${memory.id} is only proposed. Ask the user to approve it in Mooring.`,
      );
    }
    return memory;
  }
}

/** A proposal is held back from agents, except from the conversation that made it. */
export function isVisibleTo(memory: ScopedMemory, actor: Actor): boolean {
  if (memory.status !== 'proposed' || actor.type !== 'agent') return true;
  return actor.session !== undefined && memory.author.session === actor.session;
}

export function noProjectError(
  why = 'No project is open. Open a folder, or use the "user" scope.',
): MooringError {
  return new MooringError('invalid', why);
}
