import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { MooringError } from '../core/errors';
import { LIMITS } from '../core/limits';
import { pathIn } from '../core/memory/anchor-syntax';
import { formatNumber } from '../core/text';
import { decodeUnicode } from '../platform/decode';
import { pathWithin } from '../platform/files';
import { tryRealPath } from '../platform/real-path';

const MOST_BYTES_PER_CHARACTER = 4;

/** The argument itself, or standard input for `-`. */
export async function textFrom(argument: string): Promise<string> {
  if (argument !== '-') return argument;
  const bytes = await readStandardInput(LIMITS.textCharacters * MOST_BYTES_PER_CHARACTER);
  const text = bytes && decodeUnicode(bytes);
  if (text !== undefined) return text;
  if (bytes)
    throw new MooringError('invalid', 'Standard input is neither UTF-8 nor UTF-16. Convert it to UTF-8.');
  throw new MooringError(
    'invalid',
    `The text is over the limit of ${formatNumber(LIMITS.textCharacters)} characters. Split it into memories that each stand alone.`,
  );
}

/** Undefined as soon as there is more than `limit` bytes. */
async function readStandardInput(limit: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    if (size > limit) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * A path typed in a subfolder means the file there, if there is one or it starts with `./` or `../`.
 * Otherwise it is from the project's root.
 */
export function fromCurrentFolder(
  spec: string,
  projectRoot: string | undefined,
  currentFolder: string = process.cwd(),
): string {
  // Windows keeps it as it was typed: in another case, by a short name, or through a link.
  const folder = tryRealPath(currentFolder) ?? currentFolder;
  if (projectRoot === undefined || pathWithin(projectRoot, folder) === undefined) return spec;
  const absolute = (path: string): string => resolve(folder, path.replaceAll('\\', '/'));
  // A look at a network share would contact its host.
  const exists = (path: string): boolean => !/^([\\/]|$)/.test(path) && existsSync(absolute(path));
  const path = pathIn(spec, exists);
  if (!exists(path) && !/^\.\.?[\\/]/.test(path)) return spec;
  return (relative(projectRoot, absolute(path)) || '.') + spec.slice(path.length);
}
