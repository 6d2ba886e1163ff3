/** Why something waits for a person, the most urgent first. */
export const REVIEW_TYPES = [
  /** Two memories contradict each other, and agents are given both. */
  'conflict',
  /** Its standing is `outdated`. Scripts know it by this name. */
  'drifted',
  /** An agent wants to change what a person approved. */
  'change',
  /** Held back from agents until approved. */
  'proposed',
  /** Reported as wrong or outdated, often unhelpful, derived from something retracted, or false to a model. */
  'doubted',
  /** In steady use, and about to expire or expired. */
  'expiring',
  'merge',
  'unreviewed',
  'expired',
  'faded',
  /** Two tags that are nearly the same. */
  'tag',
] as const;
export type ReviewType = (typeof REVIEW_TYPES)[number];

/** What a badge counts. The other types can wait for ever without an agent being misled or left in the dark. */
export const PRESSING_TYPES = REVIEW_TYPES.slice(0, REVIEW_TYPES.indexOf('unreviewed'));

/** Approving these says that the memory is true of the code as it is now. */
export function asksIfStillTrue(type: ReviewType): boolean {
  return type === 'drifted' || type === 'doubted';
}

export type Choice = 'approve' | 'reject';

/** What approving and rejecting come to for each type. A conflict is rejected by picking a side. */
export const CHOICE_LABELS: Record<ReviewType, Partial<Record<Choice, string>>> = {
  conflict: { approve: 'Keep Both' },
  drifted: { approve: 'Still True', reject: 'Archive' },
  change: { approve: 'Accept Change', reject: 'Decline Change' },
  proposed: { approve: 'Approve', reject: 'Reject' },
  doubted: { approve: 'Still True', reject: 'Archive' },
  expiring: { approve: 'Extend', reject: 'Archive' },
  merge: { approve: 'Merge', reject: 'Keep Apart' },
  unreviewed: { approve: 'Approve', reject: 'Reject' },
  expired: { approve: 'Extend', reject: 'Archive' },
  faded: { approve: 'Keep', reject: 'Archive' },
  tag: { approve: 'Use One Tag', reject: 'Keep Both' },
};
