import * as z from 'zod';

const TIME_KEYS = new Set(['at', 'createdAt', 'updatedAt', 'confirmedAt', 'expiresAt']);
const zonedTime = z.iso.datetime({ offset: true });
/** A time lies no deeper in an entry than in the fields of a change that waits. */
const DEEPEST = 6;

/** Other programs write `+00:00`, or another zone or precision. Stored times must be alike, since they sort as text. */
export function withUtcTimes<Value>(value: Value, depth = 0): Value {
  if (!value || typeof value !== 'object' || depth > DEEPEST) return value;
  if (Array.isArray(value)) return value.map((item) => withUtcTimes(item, depth + 1)) as Value;
  const entries = Object.entries(value).map(([key, inner]) => [
    key,
    TIME_KEYS.has(key) && zonedTime.safeParse(inner).success
      ? new Date(inner).toISOString()
      : withUtcTimes(inner, depth + 1),
  ]);
  return Object.fromEntries(entries);
}
