import type { Entry } from '../../core/journal/entry';
import { purgedIn, withoutMemories } from '../../core/journal/purge';
import { rewriteBackups } from '../../store/backups';
import { eraseMentionsOf } from '../../store/mention-log';
import { erasePacksNaming } from '../../store/pack-log';
import { sourceFoldersOf } from '../../store/projects/records';
import type { Store } from '../../store/store';
import type { Context } from '../context';

/** Carries purges out on all that is kept beside a store's journal and snapshot. */
export function eraseCopies(
  { home, searcher }: Pick<Context, 'home' | 'searcher'>,
  store: Store,
  purges: readonly Entry[],
): void {
  const ids = purgedIn(purges);
  for (const folder of [store.folder, ...sourceFoldersOf(store.folder)])
    rewriteBackups(folder, (entries) => withoutMemories(entries, ids), ids);
  erasePacksNaming(home, ids);
  eraseMentionsOf(store.folder, ids);
  searcher.eraseVectors(store, ids);
}
