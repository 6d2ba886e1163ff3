import { isSimpleGlob, type LineRange } from '../core/memory/anchor';
import { readingsOf } from '../core/memory/anchor-syntax';
import { withoutDevicePrefix } from '../platform/real-path';
import type { ProjectPaths } from './files/project-paths';
import type { Outline } from './outline/outline';

export const MAX_SPEC_LENGTH = 1000;

export interface FileTarget {
  path: string;
  lines?: LineRange;
  /** As typed. */
  symbol?: string;
}

export type Problem = { problem: string };
export type ParsedSpec = { file: FileTarget } | { glob: string } | { unknown: string } | Problem;

/** Reads `path`, `path:10-20`, `path#symbol`, a folder or a glob. What exists wins over what a name looks like. */
export function parseSpec(input: string, paths: ProjectPaths): ParsedSpec {
  const spec = withoutDevicePrefix(input.trim());
  if (spec === '' || spec.length > MAX_SPEC_LENGTH) {
    return {
      problem: `An anchor needs a path of 1 to ${MAX_SPEC_LENGTH} characters, such as src/app.ts#start.`,
    };
  }
  const readings = readingsOf(spec);
  for (const reading of readings) {
    const path = paths.normalise(reading.path);
    const entry = path === undefined ? undefined : paths.find(path);
    if (entry?.stats.isFile()) return { file: { ...reading, path: entry.path } };
    if (entry?.stats.isDirectory() && reading.path === spec)
      return { glob: entry.path ? `${entry.path}/**` : '**' };
  }

  const written = (readings[1] ?? readings[0])?.path ?? spec;
  const path = paths.normalise(written);
  if (path === undefined || (/[*?{]/.test(written) && /(^|[\\/{,])\.\.([\\/},]|$)|[{,][\\/]/.test(written))) {
    return { problem: `${written} is outside the project. Anchor to a file inside it.` };
  }
  if (!/[*?{[]/.test(path)) return { unknown: path };
  if (written !== spec)
    return /[*?{]/.test(path)
      ? { problem: `The glob ${path} cannot have lines or a symbol. Name one file.` }
      : { unknown: path };
  return isSimpleGlob(path)
    ? { glob: path }
    : { problem: `The glob ${path} is too complex. Use several simpler ones.` };
}

/** The symbols that a typed name could mean, taking the most literal reading that fits any. */
export function resolveSymbol({ symbols }: Outline, typed: string): string[] {
  if (symbols.has(typed)) return [typed];
  const dotted = typed.replace(/(?<!operator)\(\)$/, '').replace(/::|->|\\|\.prototype\.|(?<=\w)#/g, '.');
  const slug = (name: string): string =>
    name
      .toLowerCase()
      .replace(/[^\p{L}\p{N}\s_-]/gu, '')
      .trim()
      .replace(/\s/g, '-');
  const readings: ((name: string) => boolean)[] = [
    (name) => name === dotted,
    (name) => name.endsWith(`.${dotted}`) || name.replace('$', '').endsWith(`.${dotted}`),
    // A heading, as a link writes it.
    (name) => slug(name) === slug(typed),
  ];
  const names = [...symbols.keys()];
  return readings.map((fits) => names.filter(fits)).find((found) => found.length > 0) ?? [];
}
