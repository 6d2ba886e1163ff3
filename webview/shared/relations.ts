import type { Relation } from '../../src/core/memory/memory';

export const RELATION_LABELS: Record<Relation, Record<'out' | 'in', string>> = {
  supports: { out: 'Supports', in: 'Supported by' },
  weakens: { out: 'Weakens', in: 'Weakened by' },
  threatens: { out: 'Threatens', in: 'Threatened by' },
  resolves: { out: 'Resolves', in: 'Resolved by' },
  derived_from: { out: 'Derived from', in: 'Source of' },
  supersedes: { out: 'Supersedes', in: 'Superseded by' },
  relates_to: { out: 'Relates to', in: 'Related from' },
};
