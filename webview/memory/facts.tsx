import type { ReactNode } from 'react';
import { formatMinute } from '../../src/core/dates';
import { SHARED_FOLDER } from '../../src/core/memory/sharing';
import { ActorName } from '../shared/byline';
import { FactList } from '../shared/fact-list';
import type { Tone } from '../shared/icon';
import { Section } from '../shared/section';
import type { PartProps } from './requests';

type Props = Pick<PartProps, 'memory'>;

function toneOf(trust: number): Tone {
  if (trust >= 0.6) return 'good';
  return trust >= 0.3 ? 'warning' : 'error';
}

export function Trust({ memory: { trust, trustReasons } }: Props): ReactNode {
  return (
    <Section title="Trust">
      <div className={`trust tone-${toneOf(trust)}`}>
        <strong>{Math.round(trust * 100)}%</strong>
        <meter value={trust} aria-label="Trust" />
      </div>
      <ul className="reasons">
        {trustReasons.map((reason) => (
          <li key={reason}>{reason}</li>
        ))}
      </ul>
    </Section>
  );
}

export function About({ memory }: Props): ReactNode {
  const { id, author, scope, branch, source, createdAt, confirmedAt, expiresAt } = memory;
  const facts: Record<string, ReactNode> = {
    Author: <ActorName actor={author} />,
    Saved: formatMinute(createdAt),
    Confirmed: confirmedAt && formatMinute(confirmedAt),
    Expiry: expiresAt && formatMinute(expiresAt),
    Scope: scope === 'user' ? 'All projects' : 'This project',
    File: memory.shared && `${SHARED_FOLDER}/${memory.shared.file}`,
    Branch: branch,
    Source: source,
    ID: <span className="code id">{id}</span>,
  };
  return (
    <Section title="About">
      <FactList facts={facts} />
    </Section>
  );
}
