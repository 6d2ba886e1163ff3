import { type CSSProperties, type MouseEvent, memo, type ReactNode, useContext } from 'react';
import { type CardKind, isAtRest } from '../../src/core/board/cards';
import { headline } from '../../src/core/text';
import { currentPlace } from '../../src/core/trust/warnings';
import { KIND_LOOKS } from '../../src/protocol/kinds';
import { ANCHOR_LOOKS } from '../shared/badges';
import { capitalised, StateBadge } from '../shared/card-state';
import { Icon } from '../shared/icon';
import { type AuditedCard, isFlagged, RULE_NAMES, sourceIndexOf } from './model';
import { ActContext, type Deed, type Scene } from './scene';

const MOST_CHARACTERS = 160;

interface Props {
  card: AuditedCard;
  /** Only its label, state and first words, with one mark for all that is amiss. */
  isBrief?: boolean;
  style?: CSSProperties;
}

export function KindIcon({ kind }: { kind: CardKind }): ReactNode {
  return (
    <span className={`kind-icon ${kind}`}>
      <Icon name={KIND_LOOKS[kind].icon} />
    </span>
  );
}

/** A card in any of the views. Only those whose part in the scene changes are drawn again. */
export function Tile({ scene, ...props }: Props & { scene: Scene }): ReactNode {
  const { id } = props.card;
  return (
    <Face
      {...props}
      isSelected={scene.selected === id}
      isLit={scene.chain?.has(id) ?? false}
      isTabStop={scene.tabStop === id}
    />
  );
}

const Face = memo(function Face({
  card,
  isBrief,
  style,
  isSelected,
  isLit,
  isTabStop,
}: Props & Record<'isSelected' | 'isLit' | 'isTabStop', boolean>): ReactNode {
  const act = useContext(ActContext);
  const onClick = ({ target }: MouseEvent): void => {
    const part = (target as Element).closest<HTMLElement>('[data-deed]');
    act((part?.dataset.deed ?? 'select') as Deed, card, part);
  };
  return (
    <div
      role="option"
      aria-selected={isSelected}
      tabIndex={isTabStop ? 0 : -1}
      data-card={card.id}
      className={['tile', isLit && 'lit', isAtRest(card) && 'settled'].filter(Boolean).join(' ')}
      style={style}
      onClick={onClick}
      onDoubleClick={() => act('edit', card)}
      onKeyDown={({ key }) => key === 'Enter' && act('edit', card)}
    >
      <div className="tile-head">
        {isBrief && <KindIcon kind={card.kind} />}
        <span className="label">{card.label}</span>
        {isBrief && isFlagged(card) && (
          <span className="mark" role="img" aria-label="Needs attention" title={adviceFor(card)}>
            <Icon name="warning" tone="warning" />
          </span>
        )}
        <span className="state" data-deed="state" title="Change the state (S)">
          <StateBadge state={card.shownState} />
        </span>
      </div>
      <p className="tile-text">{headline(card, MOST_CHARACTERS)}</p>
      {!isBrief && (
        <>
          <Traits card={card} />
          {isFlagged(card) && <Flags card={card} />}
        </>
      )}
      {isLit && !isSelected && <span className="unseen">In the selected chain</span>}
    </div>
  );
});

function Traits({ card }: { card: AuditedCard }): ReactNode {
  const { evidenceType, exitCode, severity, probability, owner, due, standing, checks, anchorNotes } = card;
  const source = checks[sourceIndexOf(card)];
  const note = anchorNotes[sourceIndexOf(card)];
  const isGrave = (severity === 'high' || severity === 'fatal') && !isAtRest(card);
  const traits = [
    evidenceType && <span key="type">{capitalised(evidenceType)}</span>,
    exitCode !== undefined && <span key="exit">exit {exitCode}</span>,
    severity && (
      <span key="severity" title="Severity">
        <Icon name="flame" tone={isGrave ? 'error' : undefined} />
        {capitalised(severity)}
      </span>
    ),
    probability && (
      <span key="probability" title="Probability">
        <Icon name="dashboard" />
        {capitalised(probability)} chance
      </span>
    ),
    owner && (
      <span key="owner" title="Owner">
        <Icon name="account" />
        <span className="truncated">{owner}</span>
      </span>
    ),
    due && (
      <span key="due" title="Due">
        <Icon name="calendar" />
        {due}
      </span>
    ),
    source && note && !(note === 'changed' && isFlagged(card)) && (
      <span key="source" data-deed="source" title={`Open ${currentPlace(source)} (O)`}>
        <Icon name={ANCHOR_LOOKS[note].icon} tone={ANCHOR_LOOKS[note].tone} />
        <span className="truncated">{currentPlace(source).split('/').at(-1)}</span>
      </span>
    ),
    standing === 'edited' && (
      <span key="standing" title="Its code has changed, in nothing that it states">
        edited
      </span>
    ),
  ].filter(Boolean);
  return traits.length > 0 && <div className="traits">{traits}</div>;
}

function Flags({ card }: { card: AuditedCard }): ReactNode {
  const { stalePlaces, outdatedSources, unpassedChecks, mending, findings, checks, anchorNotes } = card;
  const verb = (place: string): string | undefined =>
    anchorNotes.find(
      (note, index) =>
        (note === 'changed' || note === 'missing') && checks[index] && currentPlace(checks[index]) === place,
    );
  const causes = [
    ...stalePlaces.map((place) => (verb(place) ? `${place} ${verb(place)}` : `Rests on stale ${place}`)),
    ...(mending?.findings ?? []).flatMap(({ mention }) => (mention ? [`Outdated: ${mention}`] : [])),
    ...outdatedSources.map((name) => `Rests on outdated ${name}`),
    ...unpassedChecks.map(capitalised),
  ];
  const flags = [
    ...causes,
    ...findings
      .filter(({ rule }) => rule !== 'stale-evidence' || causes.length === 0)
      .map(({ rule }) => RULE_NAMES[rule]),
  ];
  return (
    <div className="flags" title={adviceFor(card)}>
      <Icon name="warning" tone="warning" />
      <span data-deed={anchorNotes[sourceIndexOf(card)] === 'changed' ? 'source' : undefined}>
        {[...new Set(flags)].join(' · ') || card.warnings[0]}
      </span>
    </div>
  );
}

function adviceFor({ findings, warnings }: AuditedCard): string {
  return [...findings.map(({ message, remedy }) => `${message} ${remedy}`), ...warnings].join('\n');
}
