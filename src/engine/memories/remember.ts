import { type CardInput, readCardInput } from '../../core/board/card-input';
import { parseTime } from '../../core/dates';
import { MooringError } from '../../core/errors';
import { applyFields, type Change } from '../../core/journal/entry';
import type { Every, FieldWith } from '../../core/memory/fields';
import { newMemoryId } from '../../core/memory/ids';
import { Intake, mergeDetails } from '../../core/memory/intake';
import type { Certainty, Details, Kind, Memory, Scope } from '../../core/memory/memory';
import { planSuperseding, requirePerson, type WriteInfo } from '../../core/memory/revision';
import { currentBranch } from '../../store/projects/checkout';
import type { Store } from '../../store/store';
import { newCardFields, requireFittingKind, requireSupport } from '../board/card-rules';
import type { Context } from '../context';
import { settings } from '../settings';
import { noteSharedWords } from '../subjects/by-words';
import { findLookalikes, laterNotices } from '../upkeep/pairs';
import { captureAnchors, chosenFor, withNamedFiles } from './anchoring';
import { resolveLinks } from './linking';
import { planRepeat, type RememberOutcome, twinOf } from './repeat';
import { latest, type Plan, write } from './writing';

/** What `remember` and `revise` both take. The tools and the command line must offer all of it. */
export interface ContentInput extends Pick<Memory, FieldWith<'line'>>, Details, CardInput {
  kind?: Kind;
  tags?: string[];
  anchors?: string[];
  links?: string[];
  certainty?: Certainty;
  /** A date, a duration or `never`. */
  expires?: string;
}

export interface RememberInput extends ContentInput {
  text: string;
  scope?: Scope;
  /** Where the knowledge came from, such as a document or a command. */
  source?: string;
  pinned?: boolean;
}

export interface Remembered extends RememberOutcome {
  id: string;
  /** The kinds of secret that were taken out. */
  redacted: string[];
  notices: string[];
}

const NO_EXPIRY = /^(|never|none|no|n\/a|forever|permanent(ly)?|indefinite(ly)?)$/i;

export const HELD_BACK = 'It is held back from recall until a person approves it.';

export async function remember(context: Context, input: RememberInput): Promise<Remembered> {
  const intake = new Intake();
  const store = context.stores.of(input.scope);
  const draft = await draftMemory(context, { ...input, scope: store.scope }, intake);
  await requireSupport(context, draft, draft.state);
  const { outcome, memory } = await write(context, store, (writeInfo): Plan<RememberOutcome> => {
    const twin = twinOf(store, draft);
    const plan = twin
      ? planRepeat(twin, { draft, givenKind: input.kind, intake }, writeInfo)
      : planNew(store, draft, intake, writeInfo);
    // A repeat that only adds to its twin brings no new statement into force.
    if (plan.action === 'revise') return plan;
    const { notices, conflicts, resembling } = findLookalikes(
      store,
      plan.result.memory,
      plan.changes,
      context.clock(),
    );
    noteSharedWords(store, plan.result.memory, resembling);
    intake.notice(...notices);
    return { ...plan, changes: [...plan.changes, ...conflicts] };
  });
  const saved = latest(context, memory);
  if (outcome === 'existing') intake.notice(...laterNotices(store, saved, context.clock()));
  const { redacted, notices } = intake;
  return { id: memory.id, outcome, memory: saved, redacted, notices };
}

function planNew(store: Store, draft: Memory, intake: Intake, writeInfo: WriteInfo): Plan<RememberOutcome> {
  const memory = { ...draft, ...newCardFields(store, draft.kind, draft.state) };
  const superseding = planSuperseding(memory, undefined, writeInfo);
  if (memory.status === 'proposed') intake.notice(HELD_BACK);
  intake.notice(...superseding.flatMap(supersedingNotice));
  return {
    action: 'remember',
    changes: [{ type: 'create', memory }, ...superseding],
    result: { outcome: 'created', memory: { ...memory, scope: store.scope } },
  };
}

/** A new memory from a caller's input, validated, redacted and anchored, but not yet saved. */
export async function draftMemory(
  context: Context,
  input: RememberInput & { scope: Scope },
  intake: Intake,
): Promise<Memory> {
  const { actor, project, clock } = context;
  const { scope } = input;
  if (input.pinned) requirePerson(actor, 'pin a memory');
  const text = intake.text(input.text);
  const anchoring = { context, scope, intake };
  const now = clock();
  const kind = input.kind ?? 'fact';
  requireFittingKind(kind, scope);
  const memory: Memory & Every<'settable'> = {
    id: newMemoryId(),
    text,
    ...intake.lines(input),
    kind,
    details: mergeDetails(intake.details(input)),
    tags: context.stores.canonicalTags(intake.tags(input.tags ?? [])),
    links: resolveLinks(context, input.links ?? [], { kind, scope }),
    anchors: await withNamedFiles(
      chosenFor(text, await captureAnchors(input.anchors ?? [], anchoring)),
      { text },
      anchoring,
    ),
    status: firstStatus(context),
    certainty: input.certainty ?? (actor.type === 'person' ? 'user-stated' : 'inferred'),
    pinned: input.pinned ?? false,
    review: actor.type === 'person' ? 'approved' : 'unreviewed',
    author: actor,
    source: intake.line('source', input.source),
    branch: scope === 'project' && project ? currentBranch(project.checkout) : undefined,
    createdAt: now.toISOString(),
    updatedAt: now.toISOString(),
    expiresAt: parseExpiry(input.expires ?? '', now),
  };
  return applyFields(memory, readCardInput(kind, input, intake, now));
}

/** The status of what this actor saves or brings back. */
export function firstStatus(context: Context): 'proposed' | 'active' {
  return context.actor.type !== 'person' && settings(context).review === 'strict' ? 'proposed' : 'active';
}

export function parseExpiry(input: string, now: Date): string | undefined {
  if (NO_EXPIRY.test(input.trim())) return undefined;
  const time = parseTime(input, 'deadline', now);
  if (time > now.toISOString()) return time;
  throw new MooringError(
    'invalid',
    `The expiry ${input} has passed already. Give a later one, or archive the memory.`,
  );
}

export function supersedingNotice(change: Change): string[] {
  if (change.type !== 'update') return [];
  if (change.after.status === 'superseded') return [`${change.id} is now superseded.`];
  return change.after.pending?.fields.status === 'superseded'
    ? [`${change.id} was approved by a person, so it stays in force until one agrees to supersede it.`]
    : [];
}
