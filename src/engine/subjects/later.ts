import type { ScopedMemory } from '../../core/memory/memory';
import { lastWritten } from '../../core/standing/statement';
import { isComparable } from '../../core/upkeep/pairs';
import { type NearestTo, SHARE_OF_WORDS, subjectOf } from '../../core/upkeep/subjects';
import { idIn, type NeighbourLog, textKeyOf } from '../../store/neighbour-log';
import type { Store } from '../../store/store';
import { bothHold } from './both-hold';
import { neighbourLogOf } from './logs';

export interface Written {
  memory: ScopedMemory;
  /** When it came by its present text. */
  at: string;
}

const MOST_LATER = 3;
/** Bounds the work for one memory among very many that are alike. */
const MOST_FOLLOWED = 12;
const LONGEST_IMPORT_MS = 3_600_000;

/** Tells which memories of one store come later on a memory's subject, as this checkout has them now. For one read. */
export class LaterMemories {
  private readonly log: NeighbourLog;
  private readonly inForce = new Map<string, ScopedMemory | undefined>();

  constructor(
    private readonly store: Store,
    private readonly now: Date,
  ) {
    this.log = neighbourLogOf(store).catchUp();
  }

  /** Newest first. `opponents` are those that it is known to conflict with. */
  of(memory: ScopedMemory, opponents: readonly ScopedMemory[]): Written[] {
    if (!isComparable(memory, this.now)) return [];
    const key = textKeyOf(memory);
    this.inForce.set(key, memory);
    const declared = [...opponents, ...this.supersedersOf(memory)].map(textKeyOf);
    const keys = new Set([...subjectOf(key, this.nearestTo), ...declared, ...this.alikeInWords(key)]);
    if (keys.size === 0) return [];
    const { at } = this.written(memory);
    const later: Written[] = [];
    for (const candidate of keys) {
      const other = this.find(candidate);
      const written = other && this.written(other);
      if (!written || written.at <= at || this.standTogether(memory, written.memory)) continue;
      later.push(written);
      if (keys.size < MOST_FOLLOWED) for (const alike of this.alikeInWords(candidate)) keys.add(alike);
    }
    return later.sort((left, right) => right.at.localeCompare(left.at)).slice(0, MOST_LATER);
  }

  /** The ids of those that this memory is served with. */
  earlierThan(memory: ScopedMemory): string[] {
    const key = textKeyOf(memory);
    return [...new Set([...subjectOf(key, this.nearestTo), ...this.alikeInWords(key)])]
      .flatMap((candidate) => this.find(candidate) ?? [])
      .filter((other) => this.of(other, []).some((later) => later.memory.id === memory.id))
      .map(({ id }) => id);
  }

  private readonly nearestTo: NearestTo = (key, besides) =>
    this.log.inMeaning(key).find((near) => !besides.includes(near.key) && this.find(near.key));

  /** Shared words stand in until the meaning of both has been compared. */
  private alikeInWords(key: string): string[] {
    return this.log
      .inWords(key)
      .filter(
        (near) =>
          near.nearness >= SHARE_OF_WORDS.decisive ||
          !(this.log.wasCompared(near.key) && this.log.wasCompared(key)),
      )
      .slice(-MOST_FOLLOWED)
      .map((near) => near.key);
  }

  /** An agent's wish to supersede an approved memory waits for a person. */
  private supersedersOf({ id, pending }: ScopedMemory): ScopedMemory[] {
    if (pending?.fields.status !== 'superseded') return [];
    const { memories } = this.store;
    return memories
      .backlinks(id)
      .flatMap(({ relation, source }) => (relation === 'supersedes' && memories.find(source)) || []);
  }

  private standTogether(earlier: ScopedMemory, later: ScopedMemory): boolean {
    const isOneFile = earlier.origin !== undefined && earlier.origin.file === later.origin?.file;
    return isOneFile || this.wereOnlyReadInTurn(earlier, later) || bothHold(this.store, earlier.id, later.id);
  }

  /** The order in which one import reads its files says nothing. A date in a file does, and so does an edit since. */
  private wereOnlyReadInTurn(earlier: ScopedMemory, later: ScopedMemory): boolean {
    if (!earlier.origin || !later.origin || later.confirmedAt) return false;
    const apart = Date.parse(later.createdAt) - Date.parse(earlier.createdAt);
    return apart < LONGEST_IMPORT_MS && this.store.entries.cameTogether(earlier.id, later.id);
  }

  private find(key: string): ScopedMemory | undefined {
    if (!this.inForce.has(key)) {
      const memory = this.store.memories.find(idIn(key));
      const counts = memory && isComparable(memory, this.now) && textKeyOf(memory) === key;
      this.inForce.set(key, counts ? memory : undefined);
    }
    return this.inForce.get(key);
  }

  /** Confirming an old value against its code must not put it after its correction, so that does not count. */
  private written(memory: ScopedMemory): Written {
    if (!memory.confirmedAt || memory.origin) return { memory, at: lastWritten(memory) };
    const writing = this.store.entries
      .select({ memoryId: memory.id, except: 'undo' })
      .flatMap(({ changes, undone }) => (undone ? [] : changes))
      .flatMap((change) => {
        if (change.type === 'create') return change.memory.id === memory.id ? change.memory : [];
        return change.type === 'update' && change.id === memory.id ? change.after : [];
      })
      .find(({ text }) => text === memory.text);
    return { memory, at: writing?.confirmedAt ?? memory.createdAt };
  }
}
