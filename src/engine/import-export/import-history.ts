import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Labeller } from '../../core/board/labeller';
import {
  applyFields,
  type Change,
  type Entry,
  fieldNames,
  memoryIdOf,
  sameValue,
} from '../../core/journal/entry';
import { purgedIn, withoutMemories } from '../../core/journal/purge';
import { newEntryId } from '../../core/memory/ids';
import { Intake } from '../../core/memory/intake';
import type { Fields, Memory } from '../../core/memory/memory';
import { SHARED_FOLDER } from '../../core/memory/sharing';
import { countMemories, headline, quote } from '../../core/text';
import type { ExportedEntry } from '../../formats/export/lines';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { undo } from '../history/undo';
import { mapTexts } from './drafting';
import type { FileReport, ImportOutcome, ImportReport } from './report';

type Adopted = Pick<ImportReport, 'entryIds' | 'history'>;

/** Takes the history in an export into the journals, and closes it with one entry that undoes it all. */
export async function adoptHistory(
  context: Context,
  exported: readonly ExportedEntry[],
  report: FileReport,
  preview: boolean,
): Promise<Adopted> {
  const { stores, actor, clock, project } = context;
  const intake = new Intake();
  const adopted: Adopted = { entryIds: [], history: 0 };
  // Without their files, shared memories would be taken for deleted.
  const keepsSharing = project !== undefined && existsSync(join(project.checkout.root, SHARED_FOLDER));
  for (const store of stores.all) {
    const entries = exported
      .filter(({ scope }) => scope === store.scope)
      .map(({ scope: _scope, ...entry }) => mapTexts<Entry>(entry, intake.redact.bind(intake)));
    const undoing = undoingOf(store, entries);
    if (undoing.length > 0 && !preview)
      adopted.entryIds.push(...(await undo(context, { entryIds: undoing })).entryIds);
    const plan = (): Entry[] => {
      const fresh = newEntries(store, entries, report, { keepsSharing, isRevived: undoing.length > 0 });
      adopted.history += fresh.length;
      if (fresh.length === 0 || preview) return [];
      const closing: Entry = {
        id: newEntryId(),
        at: clock().toISOString(),
        actor,
        action: 'import',
        changes: [],
        adopts: fresh.map(({ id }) => id),
      };
      adopted.entryIds.push(closing.id);
      return [...fresh, closing];
    };
    if (preview) plan();
    else if (entries.length > 0) await store.writeAll(plan);
  }
  context.searcher.embedSoon();
  report.problems.push(...intake.notices.map((message) => ({ message })));
  return adopted;
}

/** The undos that took back an earlier import of these entries. */
function undoingOf(store: Store, entries: readonly Entry[]): string[] {
  const ids = new Set(entries.map(({ id }) => id));
  const undone = store.entries
    .select({ action: 'import' })
    .filter(({ undone, adopts }) => undone && adopts?.some((id) => ids.has(id)));
  if (undone.length === 0) return [];
  const undos = store.entries.select({ action: 'undo' }).filter((entry) => !entry.undone);
  return undos.filter(({ undoes }) => undone.some(({ id }) => undoes?.includes(id))).map(({ id }) => id);
}

/** The entries that the store lacks, without what would bring back a purged memory or overwrite newer work. */
function newEntries(
  store: Store,
  entries: readonly Entry[],
  report: FileReport,
  { keepsSharing, isRevived }: { keepsSharing: boolean; isRevived: boolean },
): Entry[] {
  const purged = purgedIn(store.entries.select({ action: 'purge' }));
  const known = new Set(store.entries.ids());
  const creations = entries.flatMap(({ changes }) =>
    changes.flatMap((change) => (change.type === 'create' ? [change.memory] : [])),
  );
  const labeller = new Labeller(
    store.memories,
    creations.flatMap(({ label }) => label ?? []),
  );
  const labels = new Map<string, string>();
  const memories = new Map<string, Memory>();
  const outcomes = new Map<string, ImportOutcome>();
  const ownRecords = new Set<string>();

  function localised<Values extends Fields>(id: string, values: Values): Values {
    const { label } = values;
    if (label && !labels.has(id + label)) {
      const own = store.memories.find(id)?.label;
      labels.set(
        id + label,
        own?.startsWith(label.slice(0, 3)) ? own : labeller.give(label.slice(0, 3), label),
      );
      if (!own && labels.get(id + label) !== label)
        report.problems.push({
          message: `${label} is taken, so ${id} is ${labels.get(id + label)}. Its links follow it.`,
        });
    }
    const { shared: _shared, ...unshared } = values;
    return {
      ...(keepsSharing ? values : (unshared as Values)),
      ...(label && { label: labels.get(id + label) }),
    };
  }

  function admitted(change: Change): Change[] {
    if (change.type === 'record') {
      const place = `${change.collection} ${change.key}`;
      const stored = store.records.get(change.collection, change.key);
      const fits = ownRecords.has(place) || stored === undefined || sameValue(stored, change.before);
      return fits && ownRecords.add(place) ? [change] : [];
    }
    const id = memoryIdOf(change) ?? '';
    const memory = memories.get(id) ?? store.imports.commonVersion(id) ?? store.memories.find(id);
    // Only a person here can purge what is here.
    if (change.type === 'purge') return memory ? [] : [change];
    if (change.type === 'feedback') return memory ? [change] : [];
    if (change.type === 'create') {
      if (memory) return [];
      const created = localised(id, change.memory);
      memories.set(id, created);
      outcomes.set(id, 'added');
      return [{ ...change, memory: created }];
    }
    if (!memory) return [];
    const [before, after] = [localised(id, change.before), localised(id, change.after)];
    if (outcomes.get(id) !== 'added') {
      const isAsLeft = fieldNames(before).every(
        (name) =>
          name === 'confirmedAt' ||
          sameValue(memory[name], before[name]) ||
          sameValue(memory[name], after[name]),
      );
      if (outcomes.get(id) !== 'kept') outcomes.set(id, isAsLeft ? 'updated' : 'kept');
      if (!isAsLeft) return [];
    }
    memories.set(id, applyFields(memory, after));
    return [{ ...change, before, after }];
  }

  const fresh = withoutMemories(entries, purged).flatMap((entry) => {
    if (known.has(entry.id) || !known.add(entry.id)) return [];
    const changes = entry.changes.flatMap(admitted);
    return changes.length > 0 || entry.changes.length === 0 ? [{ ...entry, changes }] : [];
  });
  for (const id of new Set([...creations.map((memory) => memory.id), ...outcomes.keys()])) {
    const memory = memories.get(id) ?? store.memories.find(id);
    const outcome = outcomes.get(id) ?? (isRevived ? 'added' : 'unchanged');
    if (memory) report.memories.push({ id, outcome, kind: memory.kind, headline: headline(memory) });
    if (memory && outcome === 'kept')
      report.problems.push({
        message: `${id} ${quote(headline(memory))} keeps your change, though the export has another.`,
      });
    if (purged.has(id)) report.skipped.push({ message: 'what was purged here' });
  }
  const pinned = [...memories.values()].filter(
    (memory) => memory.pinned && outcomes.get(memory.id) === 'added',
  );
  if (pinned.length > 0)
    report.problems.push({
      message: `It pins ${countMemories(pinned.length)}, which agents get in every brief.`,
    });
  return fresh;
}
