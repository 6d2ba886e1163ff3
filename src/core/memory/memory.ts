import type { CardFields } from '../board/cards';
import type { StandingReport } from '../standing/standing';
import type { Anchor, AnchorCheck, Freshness } from './anchor';
import type { Origin } from './origin';

export const KINDS = [
  'fact',
  'decision',
  'convention',
  'preference',
  'lesson',
  'procedure',
  'reference',
  'checkpoint',
  'claim',
  'evidence',
  'risk',
  'action',
] as const;
export type Kind = (typeof KINDS)[number];

export const STATUSES = ['proposed', 'active', 'superseded', 'retracted', 'archived'] as const;
export type Status = (typeof STATUSES)[number];

/** The others come about through review and through links. */
export const SETTABLE_STATUSES = ['active', 'archived', 'retracted'] as const;
export type SettableStatus = (typeof SETTABLE_STATUSES)[number];

export const CERTAINTIES = ['observed', 'user-stated', 'inferred'] as const;
export type Certainty = (typeof CERTAINTIES)[number];

export const SCOPES = ['project', 'user'] as const;
export type Scope = (typeof SCOPES)[number];

export const RELATIONS = [
  'supports',
  'weakens',
  'threatens',
  'resolves',
  'derived_from',
  'supersedes',
  'relates_to',
] as const;
export type Relation = (typeof RELATIONS)[number];

export interface Link {
  relation: Relation;
  target: string;
}

/** The first two belong to decisions and the rest to lessons, though any kind may carry them. */
export const DETAIL_NAMES = ['rationale', 'alternatives', 'symptom', 'cause', 'fix', 'tried'] as const;
export type DetailName = (typeof DETAIL_NAMES)[number];
export type Details = Partial<Record<DetailName, string>>;

export interface Actor {
  /** `system` is Mooring's own upkeep. */
  type: 'person' | 'agent' | 'system';
  name: string;
  /** The conversation that an agent acted in. */
  session?: string;
  /** The login that sent it to a team server. */
  login?: string;
  /** The name that a person gave, where their login has taken its place. Nobody has checked it. */
  alias?: string;
}

/** Ties a memory to its file in the repository. */
export interface Sharing {
  /** The file's name within the shared folder. */
  file: string;
  /** Of the content that the file had when it was last read or written. Absent while the file is gone. */
  digest?: string;
  /** The last content that this user stood behind. It gets its approval back if it returns, as on a branch switch. */
  endorsed?: { digest: string; pinned: boolean };
  /** Files outside a sparse checkout that its typed anchors lead into. Each is captured once it is there. */
  awaits?: string[];
}

/** Times are ISO 8601 in UTC throughout, so they sort as text. */
export interface Memory extends CardFields {
  id: string;
  text: string;
  title?: string;
  /** When it will be needed, in other words than its text. It helps to find the memory, and states nothing. */
  when?: string;
  kind: Kind;
  details?: Details;
  tags: string[];
  anchors: Anchor[];
  links: Link[];
  status: Status;
  certainty: Certainty;
  pinned: boolean;
  /** `approved` once a person wrote, changed or approved it. */
  review: 'unreviewed' | 'approved';
  /** An agent's change to an approved memory, waiting for a person. */
  pending?: PendingRevision;
  author: Actor;
  source?: string;
  origin?: Origin;
  branch?: string;
  createdAt: string;
  updatedAt: string;
  /** When someone last rewrote the text or checked that it still holds. */
  confirmedAt?: string;
  expiresAt?: string;
  /** Of a checkpoint: the agent that should take over, and the commit that the work stood on. */
  handoffTo?: string;
  commit?: string;
  shared?: Sharing;
}

export type MutableField = Exclude<keyof Memory, 'id' | 'author' | 'branch' | 'createdAt' | 'updatedAt'>;

/** New values for some fields. `null` clears a field, since JSON cannot carry `undefined`. */
export type Fields = {
  [Field in MutableField]?: undefined extends Memory[Field] ? Memory[Field] | null : Memory[Field];
};

export interface PendingRevision {
  by: Actor;
  at: string;
  reason?: string;
  fields: Fields;
}

export interface ScopedMemory extends Memory {
  scope: Scope;
}

/** An outdated memory that another one rests on, or evidence whose check has not passed. */
export interface StaleSource {
  /** That memory's label or id. */
  name: string;
  /** Its changed or missing code. Absent when it is outdated by what it names. */
  place?: string;
  /** Of evidence that follows a check, which may be the memory itself: a clause on what became of that. */
  check?: string;
}

/** A memory that was written after another, on the same subject. It may correct that one, or both may hold. */
export interface LaterMemory extends Pick<Memory, 'id' | 'title' | 'text' | 'review'> {
  writtenAt: string;
  /** It was learned on a branch whose work is not in this checkout. */
  fromBranch?: string;
}

/** A memory with the verdicts that are computed on reading. */
export interface AssessedMemory extends ScopedMemory, StandingReport {
  freshness: Freshness;
  checks: AnchorCheck[];
  staleSources: StaleSource[];
  /** The branch that it was learned on, when nothing here bears it out and that branch's work is not here. */
  fromBranch?: string;
  /** The project that it comes from, when other projects were searched. */
  project?: string;
  trust: number;
  trustReasons: string[];
  /** Lying unused has cost it half of its trust or more. */
  faded: boolean;
  /** It is in steady use, and expires within a week or has expired. */
  worthExtending: boolean;
  /** Unanswered reports against it. They are among the warnings too. */
  doubts: string[];
  /** What was written after it on its subject, newest first. It is never served without these. */
  later: LaterMemory[];
  /** What a reader must know before relying on it, each with what to do. */
  warnings: string[];
}

export function isExpired(memory: Pick<Memory, 'expiresAt'>, now: Date): boolean {
  return memory.expiresAt !== undefined && memory.expiresAt <= now.toISOString();
}

export function detailsOf(memory: Pick<Memory, 'details'>): [DetailName, string][] {
  return DETAIL_NAMES.flatMap((name): [DetailName, string][] => {
    const value = memory.details?.[name];
    return value ? [[name, value]] : [];
  });
}
