import { isUtf8 } from 'node:buffer';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { groupBy } from '../../core/collections';
import { MooringError, systemCodeOf } from '../../core/errors';
import { moveIntoPlace, writeDurably } from '../../platform/files';
import { remove } from '../../platform/remove';
import { type LintFinding, readDocument } from './lint';

/** Writes each finding's replacement into its file, and changes no other byte. Returns those that it made. */
export async function applyFixes(root: string, findings: readonly LintFinding[]): Promise<LintFinding[]> {
  const fixed: LintFinding[] = [];
  for (const [file, ofFile] of groupBy(findings, (finding) => finding.file)) {
    const path = resolve(root, file);
    const lines = (await readDocument(root, file)).split('\n');
    const bytes = readFileSync(path);
    const codec = codecOf(bytes);
    // Lines and their ends take turns.
    const raw = codec.read(bytes).split(/(\r{0,2}\n|\r)/);
    const before = fixed.length;
    for (const finding of ofFile.toSorted((left, right) => right.index - left.index)) {
      const { line, column, text, replacement = text } = finding;
      const [old, next] = [codec.spell(text), codec.spell(replacement)];
      const shown = lines[line - 1] ?? '';
      if (old === undefined || next === undefined || !shown.startsWith(text, column - 1)) continue;
      const parts = (raw[2 * line - 2] ?? '').split(old);
      const nth = shown.slice(0, column - 1).split(text).length;
      if (nth >= parts.length) continue;
      raw[2 * line - 2] = parts.slice(0, nth).join(old) + next + parts.slice(nth).join(old);
      fixed.push(finding);
    }
    if (fixed.length > before) replace(path, codec.write(raw.join('')));
  }
  return fixed;
}

interface Codec {
  read(bytes: Buffer): string;
  write(text: string): Buffer;
  /** Undefined for what cannot be written in this encoding. */
  spell(text: string): string | undefined;
}

function codecOf(file: Buffer): Codec {
  const mark = file.toString('hex', 0, 2);
  if (file.length % 2 === 0 && (mark === 'fffe' || mark === 'feff')) {
    const ordered = (bytes: Buffer): Buffer => (mark === 'feff' ? Buffer.from(bytes).swap16() : bytes);
    return {
      read: (bytes) => ordered(bytes).toString('utf16le'),
      write: (text) => ordered(Buffer.from(text, 'utf16le')),
      spell: (text) => text,
    };
  }
  const isUnicode = isUtf8(file);
  return {
    read: (bytes) => bytes.toString('latin1'),
    write: (text) => Buffer.from(text, 'latin1'),
    spell: (text) => (isUnicode || /^[ -~]*$/.test(text) ? Buffer.from(text).toString('latin1') : undefined),
  };
}

function replace(path: string, bytes: Buffer): void {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    writeDurably(draft, [bytes]);
    chmodSync(draft, statSync(path).mode);
    moveIntoPlace(draft, path);
  } catch (error) {
    remove(draft);
    const code = systemCodeOf(error);
    throw code
      ? new MooringError(
          'storage',
          `${path} cannot be written (${code}), and is as it was. Check its folder's permissions.`,
        )
      : error;
  }
}
