import { useCallback, useContext, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../../src/core/errors';
import type { CallOptions } from '../../../src/protocol/caller';
import type { InputOf, Protocol, ReplyOf } from '../../../src/protocol/messages';
import { SubjectContext } from '../mount';
import { announceChange, caller, onChange } from './connection';
import { type Listed, Slices } from './listing';

export interface Query<Data> {
  /** The latest answer to this input. It stays while a refresh runs or fails, and is the same object until it differs. */
  data?: Data;
  error?: string;
  retry(): Promise<void>;
}

interface QueryOptions extends Pick<CallOptions, 'timeoutMs'> {
  /** Asks again only when this changes, instead of at every change of memory or code. */
  refreshOn?: string;
  /** Is waited for before asking again, and its failure is the query's. It must stay the same function. */
  onAnswer?(answer: never): Promise<void>;
}

export interface Actions<Requests extends Protocol> {
  /** Never rejects: a failure gives `undefined` and sets `error`. After a success, queries refresh. */
  run<Name extends keyof Requests & string>(
    name: Name,
    input: InputOf<Requests[Name]>,
    options?: CallOptions,
  ): Promise<{ reply: ReplyOf<Requests[Name]> } | undefined>;
  isBusy: boolean;
  error?: string;
  dismiss(): void;
}

interface Hooks<Requests extends Protocol> {
  /** Reads something, and keeps it up to date. */
  useQuery<Name extends keyof Requests & string>(
    name: Name,
    input: InputOf<Requests[Name]>,
    options?: QueryOptions,
  ): Query<ReplyOf<Requests[Name]>>;
  /** The same for a long list. Its rows stay on show while those for another input load. */
  useListing<Name extends keyof Requests & string>(
    name: Name,
    input: InputOf<Requests[Name]>,
  ): Query<Listed<ReplyOf<Requests[Name]>>>;
  useActions(): Actions<Requests>;
}

/** The hooks, typed for one panel. Import its protocol with `import type`, which leaves zod out of the page. */
export function hooksFor<Requests extends Protocol>(): Hooks<Requests> {
  return { useQuery, useListing, useActions } as Hooks<Requests>;
}

function useQuery(
  name: string,
  input: unknown,
  { timeoutMs, refreshOn, onAnswer }: QueryOptions = {},
): Query<unknown> {
  const { root } = useContext(SubjectContext);
  const key = JSON.stringify({ root, name, input });
  const [state, setState] = useState<{ key: string; json?: string; data?: unknown; error?: string }>({ key });
  const refresh = useRef<() => Promise<void>>(undefined);

  useEffect(() => {
    let isCurrent = true;
    let isRunning = false;
    let isWanted = false;
    // One at a time, so that a burst of changes costs two requests and answers cannot overtake each other.
    const load = async (): Promise<void> => {
      isWanted = true;
      if (isRunning) return;
      isRunning = true;
      while (isWanted && isCurrent) {
        isWanted = false;
        try {
          const data = await caller.call(JSON.parse(key), { timeoutMs });
          if (isCurrent) await onAnswer?.(data as never);
          const json = JSON.stringify(data);
          if (isCurrent)
            setState((old) =>
              old.key === key && old.json === json && !old.error ? old : { key, json, data },
            );
        } catch (error) {
          if (isCurrent) setState((old) => ({ ...(old.key === key && old), key, error: messageOf(error) }));
        }
      }
      isRunning = false;
    };
    refresh.current = load;
    void load();
    const stop = refreshOn === undefined ? onChange(load) : undefined;
    return () => {
      isCurrent = false;
      stop?.();
    };
  }, [key, timeoutMs, refreshOn, onAnswer]);

  const { data, error } = state.key === key ? state : { data: undefined, error: undefined };
  return { data, error, retry: async () => refresh.current?.() };
}

function useListing(name: string, input: unknown): Query<unknown> {
  const { root } = useContext(SubjectContext);
  const [data, setData] = useState<unknown>();
  const [slices] = useState(
    () => new Slices((digest) => caller.call({ root, name: 'slice', input: { digest } }), setData),
  );
  // Listing again before the slices are in would hold them up, and outdate them for as long as an agent writes.
  return { ...useQuery(name, input, { onAnswer: slices.follow }), data };
}

function useActions(): Actions<Protocol> {
  const { root } = useContext(SubjectContext);
  const [running, setRunning] = useState(0);
  const [error, setError] = useState<string>();
  const run = useCallback(
    async (name: string, input: unknown, options?: CallOptions) => {
      setError(undefined);
      setRunning((count) => count + 1);
      try {
        const reply = await caller.call({ root, name, input }, options);
        announceChange();
        return { reply: reply as never };
      } catch (failure) {
        setError(messageOf(failure));
        return undefined;
      } finally {
        setRunning((count) => count - 1);
      }
    },
    [root],
  );
  return { run, isBusy: running > 0, error, dismiss: () => setError(undefined) };
}
