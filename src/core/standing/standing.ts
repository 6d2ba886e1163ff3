/** Whether what a memory states still holds, from worst to best. */
export const STANDINGS = ['outdated', 'edited', 'holds', 'unchecked'] as const;
export type Standing = (typeof STANDINGS)[number];

export type MentionKind =
  'path' | 'definition' | 'script' | 'dependency' | 'version' | 'variable' | 'command' | 'flag' | 'value';

/** Words of a text that name something in the project. */
export interface Mention {
  kind: MentionKind;
  /** As written. */
  text: string;
  /** Where they start in the text. */
  index: number;
}

/** Why a mention no longer holds. */
export interface Evidence {
  /** What is gone or differs, since when, and what took its place. */
  message: string;
  /** The commit since which that is so. Absent when it is not committed, or history does not tell. */
  commit?: string;
  /** What to write in place of the mention. */
  replacement?: string;
  /** The replacement is the same thing under a new name, so it can be applied without judging. */
  isSure?: boolean;
}

export interface OutdatedMention extends Mention, Evidence {}

/** One reason why a memory is outdated. */
export interface Finding {
  message: string;
  /** The few lines of code that show it, each after `- ` or `+ `. */
  lines?: string[];
  /** Set when it is about one of the memory's anchors, and not about a mention. */
  anchorIndex?: number;
  /** Otherwise the words of the mention, and what the corrected text has in their place. */
  mention?: string;
  replacement?: string;
}

export interface StandingReport {
  standing: Standing;
  /** Why it is outdated. Empty otherwise. */
  findings: Finding[];
  /** Its text with the successors of what it names, where any are known. For a person or an agent to check. */
  correctedText?: string;
  /** The files in which its mentions resolve, or last did. */
  mentionedFiles: string[];
}

export const UNCHECKED: StandingReport = { standing: 'unchecked', findings: [], mentionedFiles: [] };

/** `text` with each mention replaced. Where two overlap, the first wins. */
export function withReplacements(text: string, mentions: readonly OutdatedMention[]): string {
  let corrected = '';
  let reached = 0;
  for (const { text: old, index, replacement } of mentions.toSorted((a, b) => a.index - b.index)) {
    if (replacement === undefined || index < reached) continue;
    corrected += text.slice(reached, index) + replacement;
    reached = index + old.length;
  }
  return corrected + text.slice(reached);
}
