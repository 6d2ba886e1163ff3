import { type ReactNode, useState } from 'react';
import type { Card } from '../../src/core/board/board';
import { CARD_KINDS, type CardKind, STATES } from '../../src/core/board/cards';
import { LINK_RULES, mayLink } from '../../src/core/board/link-rules';
import { RELATIONS } from '../../src/core/memory/memory';
import { headline } from '../../src/core/text';
import type { Tie } from '../../src/protocol/board';
import { lookOfState } from '../shared/card-state';
import { Icon } from '../shared/icon';
import { RELATION_LABELS } from '../shared/relations';
import { Menu, type MenuChoice } from './menu';
import { linkOf, type NewCard, tiesOf } from './model';
import { useActions } from './requests';
import { KindIcon } from './tile';

type Way = Omit<Tie, 'other'>;

interface Props {
  about: 'state' | 'link' | 'unlink';
  card: Card;
  cards: readonly Card[];
  at: DOMRect;
  onCreate(card: NewCard): void;
  onClose(): void;
}

/** Superseding takes a card off the board, and `relates_to` reads the same both ways. */
const WAYS = RELATIONS.filter((relation) => relation !== 'supersedes').flatMap((relation): Way[] => [
  { relation, direction: 'out' },
  ...(relation === 'relates_to' ? [] : [{ relation, direction: 'in' } as const]),
]);

const wordsFor = ({ relation, direction }: Way): string => RELATION_LABELS[relation][direction];

/** Changes a card's state or links. It stays open with the reason when that is refused. */
export function CardMenu({ about, card, cards, at, onCreate, onClose }: Props): ReactNode {
  const { run, error, isBusy } = useActions();
  const [way, setWay] = useState<Way>();
  const ties = tiesOf(card, cards);
  const closing = (request: () => Promise<unknown>) => async (): Promise<void> => {
    if (!isBusy && (await request())) onClose();
  };
  const kindsFor = ({ relation, direction }: Way): CardKind[] =>
    CARD_KINDS.filter((kind) =>
      direction === 'out' ? mayLink(card.kind, relation, kind) : mayLink(kind, relation, card.kind),
    );

  const states = (): MenuChoice[] =>
    STATES[card.kind].map((state) => {
      const { label, icon, tone } = lookOfState(state);
      return {
        label,
        icon: <Icon name={icon} tone={tone} />,
        note: state === card.state ? 'current' : undefined,
        isCurrent: state === card.state,
        pick: closing(() => run('revise', { id: card.id, changes: { state } })),
      };
    });

  const ways = (): MenuChoice[] =>
    WAYS.filter((offered) => kindsFor(offered).length > 0).map((offered) => ({
      label: `${wordsFor(offered)}…`,
      icon: <Icon name={offered.direction === 'out' ? 'arrow-right' : 'arrow-left'} />,
      note: LINK_RULES[offered.relation] && kindsFor(offered).join(', '),
      pick: () => setWay(offered),
    }));

  const targets = (chosen: Way): MenuChoice[] => {
    const { relation, direction } = chosen;
    const kinds = kindsFor(chosen);
    const taken = ties.filter((tie) => tie.relation === relation).map(({ other }) => other);
    const linkTo = (other: string): Promise<unknown> => run('link', linkOf(card, { ...chosen, other }));
    const existing = cards
      .filter(({ id, kind }) => kinds.includes(kind) && id !== card.id && !taken.includes(id))
      .map((other) => ({
        label: `${other.label} ${headline(other)}`,
        icon: <KindIcon kind={other.kind} />,
        pick: closing(() => linkTo(other.id)),
      }));
    const fresh = kinds.map((kind) => ({
      label: `New ${kind}…`,
      icon: <Icon name="add" />,
      pick: () =>
        onCreate({ kind, tie: { relation, direction: direction === 'out' ? 'in' : 'out', other: card.id } }),
    }));
    const offBoard = {
      label: 'Another memory…',
      icon: <Icon name="search" />,
      pick: closing(async () => {
        const placeholder = `${card.label}: ${wordsFor(chosen).toLowerCase()} which memory?`;
        const picked = await run('pickMemory', { placeholder }, { timeoutMs: 'never' });
        return picked?.reply && linkTo(picked.reply.id);
      }),
    };
    return LINK_RULES[relation]
      ? [...fresh, ...existing]
      : [...(direction === 'out' ? [offBoard] : []), ...existing, ...fresh];
  };

  const links = (): MenuChoice[] =>
    ties.map((tie) => {
      const other = cards.find(({ id }) => id === tie.other);
      return {
        label: `${wordsFor(tie)} ${other ? `${other.label} ${headline(other)}` : tie.other}`,
        icon: <Icon name="close" />,
        pick: closing(() => run('unlink', linkOf(card, tie))),
      };
    });

  const [title, choices] = way
    ? [`${card.label}: ${wordsFor(way).toLowerCase()}…`, targets(way)]
    : about === 'state'
      ? [`State of ${card.label}`, states()]
      : about === 'link'
        ? [`Link ${card.label}`, ways()]
        : [`Remove a link of ${card.label}`, links()];
  return <Menu key={title} title={title} at={at} choices={choices} error={error} onClose={onClose} />;
}
