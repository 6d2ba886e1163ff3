import { userInfo } from 'node:os';
import type { Actor } from '../core/memory/memory';
import { checkFilesOf } from './board/checks/definitions';
import type { Context } from './context';
import { eraseCopies } from './history/erase-copies';
import { catchUp, type EngineOptions, openShared } from './opening';
import { hasMoved } from './projects/arrival';
import { TeamLink } from './team/team-link';
import { USE_CASES } from './use-cases';

export type { EngineOptions };

type Bound<UseCase> = UseCase extends (context: Context, ...input: infer Input) => infer Output
  ? (...input: Input) => Promise<Awaited<Output>>
  : never;

/** The use cases, on behalf of one actor. Each first catches up with what other processes wrote. */
export type Session = { [Name in keyof typeof USE_CASES]: Bound<(typeof USE_CASES)[Name]> } & {
  /** Why the team's server will not take what this session has written since the last call, if it will not. */
  takeRefusal(): Promise<string | undefined>;
};

/** Acts as the person at this machine, unless `as` says otherwise. */
export interface Engine extends Session {
  as(actor: Actor): Session;
  /** Calls `listener` when any process has changed memory. Returns the way to stop. */
  watch(listener: () => void): () => void;
  /** The checkout has gone to another store, so this engine refuses every call. Open a new one. */
  hasMoved(): boolean;
  /** Lets calls under way finish first. */
  close(): Promise<void>;
}

export async function openEngine(options: EngineOptions): Promise<Engine> {
  const shared = await openShared(options);
  const { stores, searcher } = shared;
  const [projectStore] = stores.within('project');
  const team =
    projectStore &&
    new TeamLink(projectStore, {
      staysUp: options.embedInBackground ?? false,
      eraseCopies: (purges) => eraseCopies(shared, projectStore, purges),
    });
  const running = new Set<Promise<unknown>>();
  const as = (actor: Actor): Session => bind({ ...shared, team, actor }, running);
  let closed: Promise<void> | undefined;
  const close = async (): Promise<void> => {
    searcher.close();
    await Promise.allSettled(running);
    shared.project?.mentions.checker.close();
    await team?.close();
    await Promise.all(stores.all.map((store) => store.close()));
  };
  return {
    ...as(localPerson()),
    as,
    watch: (listener) => {
      const runs = shared.project && checkFilesOf(shared.project);
      const stops = [...stores.all, team, runs].flatMap((source) => source?.watch(listener) ?? []);
      return () => {
        for (const stop of stops) stop();
      };
    },
    hasMoved: () => hasMoved(shared),
    close: () => (closed ??= close()),
  };
}

function bind(context: Context, running: Set<Promise<unknown>>): Session {
  const useCases: Record<string, (context: Context, ...input: never[]) => unknown> = USE_CASES;
  const bound = Object.entries(useCases).map(([name, useCase]) => [
    name,
    (...input: never[]): Promise<unknown> => {
      const call = (async () => {
        await context.team?.freshen();
        await catchUp(context);
        return useCase(context, ...input);
      })();
      running.add(call);
      return call.finally(() => running.delete(call));
    },
  ]);
  return { ...Object.fromEntries(bound), takeRefusal: async () => context.team?.takeRefusal(context.actor) };
}

function localPerson(): Actor {
  try {
    return { type: 'person', name: userInfo().username };
  } catch {
    // A container may run under a user id that has no name.
    return { type: 'person', name: 'user' };
  }
}
