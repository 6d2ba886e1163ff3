import { type Memory, STATUSES } from '../../core/memory/memory';
import type { Store } from '../../store/store';
import type { Earlier } from './matching';

/** What a store holds before an import. */
export interface Known {
  /** Every memory, as it is without following. */
  common: Memory[];
  /** Every memory, as this checkout has it. */
  local: Memory[];
  /** The imported ones. */
  earlier: Earlier[];
}

export function knownIn(store: Store): Known {
  const baselines = store.records.all('baselines');
  const versions = store.imports.commonVersions();
  const local = store.memories.select({ statuses: STATUSES });
  const earlier = local.flatMap((own): Earlier[] => {
    const memory = versions.get(own.id) ?? own;
    return hasOrigin(memory) && hasOrigin(own)
      ? [{ memory, local: own, baseline: baselines.get(own.id) }]
      : [];
  });
  return { common: local.map((own) => versions.get(own.id) ?? own), local, earlier };
}

function hasOrigin(memory: Memory): memory is Earlier['memory'] {
  return memory.origin !== undefined;
}
