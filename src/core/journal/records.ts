import type { BranchPlan, ProjectPlan } from '../board/plan';
import type { StoredVisibility } from '../board/visibility';
import type { Baseline, FollowedFile } from '../memory/origin';

export type PairType = 'merge' | 'conflict';

/** What is known about two memories that repeat or contradict each other. */
export interface Pair {
  ids: [string, string];
  /** What a person has yet to decide. */
  open?: PairType;
  /** What was turned down, and is never raised again. */
  dismissed: PairType[];
  /** The two texts that this is about, as a digest. */
  basis: string;
  reason: string;
  cosine?: number;
  /** A language model has looked at these texts, and may have left a merged draft. */
  judged?: boolean;
  draft?: string;
  /** They are two people's simultaneous edits of one memory. */
  concurrent?: true;
}

/** A language model's opinion of a proposal or of a change in the code, for the person who reviews it. */
export interface Advice {
  /** What it judged, as a digest. */
  basis: string;
  /** Empty when its answer made no sense. */
  opinion: string;
  /** Of a change: it is sure that the memory has become false. */
  isSurelyFalse?: boolean;
  /** Of a change: the text that it suggests. */
  draft?: string;
}

/** What a store keeps besides memories: by collection, the value under each key. */
export interface Records {
  /** By the setting's name. Under `check:NAME`, a check as JSON. */
  settings: string;
  /** By `pairKey`. */
  pairs: Pair;
  /** By tag, the tag that replaces it. */
  tagAliases: string;
  /** By the two tags. */
  tagsKeptApart: true;
  /** By memory id. On a change, by the id and the basis, since each worktree may have other code. */
  advice: Advice;
  /** In the user store: by alias, the name of the project's store folder. */
  projectAliases: string;
  /** Under the key `project`. */
  plans: ProjectPlan;
  /** By the branch's name, its plan. Under `visibility:branch:NAME` or `visibility:worktree:VIEW`, a visibility. */
  branches: BranchPlan & StoredVisibility;
  /** By the id of an imported memory. */
  baselines: Baseline;
  /** By the path of a file that a person imported, the code page that they named. */
  imports: { encoding?: string };
  /** By the path of an imported file. An import sets it everywhere, and following for one checkout. */
  followed: FollowedFile;
  /** By a short hash of a place or a wording that a purged memory has had in a file or a conversation. */
  purgedPassages: true;
}

export type Collection = keyof Records;

/** `null` is no record. */
export interface RecordChange<Name extends Collection = Collection> {
  type: 'record';
  collection: Name;
  key: string;
  before: Records[Name] | null;
  after: Records[Name] | null;
  /** The memories that the record is found by, and purged with. */
  about?: string[];
}
