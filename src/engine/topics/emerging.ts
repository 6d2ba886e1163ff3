import { DAY_MS } from '../../core/dates';
import type { Memory } from '../../core/memory/memory';
import type { Store } from '../../store/store';

export const EMERGING_DAYS = 14;
/** Otherwise every large topic of a busy project would be emerging. */
const LEAST_GROWTH = 0.1;

/**
 * Tells whether a topic has grown lately. An import brings what was known already, so it is growth only where the file
 * dates an entry. A rule that is added to the file afterwards is growth.
 */
export function emergingTest(
  store: Store,
  memories: readonly Memory[],
  now: Date,
): (ids: readonly string[]) => boolean {
  const since = new Date(now.getTime() - EMERGING_DAYS * DAY_MS).toISOString();
  const recent = new Set(memories.filter(({ createdAt }) => createdAt >= since).map(({ id }) => id));
  for (const change of store.entries.select({ action: 'import', since }).flatMap(({ changes }) => changes)) {
    if (
      change.type === 'create' &&
      change.memory.origin &&
      change.memory.createdAt === change.memory.updatedAt
    )
      recent.delete(change.memory.id);
  }
  return (ids) => ids.filter((id) => recent.has(id)).length >= ids.length * LEAST_GROWTH;
}
