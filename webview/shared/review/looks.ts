import { headline, shorten } from '../../../src/core/text';
import type { ReviewType } from '../../../src/core/upkeep/review';
import type { ReviewItem } from '../../../src/protocol/triage';
import type { Tone } from '../icon';

export const TYPE_LOOKS: Record<ReviewType, { group: string; title: string; icon: string; tone: Tone }> = {
  conflict: { group: 'Conflicts', title: 'These two disagree', icon: 'arrow-swap', tone: 'error' },
  drifted: { group: 'Outdated', title: 'This may no longer be true', icon: 'warning', tone: 'warning' },
  change: { group: 'Changes', title: 'An agent asks to change this', icon: 'request-changes', tone: 'info' },
  proposed: { group: 'Proposed', title: 'Proposed by an agent', icon: 'inbox', tone: 'info' },
  doubted: { group: 'Doubted', title: 'This is in doubt', icon: 'report', tone: 'warning' },
  expiring: { group: 'Expiring', title: 'Worth keeping longer?', icon: 'watch', tone: 'warning' },
  merge: { group: 'Repeats', title: 'These say nearly the same', icon: 'git-merge', tone: 'info' },
  unreviewed: { group: 'Unreviewed', title: 'Not reviewed yet', icon: 'eye', tone: 'muted' },
  expired: { group: 'Expired', title: 'This has expired', icon: 'watch', tone: 'muted' },
  faded: { group: 'Faded', title: 'This has faded', icon: 'history', tone: 'muted' },
  tag: { group: 'Tags', title: 'Two tags for one thing?', icon: 'tag', tone: 'muted' },
};

export function itemHeadline({ memories: [first], alias }: ReviewItem, length = 160): string {
  if (!first) return shorten(`${alias?.from} → ${alias?.to}`, length);
  return headline(first, length);
}
