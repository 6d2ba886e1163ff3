import { type ReactNode, useContext, useRef } from 'react';
import type { Card } from '../../src/core/board/board';
import { headline, printableLines } from '../../src/core/text';
import { currentPlace } from '../../src/core/trust/warnings';
import type { Mending } from '../../src/core/upkeep/mending';
import { ANCHOR_LOOKS, hasDiff } from '../shared/badges';
import { Banner, ErrorBanner } from '../shared/banner';
import { ActorName, Age } from '../shared/byline';
import { capitalised, StateBadge } from '../shared/card-state';
import { Button } from '../shared/controls';
import { Icon } from '../shared/icon';
import { Evidence } from '../shared/mending/evidence';
import { MendButton, mend } from '../shared/mending/mend-button';
import { RELATION_LABELS } from '../shared/relations';
import { Section } from '../shared/section';
import { Findings } from './audit';
import { useKeptHere } from './editor/draft';
import { Fact } from './editor/plan';
import { type AuditedCard, linkOf, tiesOf } from './model';
import { type RunRequest, useActions, useQuery } from './requests';
import { ActContext } from './scene';
import { KindIcon } from './tile';

interface Props {
  card: AuditedCard;
  cards: readonly Card[];
}

export function Details({ card, cards, onClose }: Props & { onClose(): void }): ReactNode {
  const act = useContext(ActContext);
  const { run, error, dismiss } = useActions();
  const [draft] = useKeptHere(`draft ${card.id}`);
  const { id, mending } = card;
  // A stale-evidence finding says the same as the card's own evidence, and as the warnings about its sources.
  const findings = card.findings.filter(
    ({ rule, ids }) => !(mending && rule === 'stale-evidence' && ids[0] === id),
  );
  const isStaleSaid = findings.some(({ rule }) => rule === 'stale-evidence');
  const causes = [...card.stalePlaces, ...card.outdatedSources, ...card.unpassedChecks];
  const warnings = card.warnings
    .slice(mending?.findings.length)
    .filter((warning) => !(isStaleSaid && causes.some((cause) => warning.includes(cause))));
  const facts = {
    Type: card.evidenceType && capitalised(card.evidenceType),
    Command: card.command && <span className="code">{card.command}</span>,
    'Exit code': card.exitCode?.toString(),
    Severity: card.severity && capitalised(card.severity),
    Probability: card.probability && capitalised(card.probability),
    Owner: card.owner,
    Due: card.due,
    Standing: card.standing !== 'unchecked' && capitalised(card.standing),
    Source: card.source,
    Tags: card.tags.join(', '),
    By: (
      <>
        <ActorName actor={card.author} />, <Age time={card.updatedAt} />
      </>
    ),
    Review: card.review === 'unreviewed' && 'Unreviewed',
  };
  return (
    <div className="details">
      <header>
        <KindIcon kind={card.kind} />
        <h2 className="details-name">{card.label}</h2>
        <Button
          appearance="icon"
          icon="edit"
          label="Edit"
          hint="Edit (Enter)"
          onClick={() => act('edit', card)}
        />
        <Button
          appearance="icon"
          icon="history"
          label="Open with its history"
          onClick={() => run('openMemory', { id })}
        />
        <Button appearance="icon" icon="archive" label="Archive" onClick={() => act('archive', card)} />
        <Button appearance="icon" icon="close" label="Deselect" onClick={onClose} />
      </header>
      <ErrorBanner message={error} onDismiss={dismiss} />
      {draft !== undefined && (
        <Banner
          tone="info"
          message="You have an unsaved edit."
          actions={<Button label="Continue" onClick={() => act('edit', card)} />}
        />
      )}
      <article>
        {card.title && <h3>{card.title}</h3>}
        <p className="statement">{printableLines(card.text).join('\n')}</p>
        <dl className="facts">
          <Fact name="State">
            <button
              type="button"
              className="state"
              title="Change the state (S)"
              onClick={({ currentTarget }) => act('state', card, currentTarget)}
            >
              <StateBadge state={card.shownState} />
              <Icon name="chevron-down" />
            </button>
          </Fact>
          {Object.entries(facts).map(
            ([name, value]) =>
              value && (
                <Fact key={name} name={name}>
                  {value}
                </Fact>
              ),
          )}
        </dl>
      </article>
      {(mending || findings.length + warnings.length > 0) && (
        <Section title="Needs attention">
          {mending && <Outdated card={card} mending={mending} run={run} />}
          <Findings findings={findings} cards={cards} run={run} />
          {warnings.map((warning) => (
            <p key={warning} className="finding">
              <Icon name="warning" tone="warning" />
              {warning}
            </p>
          ))}
        </Section>
      )}
      {card.checks.length > 0 && <Sources card={card} run={run} />}
      <Links card={card} cards={cards} run={run} />
    </div>
  );
}

function Outdated({
  card: { id, text },
  mending,
  run,
}: {
  card: Card;
  mending: Mending;
  run: RunRequest;
}): ReactNode {
  return (
    <div className="finding outdated">
      <Icon name="warning" tone="warning" />
      <div>
        <Evidence text={text} mending={mending} />
        <div className="buttons">
          <MendButton mending={mending} onClick={() => mend(id, mending, run)} />
          <Button label="Still True" onClick={() => run('confirm', { id }, { timeoutMs: 'never' })} />
        </div>
      </div>
    </div>
  );
}

function Sources({ card: { id, checks, anchorNotes }, run }: { card: Card; run: RunRequest }): ReactNode {
  return (
    <Section title="Sources" count={checks.length}>
      {checks.map((check, anchorIndex) => {
        const isGlob = check.anchor.type === 'glob';
        const note = anchorNotes[anchorIndex] ?? 'unchanged';
        const { icon, tone } = ANCHOR_LOOKS[note];
        return (
          <div key={anchorIndex} className="line">
            <button
              type="button"
              className="row"
              title={currentPlace(check)}
              disabled={isGlob || !check.now}
              onClick={() => run('openCode', { id, anchorIndex })}
            >
              <Icon name={icon} tone={tone} />
              <span className="code truncated">{currentPlace(check)}</span>
              <span className="row-note">{note}</span>
            </button>
            {hasDiff(note) && (
              <Button
                appearance="icon"
                icon="diff"
                label="Compare then and now"
                onClick={() => run('compareCode', { id, anchorIndex })}
              />
            )}
          </div>
        );
      })}
    </Section>
  );
}

function Links({ card, cards, run }: Props & { run: RunRequest }): ReactNode {
  const act = useContext(ActContext);
  const adder = useRef<HTMLButtonElement>(null);
  const ties = tiesOf(card, cards).map((tie) => ({ tie, other: cards.find(({ id }) => id === tie.other) }));
  const ids = ties.flatMap(({ tie, other }) => (other ? [] : [tie.other]));
  const { data: summaries } = useQuery('summaries', { ids }, { refreshOn: card.updatedAt });
  return (
    <Section title="Links" count={ties.length}>
      {ties.map(({ tie, other }) => {
        const words = RELATION_LABELS[tie.relation][tie.direction];
        const summary = summaries?.find(({ id }) => id === tie.other);
        const name = other?.label ?? summary?.label ?? tie.other;
        return (
          <div key={`${words} ${tie.other}`} className="line">
            <button
              type="button"
              className="row tie"
              onClick={() => (other ? act('select', other) : run('openMemory', { id: tie.other }))}
            >
              {other ? <KindIcon kind={other.kind} /> : <Icon name="bookmark" tone="muted" />}
              <span className="muted">
                {words} <span className="label">{name}</span>
                {summary && summary.status !== 'active' && ` (${summary.status})`}
              </span>
              <span className="truncated">{other ? headline(other) : summary?.headline}</span>
            </button>
            <Button
              appearance="icon"
              icon="close"
              label={`Unlink: ${words.toLowerCase()} ${name}`}
              onClick={() => run('unlink', linkOf(card, tie))}
            />
          </div>
        );
      })}
      <button type="button" className="row link" ref={adder} onClick={() => act('link', card, adder.current)}>
        <Icon name="add" />
        Add a link…
      </button>
    </Section>
  );
}
