import { fieldsWith } from './fields';
import type { Fields, Memory } from './memory';

/** In the root of a checkout. */
export const SHARED_FOLDER = '.mooring';

/** Every shared field, with `null` for those that are not set. */
export function sharedFieldsOf(content: Fields): Fields {
  return Object.fromEntries(fieldsWith('shared').map((name) => [name, content[name] ?? null]));
}

/** Whether its text is someone else's, that no person here has approved. */
export function isFromRepository({ shared, review }: Pick<Memory, 'shared' | 'review'>): boolean {
  return shared !== undefined && review !== 'approved';
}

export type SharingMark = 'shared' | 'from the repository';

export function sharingMarkOf(memory: Pick<Memory, 'shared' | 'review'>): SharingMark | undefined {
  return memory.shared && (isFromRepository(memory) ? 'from the repository' : 'shared');
}

const HOME_PATH =
  /(?<![\w.:/-])(?:\/(?:home|Users)\/|\/root(?=\/)|[A-Za-z]:[\\/]+Users[\\/]+|file:\/\/\/(?:home|Users)\/)[^\s"'`)]+/;

/** The first path in `text` that leads into someone's home folder. */
export function personalPathIn(text: string, home: string): string | undefined {
  return HOME_PATH.exec(text)?.[0] ?? (home.length > 5 && text.includes(home) ? home : undefined);
}

export interface BrokenFile {
  /** From the project's root. */
  path: string;
  line: number;
  message: string;
}

/** Without a place, it is about the shared folder as a whole. */
export type SharingProblem = BrokenFile | { message: string };
