import { groupBy } from '../collections';
import type { AssessedMemory, Relation } from '../memory/memory';
import { outdatedPlaces } from '../trust/warnings';
import type { State } from './cards';

const IN_HAND: readonly (State | undefined)[] = ['available', 'verified', 'provisional', 'stale'];

/** Whether evidence exists yet, and has not been thrown out. */
export function isInHand({ state }: AssessedMemory): boolean {
  return IN_HAND.includes(state);
}

/** The changed or missing code that outdates a memory or what it rests on, its own first. */
export function stalePlaces(memory: AssessedMemory): string[] {
  return [
    ...new Set([...outdatedPlaces(memory), ...memory.staleSources.flatMap(({ place }) => place ?? [])]),
  ];
}

/** What it rests on that is outdated by something that it names, and so has no place to show. */
export function outdatedSources({ staleSources }: AssessedMemory): string[] {
  return staleSources.flatMap(({ name, place, check }) => (place || check ? [] : [name]));
}

/** A clause for each check that it rests on, and that has not passed. */
export function unpassedChecks({ staleSources }: AssessedMemory): string[] {
  return [...new Set(staleSources.flatMap(({ check }) => check ?? []))];
}

/** Clauses that say what is outdated in or under a memory. None when nothing is. */
export function whyStale(memory: AssessedMemory): string[] {
  const places = stalePlaces(memory);
  return [
    ...(places.length > 0 ? [`${places.join(', ')} changed or went missing`] : []),
    ...memory.findings.flatMap(({ mention, message }) => (mention ? [message.replace(/\.$/, '')] : [])),
    ...outdatedSources(memory).map((name) => `it rests on ${name}, which is outdated`),
    ...unpassedChecks(memory),
  ];
}

/** The state to show: evidence reads as stale as soon as it, or something under it, is outdated. */
export function shownState(memory: AssessedMemory): State | undefined {
  return memory.kind === 'evidence' && isInHand(memory) && whyStale(memory).length > 0
    ? 'stale'
    : memory.state;
}

/** Whether evidence can carry a claim today. */
export function isLive(evidence: AssessedMemory): boolean {
  return (
    evidence.status === 'active' &&
    isInHand(evidence) &&
    shownState(evidence) !== 'stale' &&
    evidence.doubts.length === 0
  );
}

/** The cards of a board, with their links both ways. */
export class Graph {
  private readonly byId: Map<string, AssessedMemory>;
  private readonly incoming: Map<string, { relation: Relation; source: AssessedMemory }[]>;

  constructor(readonly cards: readonly AssessedMemory[]) {
    this.byId = new Map(cards.map((card) => [card.id, card]));
    const links = cards.flatMap((source) => source.links.map((link) => ({ ...link, source })));
    this.incoming = groupBy(links, ({ target }) => target);
  }

  ofKind(kind: AssessedMemory['kind']): AssessedMemory[] {
    return this.cards.filter((card) => card.kind === kind);
  }

  /** The cards that have such a link to `card`. */
  sources(card: AssessedMemory, relation: Relation): AssessedMemory[] {
    return (this.incoming.get(card.id) ?? [])
      .filter((link) => link.relation === relation)
      .map(({ source }) => source);
  }

  targets(card: AssessedMemory, relation: Relation): AssessedMemory[] {
    return card.links.flatMap((link) => (link.relation === relation && this.byId.get(link.target)) || []);
  }

  /** The cards that rest on `card`, however indirectly. */
  downstream(card: AssessedMemory): AssessedMemory[] {
    const reached = new Set([card]);
    for (const member of reached) {
      for (const next of [...this.targets(member, 'supports'), ...this.sources(member, 'derived_from')])
        reached.add(next);
    }
    return [...reached].slice(1);
  }
}
