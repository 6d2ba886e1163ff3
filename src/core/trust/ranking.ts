import type { AssessedMemory } from '../memory/memory';

/** Even no trust at all leaves this share of the relevance, so doubt reorders answers but hides none. */
const SHARE_KEPT_WITHOUT_TRUST = 0.75;

export function rankOf(relevance: number, { trust }: Pick<AssessedMemory, 'trust'>): number {
  return relevance * (SHARE_KEPT_WITHOUT_TRUST + (1 - SHARE_KEPT_WITHOUT_TRUST) * trust);
}
