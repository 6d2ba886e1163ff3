import { isCardKind } from '../../core/board/cards';
import { pick, recordOf } from '../../core/collections';
import { applyFields, differingFields, fieldNames } from '../../core/journal/entry';
import { CARD_FIELDS, type Every, LINES, spokenName } from '../../core/memory/fields';
import { type Intake, mergeDetails } from '../../core/memory/intake';
import { mergeLists } from '../../core/memory/lists';
import { type Fields, isExpired, type Kind, type Memory, type ScopedMemory } from '../../core/memory/memory';
import { needsReview, planRevision, type WriteInfo } from '../../core/memory/revision';
import type { Store } from '../../store/store';
import { successorOf } from '../upkeep/merge';
import type { Plan } from './writing';

export interface RememberOutcome {
  /** `existing` and `restored` answer an exact repeat. */
  outcome: 'created' | 'existing' | 'restored';
  memory: ScopedMemory;
}

/** The memory that has this very text, or the one that it was merged into. */
export function twinOf(store: Store, { text, kind }: Memory): ScopedMemory | undefined {
  // On the board, the same words make a different thing as a claim and as a risk.
  const twins = store.memories
    .withText(text)
    .filter((twin) => twin.kind === kind || !(isCardKind(kind) || isCardKind(twin.kind)));
  const twin = twins.find(({ status }) => status === 'active') ?? twins.at(-1);
  return twin && successorOf(store, twin);
}

/** A repeat adds what the memory lacks, and overwrites nothing. It does not re-anchor: saying is not checking. */
export function planRepeat(
  twin: ScopedMemory,
  { draft, givenKind, intake }: { draft: Memory; givenKind?: Kind; intake: Intake },
  writeInfo: WriteInfo,
): Plan<RememberOutcome> {
  const isRetired =
    twin.status === 'archived' || twin.status === 'superseded' || isExpired(twin, new Date(writeInfo.at));
  const additions = differingFields(twin, additionsTo(twin, draft));
  const unchanged: Plan<RememberOutcome> = {
    action: 'revise',
    changes: [],
    result: { outcome: 'existing', memory: twin },
  };
  if (twin.status === 'retracted') {
    intake.notice('This very text was retracted as wrong. If it holds after all, restore that memory.');
    return unchanged;
  }
  if (isRetired && needsReview(twin, writeInfo.actor)) {
    intake.notice('It is no longer in force, and only a person can bring it back.');
    return unchanged;
  }
  if (needsReview(twin, writeInfo.actor) && fieldNames(additions).length > 0) {
    intake.notice(
      `The additions to its ${fieldNames(additions).map(spokenName).join(', ')} wait for a person's review.`,
    );
  }
  const kept = keptAgainst(applyFields(twin, additions), draft, givenKind);
  if (kept.length > 0)
    intake.notice(`It keeps its own ${kept.map(spokenName).join(', ')}. Revise it to change that.`);
  const isEndorsed = writeInfo.actor.type === 'person';
  // Proposals are held back from agents, so another conversation that says the same came to it by itself.
  const isIndependent = twin.status === 'proposed' && twin.author.session !== writeInfo.actor.session;
  const fields: Fields = {
    ...additions,
    ...(isIndependent && { status: draft.status }),
    ...(isEndorsed && { review: 'approved', status: 'active' }),
    ...(isRetired && { status: draft.status, expiresAt: draft.expiresAt ?? null }),
  };
  return {
    action: isRetired ? 'restore' : isIndependent && draft.status === 'active' ? 'promote' : 'revise',
    changes: planRevision(twin, fields, writeInfo),
    result: { outcome: isRetired ? 'restored' : 'existing', memory: twin },
  };
}

function additionsTo(twin: Memory, draft: Memory): Fields {
  const links = draft.links.filter((link) => link.target !== twin.id);
  return {
    ...recordOf(LINES, (name) => twin[name] ?? draft[name]),
    source: twin.source ?? draft.source,
    details: mergeDetails(draft.details, twin.details),
    ...mergeLists(twin, { ...draft, links }),
    pinned: twin.pinned || draft.pinned,
  } satisfies Fields & Omit<Every<'settable'>, 'text' | 'kind' | 'certainty' | 'expiresAt'>;
}

/** The names of what the caller gave but the memory has otherwise, even with the additions. */
function keptAgainst(extended: Memory, draft: Memory, givenKind: Kind | undefined): string[] {
  const valuesOf = (memory: Memory, kind: Kind | undefined): Record<string, unknown> => ({
    kind,
    ...pick(memory, CARD_FIELDS),
    ...pick(memory, LINES),
    expiry: memory.expiresAt,
    ...memory.details,
  });
  const [given, own] = [valuesOf(draft, givenKind), valuesOf(extended, extended.kind)];
  return Object.keys(given).filter((name) => given[name] !== undefined && given[name] !== own[name]);
}
