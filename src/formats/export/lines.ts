import * as z from 'zod';
import { MooringError } from '../../core/errors';
import type { Entry } from '../../core/journal/entry';
import { changeSchema, entrySchema } from '../../core/journal/entry-schema';
import { SCOPES, type Scope } from '../../core/memory/memory';
import type { JsonLine } from '../import/json-lines';
import type { Remark } from '../import/parsed-file';
import { withUtcTimes } from './times';

/** Raised whenever an older Mooring would misread what a newer one exports. */
const VERSION = 1;
const HEADER = { format: 'mooring-export', version: VERSION } as const;

export type ExportedEntry = Entry & { scope: Scope };
export type ExportLine = typeof HEADER | ExportedEntry;

const lineSchema = entrySchema.extend({ scope: z.enum(SCOPES) });

/** An export is the history, oldest first. Everything else follows from it. */
export function exportLines(entries: readonly ExportedEntry[]): ExportLine[] {
  return [HEADER, ...entries];
}

export function isExportLine({ value }: JsonLine): boolean {
  return value.format === HEADER.format || ('scope' in value && 'changes' in value && 'actor' in value);
}

export function readExport(lines: readonly JsonLine[], problems: Remark[]): ExportedEntry[] {
  const isValid = (schema: z.ZodType, value: unknown, line: number, what: string): boolean => {
    const issue = schema.safeParse(value).error?.issues[0];
    if (issue)
      problems.push({
        line,
        message: `${what} was left out. ${[issue.path.join('.'), issue.message].filter(Boolean).join(': ')}.`,
      });
    return !issue;
  };
  const entries = lines.flatMap(({ line, value: written }) => {
    const value = withUtcTimes(written);
    if (value.format === HEADER.format) {
      if (!(Number(value.version) > VERSION)) return [];
      throw new MooringError(
        'newer-format',
        'A newer Mooring wrote this export. Update Mooring to import it.',
      );
    }
    if (!isValid(lineSchema, value, line, 'The line')) return [];
    // The value itself and not zod's copy, whose keys are in another order.
    const entry = value as unknown as ExportedEntry;
    const changes = entry.changes.filter((change, index) =>
      isValid(changeSchema, change, line, `Change ${index + 1}`),
    );
    return changes.length > 0 || entry.changes.length === 0 ? [{ ...entry, changes }] : [];
  });
  const [first] = problems;
  if (!first || entries.some(({ changes }) => changes.length > 0)) return entries;
  throw new MooringError(
    'invalid',
    `No line of this export could be read. Mend it, or export again. Line ${first.line}: ${first.message}`,
  );
}
