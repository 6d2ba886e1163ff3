import { NeighbourLog } from '../../store/neighbour-log';
import type { Store } from '../../store/store';

const logs = new WeakMap<Store, NeighbourLog>();

/** It reads nothing until it is told to catch up. */
export function neighbourLogOf(store: Store): NeighbourLog {
  const log = logs.get(store) ?? new NeighbourLog(store.folder);
  logs.set(store, log);
  return log;
}
