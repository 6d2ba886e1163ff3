import type { ReactNode } from 'react';
import type { Freshness } from '../../src/core/memory/anchor';
import type { Kind, Status } from '../../src/core/memory/memory';
import { KIND_LOOKS } from '../../src/protocol/kinds';
import { Icon, type Tone } from './icon';

interface Look {
  label: string;
  icon: string;
  tone?: Tone;
}

export const FRESHNESS_LOOKS: Record<Exclude<Freshness, 'unanchored'>, Look> = {
  fresh: { label: 'Fresh', icon: 'pass', tone: 'good' },
  moved: { label: 'Code moved', icon: 'arrow-circle-right', tone: 'info' },
  changed: { label: 'Code changed', icon: 'warning', tone: 'warning' },
  missing: { label: 'Code missing', icon: 'error', tone: 'error' },
};

const STATUS_LOOKS: Record<Exclude<Status, 'active'>, Look> = {
  proposed: { label: 'Proposed', icon: 'inbox', tone: 'info' },
  superseded: { label: 'Superseded', icon: 'history', tone: 'muted' },
  retracted: { label: 'Retracted', icon: 'circle-slash', tone: 'error' },
  archived: { label: 'Archived', icon: 'archive', tone: 'muted' },
};

export function Badge({ label, icon, tone }: Look): ReactNode {
  return (
    <span className={`badge${tone ? ` tone-${tone}` : ''}`}>
      <Icon name={icon} />
      {label}
    </span>
  );
}

export function KindBadge({ kind }: { kind: Kind }): ReactNode {
  return <Badge label={KIND_LOOKS[kind].singular} icon={KIND_LOOKS[kind].icon} />;
}

/** Nothing for a memory without anchors. */
export function FreshnessBadge({ freshness }: { freshness: Freshness }): ReactNode {
  return freshness !== 'unanchored' && <Badge {...FRESHNESS_LOOKS[freshness]} />;
}

/** Nothing for an active memory. */
export function StatusBadge({ status }: { status: Status }): ReactNode {
  return status !== 'active' && <Badge {...STATUS_LOOKS[status]} />;
}
