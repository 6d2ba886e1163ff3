import { existsSync, lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { digestOf } from '../../core/digest';
import { MooringError, systemCodeOf } from '../../core/errors';
import { count } from '../../core/text';
import { OWNER_ONLY_FILE, replacePrivateFile, tryReadFile } from '../../platform/files';
import { remove } from '../../platform/remove';
import { readJsonLines } from '../import/json-lines';
import type { ExportLine } from './lines';

/** Lists what the last export wrote into a folder, with a digest of each page. */
const MANIFEST = '.mooring-export.json';
const manifestSchema = z.record(z.string().regex(/^([a-z-]+\/)?[^/\\]+\.md$/), z.string());

/** Replaces an earlier export, and any other file only when told to. */
export function writeLines(path: string, lines: readonly ExportLine[], overwrite: boolean): void {
  const texts = lines.map((line) => `${JSON.stringify(line)}\n`);
  const present = overwrite ? undefined : tryReadFile(path);
  if (present?.length && !present.toString('utf8', 0, 100).includes('"mooring-export"')) {
    throw new MooringError('refused', `${path} exists and is no Mooring export. Choose another name.`);
  }
  explainingFailure(path, () => replacePrivateFile(path, ...batches(texts)));
}

/** Few enough to pass as arguments. */
function batches(texts: readonly string[], size = 500): string[] {
  return Array.from({ length: Math.ceil(texts.length / size) }, (_, index) =>
    texts.slice(index * size, (index + 1) * size).join(''),
  );
}

/** Brings a folder up to date. It replaces and removes only pages that are as an earlier export left them. */
export function writePages(folder: string, pages: ReadonlyMap<string, string>): void {
  const digestAt = (path: string): string =>
    digestOf(tryReadFile(join(folder, path))?.toString().replaceAll('\r\n', '\n') ?? '');
  const listed = readJsonLines(tryReadFile(join(folder, MANIFEST))?.toString() ?? '').lines[0]?.value;
  const ours = Object.entries(manifestSchema.safeParse(listed).data ?? {}).filter(
    ([path, digest]) => digestAt(path) === digest,
  );
  const replaceable = new Set(ours.map(([path]) => path));
  explainingFailure(folder, () => {
    const [first, ...others] = [...pages]
      .filter(
        ([path, text]) =>
          lstatSync(join(folder, path), { throwIfNoEntry: false }) &&
          !replaceable.has(path) &&
          digestAt(path) !== digestOf(text),
      )
      .map(([path]) => join(folder, path));
    if (first) {
      const more = others.length > 0 ? `, and so would ${count(others.length, 'other file')}` : '';
      throw new MooringError(
        'refused',
        `${first} was written or changed by someone else and would be lost${more}. Move it, or choose another folder.`,
      );
    }
    for (const path of replaceable) if (!pages.has(path)) remove(join(folder, path));
    const manifest = JSON.stringify(
      Object.fromEntries([...pages].map(([path, text]) => [path, digestOf(text)])),
    );
    for (const [path, text] of [...pages, [MANIFEST, `${manifest}\n`] as const]) {
      const file = join(folder, path);
      if (!existsSync(dirname(file))) mkdirSync(dirname(file), { recursive: true });
      remove(file);
      writeFileSync(file, text, { mode: OWNER_ONLY_FILE });
    }
  });
}

function explainingFailure(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const code = systemCodeOf(error);
    if (!code) throw error;
    throw new MooringError('storage', `${path} cannot be written (${code}). Choose another place.`, {
      cause: error,
    });
  }
}
