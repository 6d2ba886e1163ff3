import { findAssignedSecrets } from './assignments';
import { findSecretsInCommands } from './commands';
import { findCuedValues } from './cued-values';
import { findKnownShapes } from './shapes';
import { REDACTED, type SecretSpan } from './span';
import { findSecretsInTables } from './tables';

export interface Redaction {
  text: string;
  /** The distinct kinds of secret that were removed, such as "GitHub token". */
  found: string[];
}

const FINDERS = [
  findKnownShapes,
  findAssignedSecrets,
  findSecretsInCommands,
  findSecretsInTables,
  findCuedValues,
];

/** Removing one secret can lay bare another that was glued to it. The limit keeps the time linear. */
const MAX_PASSES = 8;

/** Replaces each secret in `text`, and nothing around it, with `[redacted]`. */
export function redactSecrets(text: string): Redaction {
  const found = new Set<string>();
  let clean = text;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const spans = findSecrets(clean);
    if (spans.length === 0) break;
    for (const { kind } of spans) found.add(kind);
    clean = blankOut(clean, spans);
  }
  return { text: clean, found: [...found] };
}

/** Where the secrets are, in order and without overlap. */
export function findSecrets(text: string): SecretSpan[] {
  // The sort is stable, so a known shape names a secret that is also assigned to something.
  const spans = FINDERS.flatMap((find) => find(text)).sort((a, b) => a.start - b.start);
  const merged: SecretSpan[] = [];
  for (const span of spans) {
    const last = merged.at(-1);
    if (last && span.start < last.end) last.end = Math.max(last.end, span.end);
    else merged.push(span);
  }
  return merged;
}

function blankOut(text: string, spans: SecretSpan[]): string {
  const before = spans.map(({ start }, index) => text.slice(spans[index - 1]?.end ?? 0, start));
  return [...before, text.slice(spans.at(-1)?.end)].join(REDACTED);
}
