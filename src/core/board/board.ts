import type { AnchorCheck, Freshness } from '../memory/anchor';
import type { Link, Memory } from '../memory/memory';
import type { AnchorNote } from '../standing/anchor-notes';
import type { Standing } from '../standing/standing';
import type { Mending } from '../upkeep/mending';
import type { AuditFinding } from './audit';
import type { CardFields, CardKind, State } from './cards';
import type { CheckStatus } from './checks';
import type { Plans } from './plan';

export interface Card
  extends CardFields,
    Pick<Memory, 'id' | 'title' | 'text' | 'tags' | 'source' | 'author' | 'review' | 'updatedAt'> {
  kind: CardKind;
  label: string;
  state: State;
  /** `stale` for evidence that is outdated or rests on something outdated, and otherwise its state. */
  shownState: State;
  /** All of them, also those to memories that are not on the board. */
  links: Link[];
  freshness: Freshness;
  standing: Standing;
  /** Without the stored excerpts. */
  checks: AnchorCheck[];
  /** One for each check. */
  anchorNotes: AnchorNote[];
  /** The changed or missing files that it rests on, however indirectly. */
  stalePlaces: string[];
  /** The memories that it rests on, which are outdated by something that they name. */
  outdatedSources: string[];
  /** A clause for each check that it rests on, and that has not passed. */
  unpassedChecks: string[];
  /** Of one that is outdated. */
  mending?: Mending;
  /** The first are about the findings of `mending`, one each. */
  warnings: string[];
}

export interface Board extends Plans {
  checks: CheckStatus[];
  /** In the order of saving. */
  cards: Card[];
  findings: AuditFinding[];
}

/** A card's links to other cards, both ways, as `supports CLM-001` and `resolved by ACT-002`. */
export function describeLinks(cards: readonly Card[]): Map<string, string[]> {
  const labels = new Map(cards.map(({ id, label }) => [id, label]));
  const described = new Map(cards.map(({ id }): [string, string[]] => [id, []]));
  for (const { id, label, links } of cards) {
    for (const { relation, target } of links.filter((link) => labels.has(link.target))) {
      described.get(id)?.push(`${relation.replace('_', ' ')} ${labels.get(target)}`);
      described.get(target)?.push(`${FROM_THE_TARGET[relation]} ${label}`);
    }
  }
  return described;
}

const FROM_THE_TARGET: Record<Link['relation'], string> = {
  supports: 'supported by',
  weakens: 'weakened by',
  threatens: 'threatened by',
  resolves: 'resolved by',
  derived_from: 'source of',
  supersedes: 'superseded by',
  relates_to: 'related to',
};
