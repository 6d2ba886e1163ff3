import type { CardKind } from '../board/cards';
import type { Memory } from './memory';

// Hooks and panels load this table, so it holds no schemas: those would bring zod along.

type Trait =
  | 'line' // One optional line of text. It is checked and redacted as a title is. Give it CONTENT and 'searched' too.
  | 'list' // When two people change it at once, the items of both are kept.
  | 'card' // Only the board uses it. board/card-input.ts reads it.
  | CardKind // Only this kind of card may have it.
  | 'settable' // An option of both `remember` and `revise`.
  | 'searched' // A memory is found by it.
  | 'shared' // It goes into the shared file. Review, pins and authorship are each user's own.
  | 'contested' // When two people change it at once, that is a conflict.
  | 'imported' // A later import takes over the file's value, unless the user has changed it too.
  | 'exported' // It is on the page of a Markdown export. JSON Lines hold every field.
  | 'compared' // Panels show its old and new value.
  | 'reviewed' // When it changes, a person must look again before deciding.
  | 'bookkeeping'; // History does not name it among what was revised.

const CONTENT = ['settable', 'shared', 'exported', 'compared'] as const;
const PROSE = [...CONTENT, 'searched', 'contested', 'reviewed'] as const;
const CARD = ['card', 'shared', 'contested', 'imported'] as const;

/** How each field is treated. Shared files and search texts follow this order, so add rows but move none. */
const FIELDS = {
  id: ['exported'],
  kind: [...CONTENT, 'contested', 'imported'],
  label: ['card', 'shared', 'searched', 'exported'],
  state: [...CARD, 'exported'],
  status: ['shared', 'contested', 'imported', 'exported', 'compared', 'reviewed'],
  title: [...PROSE, 'line', 'imported'],
  text: [...PROSE, 'imported'],
  details: PROSE,
  tags: [...CONTENT, 'list', 'searched'],
  when: [...CONTENT, 'line', 'searched', 'imported'],
  links: [...CONTENT, 'list'],
  evidenceType: [...CARD, 'evidence'],
  command: [...CARD, 'evidence'],
  exitCode: [...CARD, 'evidence'],
  severity: [...CARD, 'risk'],
  probability: [...CARD, 'risk'],
  owner: [...CARD, 'action'],
  due: [...CARD, 'action'],
  expiresAt: [...CONTENT, 'contested'],
  anchors: [...CONTENT, 'list', 'reviewed'],
  certainty: ['settable', 'imported', 'exported', 'compared'],
  source: ['exported'],
  pinned: ['exported'],
  author: ['exported'],
  createdAt: ['exported'],
  review: ['bookkeeping'],
  pending: ['bookkeeping', 'reviewed'],
  confirmedAt: ['bookkeeping'],
  updatedAt: [],
  origin: [],
  branch: [],
  handoffTo: [],
  commit: [],
  shared: [],
} as const satisfies Record<keyof Memory, readonly Trait[]>;

/** Digests, messages and exports that were released in another order keep it. The other fields follow these. */
const FIRST: { [Wanted in Trait]?: FieldWith<Wanted>[] } = {
  contested: ['text', 'title', 'details', 'kind', 'status', 'state', 'expiresAt'],
  imported: ['text', 'title', 'kind', 'status', 'certainty'],
  exported: ['id', 'label', 'title', 'kind', 'status'],
  reviewed: ['text', 'title', 'details', 'status', 'pending'],
};

export type FieldWith<Wanted extends Trait> = {
  [Name in keyof typeof FIELDS]: Wanted extends (typeof FIELDS)[Name][number] ? Name : never;
}[keyof typeof FIELDS];

/** For code that must decide on each such field: it fails to compile until a new one has its value. */
export type Every<Wanted extends Trait> = Record<Exclude<FieldWith<Wanted>, FieldWith<'card'>>, unknown>;

export function fieldsWith<Wanted extends Trait>(trait: Wanted): FieldWith<Wanted>[] {
  const names = Object.entries<readonly Trait[]>(FIELDS).filter(([, traits]) => traits.includes(trait));
  return [...new Set([...(FIRST[trait] ?? []), ...names.map(([name]) => name as FieldWith<Wanted>)])];
}

export const CARD_FIELDS = fieldsWith('card');
export const LINES = fieldsWith('line');
/** The title has a place of its own wherever a memory is shown. */
export const LINES_BESIDES_TITLE: FieldWith<'line'>[] = LINES.filter((name) => name !== 'title');

/** A field's name within a sentence. */
export function spokenName(name: string): string {
  return name === 'when' ? '"when" line' : name;
}
