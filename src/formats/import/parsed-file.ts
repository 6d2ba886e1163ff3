import type { CardFields } from '../../core/board/cards';
import type { ProjectPlan } from '../../core/board/plan';
import { digestOf } from '../../core/digest';
import type { LineRange } from '../../core/memory/anchor';
import type { Certainty, Kind, Relation, Status } from '../../core/memory/memory';

/** A link to another memory, by one of its names. */
export interface NamedLink {
  relation: Relation;
  name: string;
  /** The link belongs on the other memory, and points here. */
  reversed?: boolean;
}

/** A memory as a file has it, before it is checked, redacted and anchored. */
export interface Item extends CardFields {
  /** Finds it again after the file is edited. */
  key: string;
  title?: string;
  when?: string;
  text: string;
  kind: Kind;
  lines: LineRange;
  status?: Status;
  certainty?: Certainty;
  tags?: string[];
  /** Globs and paths that it is about. */
  anchors?: string[];
  /** A day, as `2026-03-31`. */
  date?: string;
  /** What other memories call it, in lower case. */
  names?: string[];
  links?: NamedLink[];
  /** The id that it had when Mooring wrote this file. */
  formerId?: string;
}

export interface Remark {
  line?: number;
  message: string;
  /** Something in the file was left out for it. */
  isLoss?: boolean;
}

/** What a reader made of one file. */
export interface ParsedFile {
  items: Item[];
  /** What holds no knowledge, and why. */
  skipped: Remark[];
  /** What could not be read as it was meant. */
  problems: Remark[];
  plan?: ProjectPlan;
}

export function emptyParsedFile(): ParsedFile {
  return { items: [], skipped: [], problems: [] };
}

/** Stands in a key between a section's headings and the first words of one of its parts. */
export const PART_MARK = ' § ';

/** The key of one of a section's parts. Its first words go in as a digest, since they may hold half a secret. */
export function partKey(section: string, text: string): string {
  const opening = text
    .slice(0, 200)
    .toLowerCase()
    .match(/[\p{L}\p{N}]{1,12}/gu)
    ?.slice(0, 5);
  return section + PART_MARK + digestOf(opening ?? text).slice(0, 6);
}
