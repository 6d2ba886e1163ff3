import * as z from 'zod';
import type { Entry } from '../../core/journal/entry';
import { changeSchema, entrySchema } from '../../core/journal/entry-schema';
import { teamPartOf } from '../../store/team/team-part';

const schema = entrySchema.extend({
  changes: z.array(changeSchema),
  adopts: z.array(z.string()).optional(),
});

/**
 * Whether a member could have sent this. Once in a local journal, a malformed entry would fail every read,
 * and on every member's machine.
 */
export function isTeamEntry(value: unknown): value is Entry {
  if (!schema.safeParse(value).success) return false;
  const entry = value as Entry;
  return teamPartOf(entry) === entry && !entry.undoes?.includes(entry.id);
}
