import { recordOf } from '../../../core/collections';
import { digestOf } from '../../../core/digest';
import { type Change, type Entry, fieldNames, sameValue } from '../../../core/journal/entry';
import { fieldsWith } from '../../../core/memory/fields';
import type { Fields, Memory } from '../../../core/memory/memory';
import { isSourcePassage } from '../../../core/standing/statement';
import type { Store } from '../../../store/store';

type Update = Extract<Change, { type: 'update' }>;

/** These are planned on the common versions, or for one checkout. */
const FITTING: readonly Entry['action'][] = ['import', 'undo', 'mirror'];

/**
 * A person edits a memory as their checkout shows it, but the edit holds everywhere. This restates it on the common
 * version, so that neither an undo nor a team's server takes one branch's text for everyone's.
 */
export function forEveryone({ action, changes }: Pick<Entry, 'action' | 'changes'>, store: Store): Change[] {
  if (FITTING.includes(action)) return changes;
  return changes.flatMap((change) => {
    if (change.type !== 'update') return [change];
    const common = store.imports.commonVersion(change.id);
    const local = common && store.memories.find(change.id);
    return local ? [restated(change, common, local), ...markAsEdit(change, common, store)] : [change];
  });
}

function restated(update: Update, common: Memory, local: Memory): Update {
  const before: Fields = Object.fromEntries(
    fieldNames(update.after).map((name) => [name, common[name] ?? null]),
  );
  const passages = common.anchors.filter((anchor) => isSourcePassage(anchor, common));
  const anchors = update.after.anchors?.flatMap((anchor) =>
    isSourcePassage(anchor, local) ? passages : [anchor],
  );
  // What is being shared goes into its file as this checkout has it.
  return {
    ...update,
    before,
    after: { ...update.after, ...(anchors && !update.after.shared && { anchors }) },
  };
}

/** Restoring what the file dropped leaves the common version as it is, so only the baseline can tell of that wish. */
function markAsEdit({ id, before, after }: Update, common: Memory, store: Store): Change[] {
  const baseline = store.records.get('baselines', id);
  const names = fieldsWith('imported').filter(
    (name) => name in after && sameValue(after[name], common[name]),
  );
  if (!baseline || names.length === 0) return [];
  const digests = { ...baseline.digests, ...recordOf(names, (name) => digestOf(before[name] ?? null)) };
  return store.records
    .changeTo('baselines', id, { ...baseline, digests })
    .map((change) => ({ ...change, about: [id] }));
}
