import type { HookEvent } from '../../clients/hooks/event';
import { agentNamed } from '../../core/memory/actors';
import { catchUp, type EngineOptions, openShared } from '../opening';
import { isTrivial } from './prompt-words';
import { respond } from './respond';

/**
 * Opens no more of the engine than a hook needs, and tells whether it needed any. `say` comes before closing,
 * which may take time for a snapshot.
 */
export async function serveHook(
  event: HookEvent,
  options: EngineOptions,
  say: (text: string) => void,
): Promise<boolean> {
  if (event.moment.type === 'prompt' && isTrivial(event.moment.prompt)) return false;
  const shared = await openShared({ ...options, folder: event.folder, inHurry: true });
  try {
    const context = { ...shared, actor: agentNamed(event.client, event.session) };
    await catchUp(context);
    const text = await respond(context, event);
    if (text) say(text);
    return true;
  } finally {
    await Promise.all(shared.stores.all.map((store) => store.close()));
  }
}
