/** The agents that read instruction files by themselves. These names are stored. */
export const READER_NAMES = ['claude', 'codex', 'copilot', 'cursor', 'gemini', 'windsurf', 'cline'] as const;
export type Reader = (typeof READER_NAMES)[number];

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

/** What a checkout last took in of an imported file. */
export interface FollowedFile {
  /** Of its content. Absent once its import is undone. */
  digest?: string;
  /** It has statements whose memory comes from another file. */
  repeats?: true;
  /** The imported file whose place it took. */
  from?: string;
}
