import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { groupBy } from '../../core/collections';
import { digestOf } from '../../core/digest';
import { type Change, sameValue, updateOf } from '../../core/journal/entry';
import type { Memory } from '../../core/memory/memory';
import { headline, quote } from '../../core/text';
import type { Store } from '../../store/store';
import { admit, purgeTest } from './admitting';
import type { DraftedFile, ImportDraft } from './drafting';
import type { Known } from './known';
import { edgesOf, labelNewCards, withLinks } from './labels-and-links';
import { type Earlier, matchEarlier } from './matching';
import { PurgedPassages } from './purged-passages';
import { baselineOf, type Reconciled, reconcile, retire } from './reconciling';
import { type FileReport, note } from './report';

export interface ImportPlan {
  /** To the common versions. */
  changes: Change[];
  /** By id, the passage that an earlier memory has now. */
  placed: Map<string, ImportDraft['memory']>;
  /** The earlier memories whose passage is gone. */
  gone: Earlier[];
}

interface Planning {
  known: Known;
  /** Nobody asked for this import, and it is for one checkout. */
  isFollowing?: boolean;
}

/** What brings the store in line with these files. It fills in their reports. */
export function planImport(
  store: Store,
  root: string,
  files: readonly DraftedFile[],
  { known, isFollowing = false }: Planning,
): ImportPlan {
  const stored = isFollowing ? known.local : known.common;
  const reports = new Map(files.map(({ report }) => [report.path, report]));
  const fileOf = ({ memory, local }: Earlier): string => (isFollowing ? local : memory).origin.file;
  const earlier = [...groupBy(known.earlier, fileOf)].flatMap(([file, members]) => {
    // A file that is gone may be among these under a new name.
    if (reports.has(file) || !existsSync(resolve(root, file))) return members;
    // In this checkout, a passage may have moved to another file, or back.
    return members.filter(({ memory, local }) =>
      isFollowing
        ? local.status === 'archived' && reports.has(memory.origin.file)
        : reports.has(local.origin.file),
    );
  });
  const drafts = files.flatMap((file) => file.drafts);
  const purged = new PurgedPassages(store);
  const matches = matchEarlier(drafts, earlier);
  // A purged passage must not return as the new text of a memory that resembles it.
  for (const [draft, { memory, local }] of matches) {
    const isSame = [memory, local].some(
      ({ text, origin }) => text === draft.memory.text || sameValue(origin, draft.memory.origin),
    );
    if (!isSame && purged.has(draft.memory)) matches.delete(draft);
  }
  for (const [draft, { memory }] of matches)
    Object.assign(draft.memory, { id: memory.id, label: memory.label });
  const matched = new Set(matches.values());
  const gone = earlier.filter(
    (candidate) => !matched.has(candidate) && isWhole(reports.get(fileOf(candidate))),
  );
  // What an undo or an edit of its file took away must not keep the same words out.
  const withdrawn = known.earlier.filter(({ memory, local, baseline }) => {
    const isAsImported = !baseline || baseline.digests.status === digestOf(memory.status);
    return isAsImported && (isFollowing ? local : memory).status === 'archived';
  });
  const unfit = new Set([...earlier, ...withdrawn].map(({ memory }) => memory.id));
  const { added, repeated } = admit(store, drafts, {
    matches,
    stored: stored.filter(({ id }) => !unfit.has(id)),
    isPurged: purgeTest(purged, known, matches),
    isFollowing,
  });
  labelNewCards(store, added);

  const linkable = [...matches.keys(), ...added, ...repeated];
  const edges = edgesOf(store, linkable, known.earlier);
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
    // Only a person brings back an import that they undid.
    if (isFollowing && !match.baseline) return [];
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
    const [report, reconciled] = [reports.get(fileOf(match)), retire(match)];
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
  return {
    changes: [...creations, ...updates, ...removals, ...others, ...planning],
    placed: new Map([...matches.keys()].map(({ memory }) => [memory.id, memory])),
    gone,
  };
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
