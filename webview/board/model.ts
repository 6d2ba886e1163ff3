import type { AuditFinding, AuditRule } from '../../src/core/board/audit';
import type { Board, Card } from '../../src/core/board/board';
import { type CardKind, describeCardFields, isAtRest } from '../../src/core/board/cards';
import { groupBy } from '../../src/core/collections';
import { currentPlace } from '../../src/core/trust/warnings';
import type { Tie } from '../../src/protocol/board';
import { lookOfState } from '../shared/card-state';

export interface AuditedCard extends Card {
  /** Those that ask for something to be done about this card. */
  findings: AuditFinding[];
}

/** What the pane is about. */
export interface Focus {
  selected?: string;
  /** The selected card, or a new one. */
  editing?: 'selected' | NewCard;
}

export interface NewCard {
  kind: CardKind;
  tie?: Tie;
}

export interface BoardFilter {
  words: string;
  onlyFlagged?: boolean;
  hidesSettled?: boolean;
  onlyChain?: boolean;
}

export const RULE_NAMES: Record<AuditRule, string> = {
  'private-in-visible-source': 'Private file',
  'stale-evidence': 'Stale evidence',
  'claim-without-evidence': 'No evidence',
  'claim-weakened': 'Weakened by evidence',
  'risk-without-action': 'No action',
  'evidence-without-claim': 'Bears on no claim',
  'evidence-without-source': 'No source',
  'overdue-action': 'Overdue',
  'handoff-not-picked-up': 'Handoff waiting',
  'gate-contradicted': 'Contradicts the gate',
  'worktree-without-exit': 'No exit condition',
};

/** Settled cards come last. */
export function auditedCards({ cards, findings }: Board): AuditedCard[] {
  const concerns = findings.flatMap((finding) =>
    // That rule goes on to name the evidence against the claim, with which nothing is wrong.
    (finding.rule === 'claim-weakened' ? finding.ids.slice(0, 1) : finding.ids).map((id) => ({
      id,
      finding,
    })),
  );
  const byCard = groupBy(concerns, ({ id }) => id);
  return cards
    .map((card) => ({ ...card, findings: (byCard.get(card.id) ?? []).map(({ finding }) => finding) }))
    .sort((left, right) => Number(isAtRest(left)) - Number(isAtRest(right)));
}

export function isFlagged(card: AuditedCard): boolean {
  return card.findings.length > 0 || (card.warnings.length > 0 && !isAtRest(card));
}

export function passes(card: AuditedCard, { words, onlyFlagged, hidesSettled }: BoardFilter): boolean {
  if ((onlyFlagged && !isFlagged(card)) || (hidesSettled && isAtRest(card))) return false;
  if (!words.trim()) return true;
  const about = [
    ...[card.label, card.id, card.title, card.text, card.command, ...card.tags],
    ...[card.standing, card.shownState, lookOfState(card.shownState).label, ...describeCardFields(card)],
    ...[...card.checks.map(currentPlace), ...card.stalePlaces],
    ...card.findings.map(({ rule }) => RULE_NAMES[rule]),
  ]
    .join('\n')
    .toLowerCase();
  return words
    .toLowerCase()
    .split(/\s+/)
    .every((word) => about.includes(word));
}

/** A card's own links, then those of other cards to it. */
export function tiesOf(card: Card, cards: readonly Card[]): Tie[] {
  return [
    ...card.links.map(({ relation, target }): Tie => ({ relation, direction: 'out', other: target })),
    ...cards.flatMap(({ id, links }) =>
      links
        .filter(({ target }) => target === card.id)
        .map(({ relation }): Tie => ({ relation, direction: 'in', other: id })),
    ),
  ];
}

/** A tie as the link that is stored. */
export function linkOf(
  { id }: Card,
  { relation, direction, other }: Tie,
): { id: string; relation: Tie['relation']; target: string } {
  return direction === 'out' ? { id, relation, target: other } : { id: other, relation, target: id };
}

/** The anchor to jump to: one that outdates the card, or else an edited one, before the others. Negative when there is none. */
export function sourceIndexOf({ checks, anchorNotes }: Card): number {
  const openable = [...checks.keys()].filter(
    (index) => checks[index]?.now && anchorNotes[index] !== 'pattern',
  );
  const first = (note: string): number | undefined => openable.find((index) => anchorNotes[index] === note);
  return first('changed') ?? first('edited') ?? openable[0] ?? -1;
}
