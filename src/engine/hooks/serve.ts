import type { HookEvent } from '../../clients/hooks/event';
import type { Context } from '../context';
import { catchUp, type EngineOptions, openShared } from '../opening';
import { Indexer } from './index/indexer';
import { respond } from './respond';
import { type Errand, screen } from './screen';

export interface HookOptions extends EngineOptions {
  /** How to use the tools. It precedes the brief, for a client that keeps a server's own from its model. */
  guidance?: string;
}

/** Answers one event, and tells whether that took the stores. */
export async function serveHook(
  event: HookEvent,
  options: HookOptions,
  say: (text: string) => void,
): Promise<boolean> {
  const errand = await screen(event, options);
  if (errand) await runErrand(event, errand, options, say);
  return errand !== undefined;
}

/** Opens no more of the engine than a hook needs. `say` comes before the upkeep, which the deadline may cut off. */
export async function runErrand(
  event: HookEvent,
  { cues, mayBeSlow }: Errand,
  options: HookOptions,
  say: (text: string) => void,
): Promise<void> {
  const shared = await openShared({ ...options, folder: event.folder, inHurry: true });
  try {
    const context: Context = {
      ...shared,
      actor: { type: 'agent', name: event.client, session: event.session },
    };
    const project = await Indexer.of(context, context.stores.of('project'));
    const user = await Indexer.of(context, context.stores.of('user'));
    await catchUp(context);
    const saveIndexes = async (): Promise<void> => {
      for (const indexer of [project, user]) await indexer.save();
    };
    // Or a slow machine might never get that far. Only the brief needs no index, and it has no second chance.
    if (mayBeSlow && event.moment.type !== 'start') await saveIndexes();
    await respond(context, event, { indexers: { project, user }, cues, guidance: options.guidance, say });
    await saveIndexes();
  } finally {
    shared.project?.mentions.checker.close();
    await Promise.all(shared.stores.all.map((store) => store.close()));
  }
}
