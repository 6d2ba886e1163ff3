import type { ReactNode } from 'react';
import type { Kind, Status } from '../../src/core/memory/memory';
import type { AnchorNote } from '../../src/core/standing/anchor-notes';
import type { Standing } from '../../src/core/standing/standing';
import { KIND_LOOKS } from '../../src/protocol/kinds';
import { Icon, type Tone } from './icon';

interface Look {
  label: string;
  icon: string;
  tone?: Tone;
  hint?: string;
}

const STANDING_LOOKS: Record<Standing, Look> = {
  outdated: {
    label: 'Outdated',
    icon: 'warning',
    tone: 'warning',
    hint: 'Something that it states has changed',
  },
  edited: {
    label: 'Edited',
    icon: 'edit',
    tone: 'muted',
    hint: 'Its code has changed, in nothing that it states',
  },
  holds: {
    label: 'Holds',
    icon: 'pass',
    tone: 'good',
    hint: 'What could be checked agrees with the project',
  },
  unchecked: {
    label: 'Unchecked',
    icon: 'circle-large',
    tone: 'muted',
    hint: 'Nothing in it can be checked against the project',
  },
};

export const ANCHOR_LOOKS: Record<AnchorNote, Pick<Look, 'icon' | 'tone'>> = {
  pattern: { icon: 'files', tone: 'muted' },
  'not checked out': { icon: 'eye-closed', tone: 'muted' },
  'imported from': { icon: 'quote', tone: 'muted' },
  unchanged: { icon: 'code', tone: 'muted' },
  moved: { icon: 'arrow-circle-right', tone: 'muted' },
  edited: { icon: 'edit', tone: 'muted' },
  gone: { icon: 'circle-slash', tone: 'muted' },
  changed: { icon: 'warning', tone: 'warning' },
  missing: { icon: 'error', tone: 'error' },
};

/** Whether there is a then and a now to compare. */
export function hasDiff(note: AnchorNote): boolean {
  return ['edited', 'gone', 'changed', 'missing'].includes(note);
}

const STATUS_LOOKS: Record<Exclude<Status, 'active'>, Look> = {
  proposed: { label: 'Proposed', icon: 'inbox', tone: 'info' },
  superseded: { label: 'Superseded', icon: 'history', tone: 'muted' },
  retracted: { label: 'Retracted', icon: 'circle-slash', tone: 'error' },
  archived: { label: 'Archived', icon: 'archive', tone: 'muted' },
};

export function Badge({ label, icon, tone, hint }: Look): ReactNode {
  return (
    <span className={`badge${tone ? ` tone-${tone}` : ''}`} title={hint}>
      <Icon name={icon} />
      {label}
    </span>
  );
}

export function KindBadge({ kind }: { kind: Kind }): ReactNode {
  return <Badge label={KIND_LOOKS[kind].singular} icon={KIND_LOOKS[kind].icon} />;
}

export function StandingBadge({ standing }: { standing: Standing }): ReactNode {
  return <Badge {...STANDING_LOOKS[standing]} />;
}

/** Nothing for an active memory. */
export function StatusBadge({ status }: { status: Status }): ReactNode {
  return status !== 'active' && <Badge {...STATUS_LOOKS[status]} />;
}
