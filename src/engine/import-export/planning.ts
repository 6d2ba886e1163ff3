import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { groupBy } from '../../core/collections';
import { digestOf } from '../../core/digest';
import { type Change, updateOf } from '../../core/journal/entry';
import { purgedIn } from '../../core/journal/purge';
import { memoryIdFrom, newMemoryId } from '../../core/memory/ids';
import { type Memory, STATUSES } from '../../core/memory/memory';
import { headline, oneLine, quote } from '../../core/text';
import type { Store } from '../../store/store';
import type { DraftedFile, ImportDraft } from './drafting';
import { edgesOf, labelNewCards, withLinks } from './labels-and-links';
import { type Earlier, matchEarlier } from './matching';
import { baselineOf, type Reconciled, reconcile, retire } from './reconciling';
import type { FileReport, ImportOutcome } from './report';

/** The changes that bring the store in line with these files. It fills in their reports. */
export function planImport(store: Store, root: string, files: readonly DraftedFile[]): Change[] {
  const baselines = store.records.all('baselines');
  const stored = store.memories.select({ statuses: STATUSES });
  const everEarlier = stored.flatMap((memory): Earlier[] =>
    memory.origin
      ? [{ memory: { ...memory, origin: memory.origin }, baseline: baselines.get(memory.id) }]
      : [],
  );
  const reports = new Map(files.map(({ report }) => [report.path, report]));
  // A file that is gone may be among these under a new name.
  const earlier = [...groupBy(everEarlier, ({ memory }) => memory.origin.file)].flatMap(([file, members]) =>
    reports.has(file) || !existsSync(resolve(root, file)) ? members : [],
  );
  const drafts = files.flatMap((file) => file.drafts);
  const matches = matchEarlier(drafts, earlier);
  for (const [draft, { memory }] of matches)
    Object.assign(draft.memory, { id: memory.id, label: memory.label });
  const matched = new Set(matches.values());
  const gone = earlier.filter(
    (candidate) => !matched.has(candidate) && isWhole(reports.get(candidate.memory.origin.file)),
  );
  // What an undo or an edit of its file took away must not keep the same words out.
  const withdrawn = everEarlier.filter(
    ({ memory, baseline }) =>
      memory.status === 'archived' && (!baseline || baseline.digests.status === digestOf('archived')),
  );
  const unfit = new Set([...earlier, ...withdrawn].map(({ memory }) => memory.id));
  const { added, repeated } = admit(
    store,
    drafts,
    matches,
    stored.filter(({ id }) => !unfit.has(id)),
  );
  labelNewCards(store, added);

  const linkable = [...matches.keys(), ...added, ...repeated];
  const edges = edgesOf(store, linkable, everEarlier);
  const edgesFrom = groupBy(edges, ({ from }) => from.id);
  const superseded = new Set(
    edges.flatMap(({ from, relation, to }) =>
      relation === 'supersedes' && from.status === 'active' ? [to.id] : [],
    ),
  );
  const linked = (memory: Memory): Memory => ({
    ...memory,
    links: withLinks(memory, edgesFrom.get(memory.id)),
    status: superseded.has(memory.id) && memory.status === 'active' ? 'superseded' : memory.status,
  });
  const baselineChange = (id: string, baseline: Reconciled['baseline']): Change[] =>
    baseline
      ? store.records.changeTo('baselines', id, baseline).map((change) => ({ ...change, about: [id] }))
      : [];
  const apply = (
    report: FileReport,
    memory: Memory,
    { outcome, fields, baseline, remark }: Reconciled,
  ): Change[] => {
    note(report, { ...memory, text: fields.text ?? memory.text }, outcome);
    if (remark) report.problems.push({ message: `${memory.id} ${quote(headline(memory))} ${remark}.` });
    return [...updateOf(memory, fields), ...baselineChange(memory.id, baseline)];
  };

  const creations = added.flatMap((draft): Change[] => {
    const memory = linked(draft.memory);
    note(draft.report, memory, 'added');
    return [{ type: 'create', memory }, ...baselineChange(memory.id, baselineOf(memory))];
  });
  const updates = [...matches].flatMap(([draft, match]) => {
    const next = linked(draft.memory);
    // What a file that is not being read says of this memory still holds.
    if (
      next.status === 'active' &&
      match.memory.status === 'superseded' &&
      hasSuccessor(store, next.id, reports)
    )
      next.status = 'superseded';
    return apply(draft.report, match.memory, reconcile(match, next));
  });
  const removals = gone.flatMap((match) => {
    const [report, reconciled] = [reports.get(match.memory.origin.file), retire(match)];
    return report && reconciled ? apply(report, match.memory, reconciled) : [];
  });
  const handled = new Set([...matched, ...gone].map(({ memory }) => memory.id));
  const others = stored
    .filter(({ id }) => !handled.has(id) && (edgesFrom.has(id) || superseded.has(id)))
    .flatMap((memory) => {
      const { links, status } = linked(memory);
      return updateOf(memory, { links, status });
    });
  const plan = files.find((file) => file.plan)?.plan;
  const planning =
    plan && !store.records.get('plans', 'project') ? store.records.changeTo('plans', 'project', plan) : [];
  return [...creations, ...updates, ...removals, ...others, ...planning];
}

function note(report: FileReport, memory: Memory, outcome: ImportOutcome): void {
  report.memories.push({ id: memory.id, outcome, kind: memory.kind, headline: headline(memory) });
}

/** When a part could not be read, what seems to be gone from a file may still be in it. */
function isWhole(report: FileReport | undefined): boolean {
  return report !== undefined && !report.problems.some(({ isLoss }) => isLoss);
}

function hasSuccessor(store: Store, id: string, reports: ReadonlyMap<string, FileReport>): boolean {
  return store.memories
    .backlinks(id)
    .some(
      ({ relation, source }) =>
        relation === 'supersedes' && !reports.has(store.memories.find(source)?.origin?.file ?? ''),
    );
}

/** Gives an id to each draft that is new, and to each that repeats a memory the id of that. */
function admit(
  store: Store,
  drafts: readonly ImportDraft[],
  matches: ReadonlyMap<ImportDraft, Earlier>,
  stored: readonly Memory[],
): Record<'added' | 'repeated', ImportDraft[]> {
  const purged = purgedIn(store.entries.select({ action: 'purge' }));
  const staying = [...stored, ...[...matches.keys()].map(({ memory }) => memory)];
  const byContent = new Map(staying.map((memory) => [contentOf(memory), memory]));
  const byId = new Map(staying.map((memory) => [memory.id, memory]));
  const outcome: Record<'added' | 'repeated', ImportDraft[]> = { added: [], repeated: [] };
  for (const draft of drafts.filter((candidate) => !matches.has(candidate))) {
    const { memory, item, report } = draft;
    // The same passage always gets the same id in one store, which is how a purge outlasts the next import.
    const id = memoryIdFrom([basename(store.folder), memory.origin.file, memory.origin.key]);
    const twin = byId.get(item.formerId ?? '') ?? byContent.get(contentOf(memory));
    if (twin) {
      const isDraft = !('scope' in twin);
      if (isDraft && twin.origin?.loadedBy && memory.origin.loadedBy) {
        twin.origin.loadedBy = [...new Set([...twin.origin.loadedBy, ...memory.origin.loadedBy])];
      }
      memory.id = twin.id;
      note(report, twin, 'repeated');
      outcome.repeated.push(draft);
    } else if (purged.has(id) || purged.has(item.formerId ?? '')) {
      report.skipped.push({ line: item.lines.start, message: 'what was purged here' });
    } else {
      memory.id = byId.has(id) || store.memories.find(id) ? newMemoryId() : id;
      byId.set(memory.id, memory);
      byContent.set(contentOf(memory), memory);
      outcome.added.push(draft);
    }
  }
  return outcome;
}

function contentOf({ label, title, text, anchors, origin }: Memory): string {
  // The same rule for other files is another rule.
  const globs = origin && !label ? anchors.filter(({ type }) => type === 'glob').map(({ path }) => path) : [];
  return JSON.stringify([label, oneLine(title ? `${title}: ${text}` : text), globs]);
}
