import { groupBy } from '../../core/collections';
import { digestOf } from '../../core/digest';
import { redactSecrets } from '../../core/secrets/redact';
import type { FileReading } from '../../formats/import/read-file';
import type { Store } from '../../store/store';
import { knownIn } from './known';
import type { Earlier } from './matching';
import { PurgedPassages } from './purged-passages';

/**
 * Version 0.1 cut some files elsewhere. If the user has edited, pinned, archived or purged one of those pieces, the
 * file is still cut that way. Otherwise the piece would come back, or stand twice, as part of another memory.
 */
export function oldSplitKeeper(store: Store): (file: string, reading: FileReading) => FileReading {
  const purged = new PurgedPassages(store);
  const changed = groupBy(knownIn(store).earlier.filter(isChangedByUser), ({ local }) => local.origin.file);
  return (file, reading) => {
    const own = changed.get(file) ?? [];
    const old = own.length > 0 || !purged.isEmpty ? reading.oldSplit?.() : undefined;
    const keys = new Set(reading.items.map(({ key }) => key));
    const isHeld = old?.items.some(({ key: written, text }) => {
      if (keys.has(written)) return false;
      const key = redactSecrets(written).text;
      return own.some(({ local }) => local.origin.key === key) || purged.has({ origin: { file, key }, text });
    });
    return old && isHeld ? { ...reading, items: old.items, skipped: old.skipped } : reading;
  };
}

function isChangedByUser({ memory, baseline }: Earlier): boolean {
  if (!baseline) return false;
  return (
    memory.pinned ||
    memory.tags.length > baseline.tags.length ||
    memory.links.length > baseline.links.length ||
    (['text', 'status'] as const).some((name) => digestOf(memory[name]) !== baseline.digests[name])
  );
}
