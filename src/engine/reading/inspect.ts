import { type Version, versionsOf } from '../../core/journal/history';
import type { AnchorCheck } from '../../core/memory/anchor';
import type { AssessedMemory, Kind, Relation, ScopedMemory, Status } from '../../core/memory/memory';
import { versionOf } from '../../core/memory/version';
import { headline } from '../../core/text';
import type { Mending } from '../../core/upkeep/mending';
import type { Context } from '../context';
import { isVisibleTo } from '../stores';
import { mendingOf } from '../upkeep/mending';
import { assessOne } from './assess';

/** Enough of a memory to name it in a list. */
export interface MemorySummary {
  id: string;
  label?: string;
  kind: Kind;
  status: Status;
  headline: string;
}

export interface LinkedMemory extends MemorySummary {
  relation: Relation;
  /** `out` is a link from the inspected memory, and `in` one to it. */
  direction: 'out' | 'in';
}

/** An anchor's code then and now, as far as each is known. */
export interface AnchorComparison extends AnchorCheck {
  before?: string;
  after?: string;
}

export interface Inspection extends AssessedMemory, Mending {
  connections: LinkedMemory[];
  /** For the anchors that are changed or missing. */
  drift: AnchorComparison[];
  /** Oldest first. */
  history: Version[];
  /** Pass it back with a decision, which then applies only to what was seen. */
  version: string;
}

export async function inspect(context: Context, id: string): Promise<Inspection> {
  const memory = await assessOne(context, context.stores.require(id, context.actor));
  const drifted = memory.checks.filter(({ state }) => state === 'changed' || state === 'missing');
  return {
    ...memory,
    ...mendingOf(context, memory),
    connections: connectionsOf(context, memory),
    drift: await compare(context, drifted),
    history: versionsOf(memory.id, context.stores.of(memory.scope).entries.about(memory.id)),
    version: versionOf([memory]),
  };
}

/** Then against now for each of a memory's anchors, in their order. */
export async function compareAnchors(context: Context, id: string): Promise<AnchorComparison[]> {
  const { checks } = await assessOne(context, context.stores.require(id, context.actor));
  return compare(context, checks);
}

export function summaryOf(memory: ScopedMemory): MemorySummary {
  return {
    id: memory.id,
    label: memory.label,
    kind: memory.kind,
    status: memory.status,
    headline: headline(memory),
  };
}

function compare({ project }: Context, checks: readonly AnchorCheck[]): Promise<AnchorComparison[]> {
  return Promise.all(
    checks.map(async (check) => ({ ...check, ...(await project?.tree.compare(check.anchor)) })),
  );
}

function connectionsOf({ stores, actor }: Context, memory: ScopedMemory): LinkedMemory[] {
  const connect = (id: string, relation: Relation, direction: LinkedMemory['direction']): LinkedMemory[] => {
    const other = stores.find(id);
    return other && isVisibleTo(other, actor) ? [{ ...summaryOf(other), relation, direction }] : [];
  };
  const backlinks = stores.all.flatMap((store) => store.memories.backlinks(memory.id));
  return [
    ...memory.links.flatMap(({ relation, target }) => connect(target, relation, 'out')),
    ...backlinks.flatMap(({ relation, source }) => connect(source, relation, 'in')),
  ];
}
