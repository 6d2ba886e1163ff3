import { basename } from 'node:path';
import { isStorageFailure } from '../../core/errors';
import { redactSecrets } from '../../core/secrets/redact';
import { shorten } from '../../core/text';
import { type GivenPack, PackLog } from '../../store/pack-log';
import type { Context } from '../context';

export type { GivenPack };

/** The packs that agents were last given in this project, newest first, with why each item was in them. */
export function givenPacks(context: Context): GivenPack[] {
  return logOf(context).read();
}

export function recordPack(
  context: Context,
  { occasion, text, items, sources }: Omit<GivenPack, 'at' | 'to'>,
): void {
  if (!text) return;
  const at = context.clock().toISOString();
  try {
    logOf(context).add({
      at,
      to: context.actor,
      occasion: shorten(redactSecrets(occasion).text, 300),
      text,
      items,
      sources,
    });
  } catch (error) {
    // Reading must work on a full or read-only disk.
    if (!isStorageFailure(error)) throw error;
  }
}

function logOf({ home, stores, project }: Context): PackLog {
  return new PackLog(home, basename(stores.of(project ? 'project' : 'user').folder));
}
