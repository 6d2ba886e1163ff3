import { useCallback, useSyncExternalStore } from 'react';
import { kept, keptListeners, post } from './connection';

function subscribe(listener: () => void): () => void {
  keptListeners.add(listener);
  return () => keptListeners.delete(listener);
}

type Keep<Value> = (update: (current: Value | undefined) => Value | undefined) => void;

/** JSON state that outlasts closing the panel and reloading the window. `undefined` forgets it. */
export function useKept<Value>(key: string): [Value | undefined, Keep<Value>] {
  const read = useCallback(() => kept.get(key) as Value | undefined, [key]);
  const keep: Keep<Value> = useCallback(
    (update) => {
      const value = update(read());
      kept.set(key, value);
      post({ type: 'keep', key, value });
      for (const listener of keptListeners) listener();
    },
    [key, read],
  );
  return [useSyncExternalStore(subscribe, read), keep];
}
