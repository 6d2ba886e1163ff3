import type { Pair } from '../journal/records';
import { pairKey } from './pairs';

/** As many as a person can read side by side. A larger family is merged in rounds. */
const LARGEST_CLUSTER = 8;

export interface Cluster<Repeat> {
  ids: string[];
  pairs: Repeat[];
}

/** Joins repeats into groups, the closest first, never putting two memories together that `keptApart` names. */
export function clusterPairs<Repeat extends Pair>(
  repeats: readonly Repeat[],
  keptApart: ReadonlySet<string>,
): Cluster<Repeat>[] {
  const clusters = new Map<string, Cluster<Repeat>>();
  const clusterOf = (id: string): Cluster<Repeat> => clusters.get(id) ?? { ids: [id], pairs: [] };
  for (const pair of repeats.toSorted((left, right) => (right.cosine ?? 0) - (left.cosine ?? 0))) {
    const [left, right] = [clusterOf(pair.ids[0]), clusterOf(pair.ids[1])];
    const fits = left !== right && left.ids.length + right.ids.length <= LARGEST_CLUSTER;
    if (!fits || left.ids.some((id) => right.ids.some((other) => keptApart.has(pairKey(id, other)))))
      continue;
    const joined = { ids: [...left.ids, ...right.ids], pairs: [...left.pairs, ...right.pairs, pair] };
    for (const id of joined.ids) clusters.set(id, joined);
  }
  return [...new Set(clusters.values())];
}
