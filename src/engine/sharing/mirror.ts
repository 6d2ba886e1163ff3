import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isCardKind, LABEL_PREFIXES, parseLabel } from '../../core/board/cards';
import { Labeller } from '../../core/board/labeller';
import { MooringError } from '../../core/errors';
import { applyFields, type Change, updateOf } from '../../core/journal/entry';
import type { Actor, Fields, Memory, Sharing } from '../../core/memory/memory';
import { SHARED_FOLDER, type SharingProblem } from '../../core/memory/sharing';
import { oneLine } from '../../core/text';
import type { SharedFile } from '../../formats/shared-files/shared-file';
import type { SharedFileResult, SharedFolder } from '../../formats/shared-files/shared-folder';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { write } from '../memories/writing';
import { fieldsInFile } from './content';
import { sharedFolderOf } from './folder';

const REPOSITORY: Actor = { type: 'system', name: 'repository' };

interface Arrival {
  name: string;
  digest: string;
  content: SharedFile;
  fields: Fields;
}

/** Takes in what has happened to this checkout's shared files since the last read. It never changes a file. */
export async function mirrorSharedFiles(context: Context): Promise<void> {
  const { project } = context;
  if (!project) return;
  const store = context.stores.of('project');
  const known = store.memories.sharings();
  if (known.size === 0 && !existsSync(join(project.checkout.root, SHARED_FOLDER))) {
    project.sharingProblems = [];
    return;
  }
  const folder = await sharedFolderOf(project);
  const { arrivals, present, problems } = await survey(context, folder, known);
  project.sharingProblems = problems;
  const gone = [...known].filter(([id, { digest }]) => digest && !present.has(id)).map(([id]) => id);
  if (arrivals.length + gone.length === 0) return;
  try {
    await write({ ...context, actor: REPOSITORY }, { scope: 'project' }, ({ at }) => {
      // A writer may have changed a file, and journalled that, while this waited for the lock.
      const current = arrivals.filter(
        ({ name, digest }) => (folder.readFile(name) as { digest?: string } | undefined)?.digest === digest,
      );
      // By the listing, since macOS and Windows would still open a file that was renamed only in case.
      const files = folder.read();
      const changes = [
        ...planArrivals(store, current, at),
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
  known: ReadonlyMap<string, Sharing>,
): Promise<{ arrivals: Arrival[]; present: Set<string>; problems: SharingProblem[] }> {
  const store = context.stores.of('project');
  const idByFile = new Map([...known].map(([id, { file }]) => [file, id]));
  const arrivals: Arrival[] = [];
  const present = new Set<string>();
  const problems: SharingProblem[] = [];
  const report = (name: string, line: number, problem: string): void => {
    const id = idByFile.get(name);
    if (id) present.add(id);
    const standIn = id ? 'Its last good version is served' : 'It is left out';
    const message = oneLine(`${problem.replace(/\.$/, '')}. ${standIn} until it is mended.`);
    problems.push({ path: `${SHARED_FOLDER}/${name}`, line, message });
  };
  // Known files first, so that it is a copy that gets reported.
  for (const [name, reading] of [...folder.read()].sort(
    ([left], [right]) => Number(idByFile.has(right)) - Number(idByFile.has(left)),
  )) {
    if (!('content' in reading)) {
      report(name, reading.line, reading.problem);
      continue;
    }
    const { id } = reading.content;
    if (present.has(id) || context.stores.of('user').memories.find(id)) {
      report(name, 2, `another memory has the id ${id}. Take that line out`);
      continue;
    }
    present.add(id);
    const isSame = known.get(id)?.digest === reading.digest && known.get(id)?.file === name;
    if (isSame || store.entries.select({ memoryId: id, action: 'purge' }).length > 0) continue;
    try {
      arrivals.push({
        name,
        ...reading,
        fields: await fieldsInFile(context, reading.content, store.memories.find(id)),
      });
    } catch (error) {
      if (!(error instanceof MooringError)) throw error;
      report(name, 1, error.message);
    }
  }
  return { arrivals, present, problems };
}

function planArrivals(store: Store, arrivals: readonly Arrival[], at: string): Change[] {
  const labels = labelsFor(store, arrivals);
  const idOf = (target: string): string => {
    const label = parseLabel(target);
    const arriving = label && arrivals.find(({ content }) => parseLabel(content.label ?? '') === label);
    return arriving ? arriving.content.id : ((label && store.memories.withLabel(label)?.id) ?? target);
  };
  return arrivals.flatMap(({ name: file, digest, content: { id }, fields }): Change[] => {
    const links = fields.links?.map(({ relation, target }) => ({ relation, target: idOf(target) }));
    const content: Fields = { ...fields, links, label: labels.get(id) ?? null };
    const memory = store.memories.find(id);
    if (!memory)
      return [
        {
          type: 'create',
          memory: applyFields(blankMemory(id, at), { ...content, shared: { file, digest } }),
        },
      ];
    if (memory.shared?.digest === digest) return updateOf(memory, { shared: { ...memory.shared, file } });
    return updateOf(memory, {
      ...content,
      ...reviewAfter(memory, { file, digest }),
      confirmedAt: fields.text === memory.text ? undefined : at,
    });
  });
}

/** Other people's text gets neither this user's approval nor their pin. */
function reviewAfter(memory: Memory, { file, digest }: { file: string; digest: string }): Fields {
  const endorsed = endorsementOf(memory);
  const isEndorsed = endorsed?.digest === digest;
  return {
    shared: { file, digest, endorsed },
    review: isEndorsed ? 'approved' : 'unreviewed',
    pinned: isEndorsed && endorsed.pinned,
    certainty: isEndorsed || memory.certainty !== 'user-stated' ? memory.certainty : 'observed',
    pending: null,
  };
}

function endorsementOf({ shared, review, pinned }: Memory): Sharing['endorsed'] {
  return shared?.digest && review === 'approved' ? { digest: shared.digest, pinned } : shared?.endorsed;
}

function planDeparture(memory: Memory | undefined, files: ReadonlyMap<string, SharedFileResult>): Change[] {
  if (
    !memory?.shared ||
    (files.get(memory.shared.file) as { content?: SharedFile } | undefined)?.content?.id === memory.id
  )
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
