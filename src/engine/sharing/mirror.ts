import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isCardKind, LABEL_PREFIXES, parseLabel } from '../../core/board/cards';
import { Labeller } from '../../core/board/labeller';
import { MooringError } from '../../core/errors';
import { applyFields, type Change, memoryIdOf, updateOf } from '../../core/journal/entry';
import type { Actor, Fields, Memory, Sharing } from '../../core/memory/memory';
import { SHARED_FOLDER, type SharingProblem } from '../../core/memory/sharing';
import { oneLine } from '../../core/text';
import type { SharedFile } from '../../formats/shared-files/shared-file';
import type { SharedFolder } from '../../formats/shared-files/shared-folder';
import type { FileSummary } from '../../formats/shared-files/summaries';
import type { Store } from '../../store/store';
import { type Context, requireProject } from '../context';
import { write } from '../memories/writing';
import { settings } from '../settings';
import { awaitedBy, fieldsInFile } from './content';
import { endorsementInHistory, endorsementOf, updatesOf } from './endorsement';
import { leftOutFiles, sharedFolderOf } from './folder';
import { planHolding, statusHere } from './holding';

export const REPOSITORY: Actor = { type: 'system', name: 'repository' };

interface Arrival {
  name: string;
  digest: string;
  content: SharedFile;
  fields: Fields;
  awaits: Sharing['awaits'];
}

/** Takes in what has happened to this checkout's shared files since the last read. It never changes a file. */
export async function mirrorSharedFiles(context: Context): Promise<void> {
  const { project } = context;
  if (!project) return;
  const store = context.stores.of('project');
  const known = store.memories.sharings();
  const hasFolder =
    existsSync(join(project.checkout.root, SHARED_FOLDER)) || (await leftOutFiles(project)).size > 0;
  if (known.size === 0 && !hasFolder) {
    project.sharingProblems = [];
    return;
  }
  const folder = await sharedFolderOf(project);
  const found = folder.summarise();
  const { arrivals, present, problems } = await survey(context, folder, found, known);
  const isStrict = (): boolean => settings(context).review === 'strict';
  project.sharingProblems = problems;
  const gone = [...known].filter(([id, { digest }]) => digest && !present.has(id)).map(([id]) => id);
  if (arrivals.length + gone.length + planHolding(store, found, isStrict()).length === 0) return;
  try {
    await write({ ...context, actor: REPOSITORY }, { scope: 'project' }, ({ at }) => {
      // A writer may have changed a file, and journalled that, while this waited for the lock.
      const current = arrivals.filter(
        ({ name, digest }) => (folder.readFile(name) as { digest?: string } | undefined)?.digest === digest,
      );
      // By the listing, since macOS and Windows would still open a file that was renamed only in case.
      const files = folder.summarise();
      const moving = new Set([...gone, ...current.map(({ content }) => content.id)]);
      const changes = [
        ...planHolding(store, files, isStrict()).filter((change) => !moving.has(memoryIdOf(change) ?? '')),
        ...planArrivals(store, current, at, isStrict()),
        ...gone.flatMap((id) => planDeparture(store.memories.find(id), files)),
      ];
      return {
        action: 'mirror',
        changes: changes.map((change) => ({ ...change, view: store.view })),
        result: undefined,
      };
    });
  } catch (error) {
    // Reading must work on a full or read-only disk.
    if (!(error instanceof MooringError) || error.code !== 'storage') throw error;
    problems.push({ message: `Changes to ${SHARED_FOLDER} could not be taken in. ${error.message}` });
  }
}

/** `present` also holds the memories whose file is broken, so that their last good version is still served. */
async function survey(
  context: Context,
  folder: SharedFolder,
  files: ReadonlyMap<string, FileSummary>,
  known: ReadonlyMap<string, Sharing>,
): Promise<{ arrivals: Arrival[]; present: Set<string>; problems: SharingProblem[] }> {
  const store = context.stores.of('project');
  const idByFile = new Map([...known].map(([id, { file }]) => [file, id]));
  const arrivals: Arrival[] = [];
  const present = new Set<string>();
  const problems: SharingProblem[] = [];
  const leftOut = await requireProject(context).sparse.leftOut();
  let hasRefused = false;
  const report = (name: string, line: number, problem: string): void => {
    const id = idByFile.get(name);
    if (id) present.add(id);
    const standIn = id ? 'Its last good version is served' : 'It is left out';
    const message = oneLine(`${problem.replace(/\.$/, '')}. ${standIn} until it is mended.`);
    problems.push({ path: `${SHARED_FOLDER}/${name}`, line, message });
  };
  // Known files first, so that it is a copy that gets reported.
  for (const [name, summary] of [...files].sort(
    ([left], [right]) => Number(idByFile.has(right)) - Number(idByFile.has(left)),
  )) {
    if ('problem' in summary) {
      report(name, summary.line, summary.problem);
      continue;
    }
    const { id } = summary;
    if (!known.has(id) && wasTakenBack(store, id)) continue;
    if (present.has(id) || context.stores.of('user').memories.find(id)) {
      report(name, 2, `another memory has the id ${id}. Take that line out`);
      continue;
    }
    present.add(id);
    const { digest, file, awaits = [] } = known.get(id) ?? {};
    const isSame = digest === summary.digest && file === name && awaits.every((path) => leftOut.has(path));
    if (isSame || store.entries.select({ memoryId: id, action: 'purge' }).length > 0) continue;
    const reading = folder.readFile(name);
    // It has changed again, which the next read takes in.
    if (!reading || !('digest' in reading) || reading.digest !== summary.digest) continue;
    try {
      const fields = await fieldsInFile(context, reading.content, store.memories.find(id));
      arrivals.push({ name, ...reading, fields, awaits: awaitedBy(fields.anchors ?? [], leftOut) });
    } catch (error) {
      if (!(error instanceof MooringError)) throw error;
      report(name, 1, error.message);
      folder.refuse(name, { line: 1, problem: error.message });
      hasRefused = true;
    }
  }
  // Saves the refusals, for the next process.
  if (hasRefused) folder.summarise();
  return { arrivals, present, problems };
}

/** An unshared memory is private again. Older commits and other branches still have its file, which has no say in it. */
function wasTakenBack(store: Store, id: string): boolean {
  return (
    store.memories.find(id) !== undefined && updatesOf(store, id).some(({ after }) => after.shared === null)
  );
}

function planArrivals(store: Store, arrivals: readonly Arrival[], at: string, isStrict: boolean): Change[] {
  const labels = labelsFor(store, arrivals);
  const arriving = new Map(
    arrivals.toReversed().map(({ content }) => [parseLabel(content.label ?? ''), content.id]),
  );
  const idOf = (target: string): string => {
    const label = parseLabel(target);
    return (label && (arriving.get(label) ?? store.memories.withLabel(label)?.id)) ?? target;
  };
  return arrivals.flatMap(({ name: file, digest, content: { id }, fields, awaits }): Change[] => {
    const memory = store.memories.find(id);
    if (memory?.shared?.digest === digest)
      return updateOf(memory, {
        shared: { ...memory.shared, file, awaits },
        anchors: memory.shared.awaits && fields.anchors,
      });
    const links = fields.links?.map(({ relation, target }) => ({ relation, target: idOf(target) }));
    const standing = reviewAfter(store, memory ?? blankMemory(id, at), { file, digest, awaits });
    const status = statusHere(fields.status ?? 'active', standing.review, isStrict);
    const content: Fields = { ...fields, links, label: labels.get(id) ?? null, ...standing, status };
    if (!memory) return [{ type: 'create', memory: applyFields(blankMemory(id, at), content) }];
    return updateOf(memory, { ...content, confirmedAt: fields.text === memory.text ? undefined : at });
  });
}

/** Other people's text gets neither this user's approval nor their pin. */
function reviewAfter(
  store: Store,
  memory: Memory,
  { file, digest, awaits }: Sharing & { digest: string },
): Fields & Pick<Memory, 'review'> {
  const own = endorsementOf(memory);
  const endorsed = own?.digest === digest ? own : (endorsementInHistory(store, memory.id, digest) ?? own);
  const isEndorsed = endorsed?.digest === digest;
  return {
    shared: { file, digest, endorsed: own, awaits },
    review: isEndorsed ? 'approved' : 'unreviewed',
    pinned: isEndorsed && endorsed.pinned,
    certainty: isEndorsed || memory.certainty !== 'user-stated' ? memory.certainty : 'observed',
    pending: null,
  };
}

function planDeparture(memory: Memory | undefined, files: ReadonlyMap<string, FileSummary>): Change[] {
  if (!memory?.shared || (files.get(memory.shared.file) as { id?: string } | undefined)?.id === memory.id)
    return [];
  return updateOf(memory, {
    status: 'archived',
    shared: { file: memory.shared.file, endorsed: endorsementOf(memory) },
  });
}

/** A card keeps the label that it has here. A new one gets its file's, or the next free one: links go by id, so none breaks. */
function labelsFor(store: Store, arrivals: readonly Arrival[]): Map<string, string> {
  const labels = new Map<string, string>();
  const labeller = new Labeller(store.memories);
  const cards = arrivals.flatMap(({ content: { id, kind = 'fact', label = '' } }) =>
    isCardKind(kind) ? [{ id, kind, wanted: parseLabel(label) }] : [],
  );
  for (const { id, wanted } of cards) {
    const label = store.memories.find(id)?.label ?? (wanted && labeller.claim(wanted) && wanted);
    if (label) labels.set(id, label);
  }
  for (const { id, kind } of cards) if (!labels.has(id)) labels.set(id, labeller.give(LABEL_PREFIXES[kind]));
  return labels;
}

function blankMemory(id: string, at: string): Memory {
  return {
    ...{
      id,
      text: '',
      kind: 'fact',
      tags: [],
      anchors: [],
      links: [],
      status: 'active',
      certainty: 'observed',
    },
    ...{ pinned: false, review: 'unreviewed', author: REPOSITORY, createdAt: at, updatedAt: at },
  };
}
