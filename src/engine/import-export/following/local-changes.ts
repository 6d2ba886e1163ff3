import { digestOf } from '../../../core/digest';
import { applyFields, type Change, sameValue, updateOf } from '../../../core/journal/entry';
import { isFollower } from '../../../core/journal/following';
import { type Anchor, formatAnchor } from '../../../core/memory/anchor';
import { fieldsWith } from '../../../core/memory/fields';
import type { Fields, Memory } from '../../../core/memory/memory';
import { isSourcePassage } from '../../../core/standing/statement';
import { type Context, requireProject } from '../../context';
import type { ImportDraft } from '../drafting';
import type { Earlier } from '../matching';
import { planImport } from '../planning';
import { baselineOf } from '../reconciling';
import { ImportedMemories } from './imported-memories';
import type { Look } from './survey';

const FROM_THE_FILE = [...fieldsWith('imported'), 'tags', 'links', 'source'] as const;

/**
 * Works out what an import of these files would make of the common versions, and gives that to this checkout alone.
 * Since it always starts from the common version, a branch switch and back leaves no trace in a memory.
 */
export function planLocalChanges(context: Context, looks: readonly Look[]): Change[] {
  const { checkout, tree } = requireProject(context);
  const store = context.stores.of('project');
  const memories = new ImportedMemories(store);
  const isInForce = ({ path, followed }: Look): boolean =>
    memories.isImported(path) || memories.isImported(followed.from);
  const files = looks.filter(isInForce).flatMap(({ drafted }) => drafted ?? []);
  const plan = planImport(store, checkout.root, files, { known: memories.known, isFollowing: true });
  const planned = new Map(
    plan.changes.flatMap((change) => (change.type === 'update' ? [[change.id, change.after]] : [])),
  );
  const gone = new Set(plan.gone.map(({ memory }) => memory.id));
  const unimported = new Set(looks.filter((look) => !isInForce(look)).map(({ path }) => path));
  const here = (changes: Change[]): Change[] => changes.map((change) => ({ ...change, view: store.view }));

  const creations = plan.changes.flatMap((change): Change[] => {
    if (change.type !== 'create') return [];
    const { memory } = change;
    // A teammate's import of a file of the same name must not send this user's private one to the server.
    if (context.team?.membership && tree.files.isIgnored(memory.origin?.file ?? '')) return [];
    // Every checkout knows it, so that what a person does to it outlives this one.
    const common: Memory = { ...memory, status: 'archived' };
    const [baseline] = store.records.changeTo('baselines', memory.id, baselineOf(common));
    return [
      { type: 'create', memory: common },
      ...(baseline ? [{ ...baseline, about: [memory.id] }] : []),
      ...here(updateOf(common, { status: memory.status })),
    ];
  });
  const updates = memories.known.earlier.flatMap((earlier) => {
    const { memory, local } = earlier;
    const wanted = applyFields(memory, planned.get(memory.id) ?? {});
    const draft = plan.placed.get(memory.id);
    // A shared memory follows its shared file.
    if (local.shared) return [];
    if (draft) return updateOf(local, fieldsToShow(earlier, wanted, draft));
    if (gone.has(memory.id) && isAdopted(earlier)) return [];
    const isConcerned = gone.has(memory.id) || planned.has(memory.id) || unimported.has(local.origin.file);
    return isConcerned ? updateOf(local, { status: wanted.status }) : [];
  });
  return [...creations, ...here(updates)];
}

function fieldsToShow({ memory, local }: Earlier, wanted: Memory, draft: ImportDraft['memory']): Fields {
  const isPassage = (anchor: Anchor): boolean => [memory, draft].some((one) => isSourcePassage(anchor, one));
  // Also where the user's text stays, the anchor is on the passage as it is now: there is nothing to review.
  const anchors = [
    ...draft.anchors.filter((anchor) => isSourcePassage(anchor, draft)),
    ...wanted.anchors.filter((anchor) => !isPassage(anchor)),
  ];
  return {
    ...Object.fromEntries(FROM_THE_FILE.map((name) => [name, wanted[name] ?? null])),
    origin: draft.origin,
    anchors: sameValue(anchors.map(contentOf), local.anchors.map(contentOf)) ? undefined : anchors,
    confirmedAt: wanted.text === local.text ? undefined : (wanted.confirmedAt ?? null),
  };
}

/** Lines that have only shifted are found again on reading, and need no entry. */
function contentOf(anchor: Anchor): string {
  return `${formatAnchor({ ...anchor, lines: undefined })} ${anchor.symbol} ${anchor.fingerprint}`;
}

/** A memory that following added stays without its passage once a person has edited or pinned it, like any other. */
function isAdopted({ memory, baseline }: Earlier): boolean {
  const isOwn = memory.pinned || digestOf(memory.text) !== baseline?.digests.text;
  return isFollower(memory.author) && memory.status === 'archived' && isOwn;
}
