import { type ReactNode, useState } from 'react';
import type { Version } from '../../src/core/journal/history';
import { ACTOR_ICONS, ActorName, Age } from '../shared/byline';
import { changesBetween, FieldChanges } from '../shared/diff/field-changes';
import { Icon } from '../shared/icon';
import { Section } from '../shared/section';
import type { PartProps } from './requests';
import { Rows } from './rows';

export function History({ memory: { history } }: Pick<PartProps, 'memory'>): ReactNode {
  const steps = history.map((version, index) => ({ version, index })).reverse();
  return (
    <Section title="History" count={history.length}>
      <Rows items={steps} keyOf={({ index }) => String(index)}>
        {({ version }) => <Step version={version} />}
      </Rows>
    </Section>
  );
}

function Step({ version: { actor, at, summary, reason, before, after } }: { version: Version }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const changes = changesBetween(before, after);
  const label = (
    <>
      <Icon name={ACTOR_ICONS[actor.type]} tone="muted" />
      <span className="step">
        <ActorName actor={actor} /> {summary}
        {reason && <span className="muted"> · {reason}</span>}
      </span>
      {changes.length > 0 && <Icon name={isOpen ? 'chevron-down' : 'chevron-right'} tone="muted" />}
      <span className="row-note">
        <Age time={at} />
      </span>
    </>
  );
  if (changes.length === 0) return <div className="row">{label}</div>;
  return (
    <>
      <button type="button" className="row" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {label}
      </button>
      {isOpen && (
        <div className="indented">
          <FieldChanges changes={changes} />
        </div>
      )}
    </>
  );
}
