import { FIRST_STATE, isCardKind, LABEL_PREFIXES, nameOf, type State } from '../../core/board/cards';
import { isLive, shownState, whyStale } from '../../core/board/graph';
import { Labeller } from '../../core/board/labeller';
import { MooringError } from '../../core/errors';
import {
  type AssessedMemory,
  type Fields,
  isExpired,
  type Kind,
  type Memory,
  type Scope,
} from '../../core/memory/memory';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { assess } from '../reading/assess';

/** What a memory gets when it joins the board. Call it under the store's lock, so that no two get one label. */
export function newCardFields(
  store: Store,
  kind: Kind,
  state: Fields['state'],
): Pick<Memory, 'label' | 'state'> {
  if (!isCardKind(kind)) return {};
  return {
    label: new Labeller(store.memories).give(LABEL_PREFIXES[kind]),
    state: state ?? FIRST_STATE[kind],
  };
}

export function requireFittingKind(kind: Kind, scope: Scope, former?: Memory): void {
  if (isCardKind(kind) && scope === 'user') {
    throw new MooringError(
      'invalid',
      `The kind ${kind} belongs on a project's board. Save it in the project scope.`,
    );
  }
  if (former?.label && isCardKind(former.kind) && former.kind !== kind) {
    throw new MooringError(
      'invalid',
      `${former.label} keeps its kind, since its label and links depend on it. Save a new memory that supersedes it.`,
    );
  }
}

/** Refuses to call a claim supported or final while no live evidence supports it. */
export async function requireSupport(
  context: Context,
  claim: Memory,
  state: State | null | undefined,
): Promise<void> {
  if (state !== 'supported' && state !== 'final') return;
  const supporters = context.stores
    .of('project')
    .memories.backlinks(claim.id)
    .filter(({ relation }) => relation === 'supports');
  const evidence = await assess(
    context,
    supporters.flatMap(({ source }) => context.stores.find(source) ?? []),
  );
  if (evidence.some((item) => isLive(item) && !isExpired(item, context.clock()))) return;
  const missing =
    evidence.length > 0
      ? `${evidence.map((item) => whyNotLive(item, context.clock())).join('; ')}. Renew that evidence, or add other.`
      : `Nothing supports it yet. ${claim.label ? 'Save' : 'Save it in another state, then save'} evidence with the link supports:${claim.label ?? 'ITS_LABEL'}.`;
  throw new MooringError(
    'refused',
    `${claim.label ?? 'A claim'} cannot be ${state} without live supporting evidence. ${missing}`,
  );
}

function whyNotLive(evidence: AssessedMemory, now: Date): string {
  const causes = whyStale(evidence);
  if (evidence.status !== 'active') return `${nameOf(evidence)} is ${evidence.status}`;
  if (causes.length > 0) return `${nameOf(evidence)} is stale, since ${causes.join(', and ')}`;
  return `${nameOf(evidence)} is ${evidence.doubts.length > 0 ? 'in doubt' : isExpired(evidence, now) ? 'expired' : shownState(evidence)}`;
}
