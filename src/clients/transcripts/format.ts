import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Turn } from '../../core/capture/conversation';

export type Line = Record<string, unknown>;

/** How one client keeps each conversation as a file of JSON Lines. None of this is official: what is unknown is skipped. */
export interface TranscriptFormat {
  client: string;
  /** Its transcripts of all projects. */
  files(): string[];
  /** Undefined for a line in another client's format. */
  turnsIn(line: Line): Turn[] | undefined;
  /** The folder that the conversation works in from this line on, if that says so. */
  folderIn(line: Line, path: string): string | undefined;
  /** Tells from a file's first line that its "user" is another agent. */
  opensSubagent?(line: Line): boolean;
}

/** The paths that lead from `folder` through one name for each pattern. What cannot be listed has none. */
export function pathsBelow(folder: string, ...patterns: RegExp[]): string[] {
  const [pattern, ...deeper] = patterns;
  if (!pattern) return [folder];
  try {
    const names = readdirSync(folder).filter((name) => pattern.test(name));
    return names.sort().flatMap((name) => pathsBelow(join(folder, name), ...deeper));
  } catch {
    return [];
  }
}

export const ANY_NAME = /^/;
