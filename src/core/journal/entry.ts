import type { Actor, Fields, Memory, MutableField } from '../memory/memory';
import type { RecordChange } from './records';

export const VERDICTS = ['helpful', 'not_helpful', 'outdated', 'wrong'] as const;
export type FeedbackVerdict = (typeof VERDICTS)[number];

export type Change = Effect & {
  /** Set when only one checkout sees this change, which then mirrors a shared or imported file there. */
  view?: string;
};

type Effect =
  | { type: 'create'; memory: Memory }
  /** Carries the old values too, so that history and undo need nothing but the entry. */
  | { type: 'update'; id: string; before: Fields; after: Fields }
  | { type: 'feedback'; id: string; verdict: FeedbackVerdict }
  | RecordChange
  /** All that is left of a purged memory. */
  | { type: 'purge'; id: string };

/** What an entry can be, and how that is told. */
export const ACTIONS = {
  remember: 'saved',
  revise: 'revised',
  confirm: 'confirmed',
  propose: 'proposed a change to',
  approve: 'approved',
  reject: 'rejected',
  pin: 'pinned',
  unpin: 'unpinned',
  archive: 'archived',
  retract: 'retracted',
  restore: 'restored',
  feedback: 'rated',
  promote: 'promoted',
  scan: 'compared',
  merge: 'merged',
  resolve: 'settled a conflict between',
  dismiss: 'kept apart',
  retag: 'retagged',
  configure: 'changed a setting',
  review: 'reviewed',
  checkpoint: 'saved a checkpoint',
  plan: 'changed the plan',
  import: 'imported',
  undo: 'undid changes to',
  purge: 'purged',
  share: 'shared',
  unshare: 'unshared',
  mirror: 'brought in changes to',
  rollback: 'restored a backup',
} as const;
export type Action = keyof typeof ACTIONS;

/** One action in the journal. Its changes apply together or not at all. */
export interface Entry {
  id: string;
  at: string;
  actor: Actor;
  action: Action;
  reason?: string;
  changes: Change[];
  /** The entries that this one takes back. */
  undoes?: string[];
  /** Of the import of an export: the entries that it brought, which undoing it takes back. */
  adopts?: string[];
}

export function isEmptyEntry({ changes, undoes = [] }: Pick<Entry, 'changes' | 'undoes'>): boolean {
  return changes.length + undoes.length === 0;
}

export function memoryIdOf(change: Change): string | undefined {
  if (change.type === 'record') return undefined;
  return change.type === 'create' ? change.memory.id : change.id;
}

/** The memories that an entry changed. */
export function memoryIdsOf({ changes }: Pick<Entry, 'changes'>): string[] {
  return [...new Set(changes.flatMap((change) => memoryIdOf(change) ?? []))];
}

export function applyFields<Subject extends Memory>(memory: Subject, fields: Fields): Subject {
  const entries = Object.entries({ ...memory, ...fields });
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as unknown as Subject;
}

export function sameValue(left: unknown, right: unknown): boolean {
  return JSON.stringify(left ?? null) === JSON.stringify(right ?? null);
}

export function fieldNames(fields: Fields): MutableField[] {
  return Object.keys(fields) as MutableField[];
}

/** Those of `fields` that would change the memory. */
export function differingFields(memory: Memory, fields: Fields): Fields {
  const differing = fieldNames(fields).filter(
    (name) => fields[name] !== undefined && !sameValue(memory[name], fields[name]),
  );
  return Object.fromEntries(differing.map((name) => [name, fields[name]]));
}

/** The update that sets `fields`, or no change when they are set already. */
export function updateOf(memory: Memory, fields: Fields): Change[] {
  const after = differingFields(memory, fields);
  const names = fieldNames(after);
  if (names.length === 0) return [];
  const before: Fields = Object.fromEntries(names.map((name) => [name, memory[name] ?? null]));
  return [{ type: 'update', id: memory.id, before, after }];
}

/** Saying when a memory is needed does not make it any newer. */
export function updatedAtAfter(memory: Memory, after: Fields, at: string): string {
  return sameValue(fieldNames(after), ['when']) ? memory.updatedAt : at;
}
