import type { Entry } from '../../core/journal/entry';
import { purgedIn } from '../../core/journal/purge';
import { eraseCheckOutput } from '../../store/check-files';
import { eraseFromFiles } from '../../store/copies/erase';
import { eraseMentionsOf } from '../../store/mention-log';
import { erasePacksNaming } from '../../store/pack-log';
import { sourceFoldersOf } from '../../store/projects/records';
import type { Store } from '../../store/store';
import { eraseTopicCache } from '../../store/topic-cache';
import type { Context } from '../context';

/** Carries purges out on all that is kept beside a store's journal and snapshot. */
export function eraseCopies(
  { home, searcher }: Pick<Context, 'home' | 'searcher'>,
  store: Store,
  purges: readonly Entry[],
  traces: readonly string[] = [],
): void {
  const ids = purgedIn(purges);
  for (const folder of [store.folder, ...sourceFoldersOf(store.folder)]) eraseFromFiles(folder, ids, traces);
  erasePacksNaming(home, ids);
  eraseMentionsOf(store.folder, ids);
  eraseCheckOutput(store.folder);
  eraseTopicCache(store.folder);
  searcher.eraseVectors(store, ids);
}
