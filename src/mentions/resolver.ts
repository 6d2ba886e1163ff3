import type { Mention } from '../core/standing/standing';
import type { Snapshot } from './snapshots/snapshot';
import type { Fragment } from './text/fragments';

/** A mention, with what its resolver needs to look for it. It is plain data, and equal ones resolve alike. */
export interface Lookup extends Mention {
  /** The file, symbol, script or package that is meant. */
  name: string;
  /** What it belongs to: a class, a task runner, a program with its subcommands, a tree diagram's folders. */
  scope?: string;
  /** The folder of the document that has it. Empty for the project's root. */
  folder: string;
  /** A definition in a test or an example does not count, as for a name in sample code, which may be made up. */
  isWeak?: boolean;
  /** Of a path: other folders that the text says its paths lead from. */
  bases?: string[];
}

export type Candidate = Omit<Lookup, 'kind' | 'folder'>;

/** Where a project bears a mention out. */
export interface Found {
  /** Enough to find it again without any other file. The first is where it is. */
  files: string[];
  /** It fits only if it fitted no better when the text was written, such as a path found in some subfolder. */
  isLoose?: boolean;
  /** Nothing bears it out, but the name lives on here, so nobody can call it gone either. */
  isTrace?: boolean;
  /** Tells it from namesakes, such as the command that a subcommand hangs from. */
  owner?: string;
}

/** What stands in the place of a mention that is no longer borne out. */
export interface Difference {
  /** Such as "`MAX_RETRIES` is 5, not 3". */
  statement: string;
  replacement?: string;
}

/** Finds one kind of mention in texts, and looks for it in a project. It never runs anything. */
export interface Resolver {
  /** It reads manifests alone, and so never has to search the whole project. */
  readsManifests?: boolean;
  /** Generously: what never resolved is dropped later. */
  find(fragment: Fragment): Candidate[];
  /** Drops what the rest of the text shows to be no mention. */
  sift?(candidates: Candidate[], fragments: readonly Fragment[]): Candidate[];
  /** Undefined when it is certainly not there. `was` is where it was found when the text was written. */
  look(mention: Lookup, project: Snapshot, was?: Found): Promise<Found | undefined>;
  /** What it is called in a finding, such as "The script `build`". */
  title(mention: Lookup): string;
  /** For kinds that state a value. */
  differ?(mention: Lookup, project: Snapshot, was: Found): Promise<Difference | undefined>;
}

/** Whether `name` stands on this line only in a comment. */
export function isInComment(line: string, name: string): boolean {
  const before = line.slice(0, line.indexOf(name));
  return /^\s*(?:\*\s|\/\*|--\s|<!--|#(?![[!]|\s*(?:define|if|include)))|(?:^|\s)(?:\/\/|#\s)/.test(before);
}
