import picomatch from 'picomatch';
import { MooringError } from '../errors';
import { LIMITS, requireCount } from '../limits';
import type { Intake } from '../memory/intake';
import { quote } from '../text';

/** Globs as they are stored: from the project's root, with forward slashes. */
export function readGlobs(input: readonly string[], intake: Intake): string[] {
  const globs = input.flatMap((glob) => intake.line('glob', glob, LIMITS.globCharacters) ?? []);
  const tidied = [...new Set(globs.map((glob) => glob.replaceAll('\\', '/').replace(/^\.\//, '/')))];
  requireCount('globs', tidied, LIMITS.globs);
  const stray = tidied.find((glob) => /^(?:!|~\/|[a-z]:\/|\/+$)|(?:^|\/)\.\.(?:\/|$)/i.test(glob));
  if (stray === undefined) return tidied;
  throw new MooringError(
    'invalid',
    `${quote(stray)} is no glob for files of the project. Give one from its root, such as results/** or *.csv.`,
  );
}

/** As in `.gitignore`, a glob without a slash matches at any depth, and one for a folder matches all in it. */
export function matcherOf(globs: readonly string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const patterns = globs.flatMap((glob) => {
    const bare = glob.replace(/\/+$/, '');
    const placed = bare.includes('/') ? bare.replace(/^\/+/, '') : `**/${bare}`;
    return [placed, `${placed}/**/*`];
  });
  const matches = picomatch(patterns, { dot: true, windows: false });
  return (path) => matches(path);
}
