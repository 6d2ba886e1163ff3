import { readCardInput } from '../../core/board/card-input';
import { recordOf, uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { type Action, differingFields, fieldNames } from '../../core/journal/entry';
import { LIMITS, requireCount } from '../../core/limits';
import type { Anchor } from '../../core/memory/anchor';
import { type Every, LINES } from '../../core/memory/fields';
import { Intake, mergeDetails } from '../../core/memory/intake';
import { type Fields, isExpired, type ScopedMemory, type SettableStatus } from '../../core/memory/memory';
import { needsReview, planRevision, requirePerson } from '../../core/memory/revision';
import { isTitleOutdated } from '../../core/memory/titles';
import { isRewritten } from '../../core/memory/when';
import { quote } from '../../core/text';
import { newCardFields, requireFittingKind, requireSupport } from '../board/card-rules';
import type { Context } from '../context';
import { planBothHold } from '../subjects/both-hold';
import { findLookalikes } from '../upkeep/pairs';
import { captureAnchors, chosenFor, reanchor, withNamedFiles } from './anchoring';
import { resolveLinks } from './linking';
import { type ContentInput, firstStatus, HELD_BACK, parseExpiry, supersedingNotice } from './remember';
import { latest, write } from './writing';

/** What is left out stays as it is. A list replaces the old list, and an empty text clears an optional field. */
export interface ReviseInput extends ContentInput {
  id: string;
  text?: string;
  status?: SettableStatus;
  pinned?: boolean;
  /** It still holds for the code as it is now. New text implies this. */
  confirm?: boolean;
  /** Memories on its subject that it does not correct, and that do not correct it. */
  holdsWith?: string[];
  reason?: string;
  /** The text that an edit started from. The edit is refused if someone has changed it since. */
  previousText?: string;
}

export interface Revised {
  id: string;
  /** `pending`: the change waits for a person. */
  outcome: 'revised' | 'pending' | 'unchanged';
  memory: ScopedMemory;
  redacted: string[];
  notices: string[];
}

export async function revise(context: Context, input: ReviseInput): Promise<Revised> {
  const { actor, stores } = context;
  const seen = stores.require(input.id, actor);
  if (input.pinned !== undefined) requirePerson(actor, 'pin or unpin a memory');
  if (input.status === 'active' && seen.status === 'proposed') requirePerson(actor, 'approve a proposal');
  const intake = new Intake();
  const fields = await fieldsFrom(context, input, { memory: seen, intake });
  if (fields.state !== seen.state) await requireSupport(context, seen, fields.state);
  const details = intake.details(input);
  requireCount('holdsWith', input.holdsWith ?? [], LIMITS.links);
  const companions = uniqueBy(
    (input.holdsWith ?? []).map((id) => stores.require(id, actor)),
    ({ id }) => id,
  );
  const reason = intake.line('reason', input.reason);
  const outcome = await write<Revised['outcome']>(context, { scope: seen.scope, reason }, (writeInfo) => {
    const memory = latest(context, seen);
    if (
      input.previousText !== undefined &&
      input.previousText !== memory.text &&
      fields.text !== memory.text
    ) {
      throw new MooringError(
        'refused',
        `${memory.id} was changed by someone else while you edited it. Read its new text, then edit again.`,
      );
    }
    const wanted = differingFields(memory, {
      ...fields,
      ...(!memory.label && input.kind && newCardFields(stores.of(seen.scope), input.kind, fields.state)),
      details: mergeDetails(memory.details, details) ?? null,
    });
    if (wanted.status === 'active' && !needsReview(memory, actor)) wanted.status = firstStatus(context);
    if (wanted.status === 'proposed') intake.notice(HELD_BACK);
    const changes = planRevision(memory, wanted, writeInfo);
    intake.notice(...changes.flatMap(supersedingNotice));
    const store = stores.of(seen.scope);
    const together = companions.flatMap((other) =>
      planBothHold(store, [memory, latest(context, other)], { actor, intake }),
    );
    if (fieldNames(wanted).length === 0 && together.length > 0)
      return { action: 'dismiss', changes: together, result: 'revised' };
    changes.push(...together);
    if (fieldNames(wanted).length === 0) return { action: 'revise', changes, result: 'unchanged' };
    if (needsReview(memory, actor)) return { action: 'propose', changes, result: 'pending' };
    if (wanted.text !== undefined || wanted.status === 'active') {
      const { notices, conflicts } = findLookalikes(store, memory, changes, context.clock());
      intake.notice(...notices);
      changes.push(...conflicts);
    }
    return { action: actionFor(wanted, input), changes, result: 'revised' };
  });
  return {
    id: seen.id,
    outcome,
    memory: latest(context, seen),
    redacted: intake.redacted,
    notices: intake.notices,
  };
}

export function confirm(context: Context, id: string): Promise<Revised> {
  return revise(context, { id, confirm: true });
}

export function pin(context: Context, id: string, pinned: boolean): Promise<Revised> {
  return revise(context, { id, pinned });
}

export function archive(context: Context, id: string): Promise<Revised> {
  return revise(context, { id, status: 'archived' });
}

export function restore(context: Context, id: string): Promise<Revised> {
  return revise(context, { id, status: 'active' });
}

interface Subject {
  memory: ScopedMemory;
  intake: Intake;
}

async function fieldsFrom(context: Context, input: ReviseInput, subject: Subject): Promise<Fields> {
  const { memory, intake } = subject;
  const now = context.clock();
  const text = input.text === undefined ? memory.text : intake.text(input.text);
  const isConfirmed = input.confirm === true || text !== memory.text;
  const kind = input.kind ?? memory.kind;
  requireFittingKind(kind, memory.scope, memory);
  // A corrected value is needed on the same occasions, so the line stays.
  if (memory.when && input.when === undefined && text !== memory.text && isRewritten(memory.text, text))
    intake.notice('It keeps its "when" line. Give a new one if the subject has changed.');
  return {
    ...readCardInput(kind, input, intake, now),
    text: input.text === undefined ? undefined : text,
    ...recordOf(LINES, (name) =>
      input[name] === undefined ? undefined : (intake.line(name, input[name]) ?? null),
    ),
    ...(input.title === undefined && withoutOutdatedTitle(text, subject)),
    kind: input.kind,
    tags: input.tags && context.stores.canonicalTags(intake.tags(input.tags)),
    links: input.links && resolveLinks(context, input.links, { ...memory, kind }),
    anchors: await anchorsFrom(context, { specs: input.anchors, text, isConfirmed }, subject),
    certainty: input.certainty,
    status: input.status,
    pinned: input.pinned,
    expiresAt: expiryFrom(input, memory, now),
    confirmedAt: isConfirmed ? now.toISOString() : undefined,
  } satisfies Fields & Omit<Every<'settable'>, 'details'>;
}

/** A title is served in front of the text, so it must not go on saying what the text took back. */
function withoutOutdatedTitle(text: string, { memory, intake }: Subject): Pick<Fields, 'title'> {
  if (!memory.title || text === memory.text || !isTitleOutdated(memory.title, memory.text, text)) return {};
  intake.notice(`The title ${quote(memory.title)} goes with the old text. Give a title to have a new one.`);
  return { title: null };
}

async function anchorsFrom(
  context: Context,
  { specs, text, isConfirmed }: { specs?: string[]; text: string; isConfirmed: boolean },
  { memory, intake }: Subject,
): Promise<Anchor[] | undefined> {
  const anchoring = { context, scope: memory.scope, intake };
  const given = specs && chosenFor(text, await captureAnchors(specs, anchoring));
  // Anchors that all failed to be placed are a slip, not a wish to have none.
  const replacement = specs?.length && !given?.length ? undefined : given;
  if (!isConfirmed) return replacement;
  const anchors = replacement ?? (await reanchor(memory.anchors, anchoring));
  return withNamedFiles(anchors, { text, formerText: memory.text }, anchoring);
}

function expiryFrom({ expires, status }: ReviseInput, memory: ScopedMemory, now: Date): Fields['expiresAt'] {
  if (expires === undefined) return status === 'active' && isExpired(memory, now) ? null : undefined;
  return parseExpiry(expires, now) ?? null;
}

function actionFor(fields: Fields, input: ReviseInput): Action {
  if (fields.status === 'archived') return 'archive';
  if (fields.status === 'retracted') return 'retract';
  if (fields.status === 'active') return 'restore';
  if (fields.text !== undefined) return 'revise';
  if (input.confirm) return 'confirm';
  if (fields.pinned !== undefined && fieldNames(fields).length === 1) return fields.pinned ? 'pin' : 'unpin';
  return 'revise';
}
