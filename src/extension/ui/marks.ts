import type { MemoryRow } from '../../engine/reading/rows';
import { KIND_LOOKS } from '../../protocol/kinds';

/** What is out of the ordinary about a memory, most urgent first. */
export function marksOf(row: MemoryRow): string[] {
  return [
    row.status !== 'active' && row.status,
    row.isExpired && 'expired',
    row.standing === 'outdated' && 'outdated',
    row.hasPending && 'change waiting',
    row.sharing !== undefined && row.sharing,
    row.status === 'active' && row.review === 'unreviewed' && 'unreviewed',
    row.standing === 'edited' && 'edited',
  ].filter((mark) => mark !== false);
}

/** A board row's label and state come first, since a long headline pushes what follows out of sight. */
export function captionOf({ label, state, headline }: MemoryRow): string {
  return [label, state, headline].filter(Boolean).join(' · ');
}

export function iconOf(row: MemoryRow): { id: string; color?: string } {
  if (!isInForce(row) && row.status !== 'proposed') {
    return { id: KIND_LOOKS[row.kind].icon, color: 'disabledForeground' };
  }
  if (row.standing === 'outdated') return { id: 'warning', color: 'list.warningForeground' };
  if (row.hasPending) return { id: 'request-changes', color: 'notificationsInfoIcon.foreground' };
  return { id: row.pinned ? 'pinned' : KIND_LOOKS[row.kind].icon };
}

export function isInForce(row: MemoryRow): boolean {
  return row.status === 'active' && !row.isExpired;
}
