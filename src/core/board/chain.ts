import { groupBy } from '../collections';
import type { Relation } from '../memory/memory';
import type { Card } from './board';

type Linked = Pick<Card, 'id' | 'links'>;

/** A link between two cards, pointing from the one that bears on the other. */
export interface Bearing {
  from: string;
  to: string;
  relation: Relation;
}

export function bearingsOf(cards: readonly Linked[]): Bearing[] {
  const ids = new Set(cards.map(({ id }) => id));
  return cards.flatMap(({ id, links }) =>
    links
      .filter(({ target }) => ids.has(target))
      .map(({ relation, target }) =>
        relation === 'derived_from' ? { from: target, to: id, relation } : { from: id, to: target, relation },
      ),
  );
}

/**
 * A card, all that it bears on, all that bears on any of those, and its `relates_to` neighbours. Two claims
 * that merely share evidence stay apart, or one chain would soon be the whole board.
 */
export function chainOf(cards: readonly Linked[], id: string): Set<string> {
  const bearings = bearingsOf(cards);
  const firm = bearings.filter(({ relation }) => relation !== 'relates_to');
  const chain = reach(reach([id], firm), reversed(firm));
  for (const { from, to } of bearings) if (from === id || to === id) chain.add(from).add(to);
  return chain;
}

/** The groups of cards that no link joins, in the order of their first cards. */
export function islandsOf(cards: readonly Linked[]): Set<string>[] {
  const bearings = bearingsOf(cards);
  const bothWays = [...bearings, ...reversed(bearings)];
  const islands: Set<string>[] = [];
  for (const { id } of cards) {
    if (!islands.some((island) => island.has(id))) islands.push(reach([id], bothWays));
  }
  return islands;
}

function reversed(bearings: readonly Bearing[]): Bearing[] {
  return bearings.map(({ from, to, relation }) => ({ from: to, to: from, relation }));
}

function reach(start: Iterable<string>, bearings: readonly Bearing[]): Set<string> {
  const onward = groupBy(bearings, ({ from }) => from);
  const reached = new Set(start);
  for (const id of reached) for (const { to } of onward.get(id) ?? []) reached.add(to);
  return reached;
}
