/** The agents that read instruction files by themselves, each with the names that it goes by. */
const READERS = {
  claude: /claude/i,
  codex: /codex|opencode/i,
  copilot: /copilot|vs ?code|visual studio code/i,
  cursor: /cursor/i,
  gemini: /gemini/i,
  windsurf: /windsurf/i,
  cline: /\bcline\b/i,
};
export type Reader = keyof typeof READERS;
export const READER_NAMES = Object.keys(READERS) as Reader[];

/** Where an imported memory came from. */
export interface Origin {
  /** From the project's root, or absolute for a file outside it. */
  file: string;
  /** Tells it from the file's other memories: its headings, and for a part of a section its first words. */
  key: string;
  /** The agents that load this file anyway. */
  loadedBy?: Reader[];
}

/** What an import last made of a memory, which tells the file's edits from the user's. */
export interface Baseline {
  /** By field, a digest of the value. */
  digests: Record<string, string>;
  tags: string[];
  links: string[];
  anchors: string[];
}

/** Whose instruction files an agent is known to have read already. */
export function readersLike(agentName: string): Reader[] {
  return READER_NAMES.filter((reader) => READERS[reader].test(agentName));
}
