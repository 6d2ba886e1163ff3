import { join } from 'node:path';
import type { Client } from '../../clients/client';
import { FileEdits } from '../../clients/config/file-edits';
import { addHooks, isHooked } from '../../clients/config/hooks';
import { asPlugin } from '../../clients/plugins/as-plugin';
import { CLIENTS } from '../../clients/registry';
import { MooringError } from '../../core/errors';
import { requirePerson } from '../../core/memory/revision';
import { withLock } from '../../store/lock';
import type { Context } from '../context';
import { settings } from '../settings';
import { projectRootOf } from './status';

export async function followCapture(context: Context): Promise<string[]> {
  requirePerson(context.actor, "change an agent's settings");
  const capture = settings(context).capture === 'on';
  const roots = new Set([projectRootOf(context), undefined]);
  return withLock(join(context.home, 'connect'), async () => {
    const notices: string[] = [];
    for (const client of CLIENTS) {
      for (const root of roots) notices.push(...(await renew(client, root, capture)));
      const plugin = asPlugin(client);
      if (plugin) notices.push(...(await renew(plugin, undefined, capture)));
    }
    return notices;
  });
}

/** One client's broken settings do not keep the others waiting. */
async function renew(client: Client, root: string | undefined, capture: boolean): Promise<string[]> {
  const draft = new FileEdits();
  try {
    if (!client.hooks || !isHooked(draft, client.hooks, root)) return [];
    addHooks(draft, client, root, capture);
    const [change] = draft.changes;
    if (!change) return [];
    await draft.apply();
    return [`Updated the hooks in ${change.path}. Start ${client.title} again, and accept them if it asks.`];
  } catch (error) {
    if (error instanceof MooringError) return [error.message];
    throw error;
  }
}
