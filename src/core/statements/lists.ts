import { isContent } from './clauses';
import type { StatementToken } from './tokens';

/** However a label qualifies these, it heads a list. */
const COLLECTIONS = /^(?:stack|architecture|member|todo)$/;
/** These head a list when alone or in the plural. A "build tool" is one thing. */
const KINDS =
  /^(?:(?:librar|dependenc|technolog)(?:y|ies)|(?:tool|framework|package|plugin|feature|component|module|service|integration|endpoint|route|file|command|script|env-var|variable|task|bug)s?|languages)$/;
const DESCRIPTION = /^[-–—(]$/;

/** Whether a sentence is one item of a list, as "Tech stack: Vite" and "Crate: serde - serialization" are. */
export function isListItem(tokens: StatementToken[]): boolean {
  const colon = tokens.findIndex(({ lower }) => lower === ':');
  const label = tokens.slice(0, Math.max(colon, 0)).filter(isContent);
  const head = label.at(-1);
  if (!head) return false;
  if (COLLECTIONS.test(head.lower)) return true;
  if (KINDS.test(head.lower) && (label.length === 1 || head.lower.endsWith('s'))) return true;

  const rest = tokens.slice(colon + 1);
  const end = rest.findIndex((token) => !isContent(token));
  if (end < 1 || !DESCRIPTION.test(rest[end]?.lower ?? '')) return false;
  // "Database: Postgres - for its JSONB" and "Owner: Ana (since May)" give the one answer that there is.
  return !head.sense.attribute && !rest.slice(0, end).some(({ sense }) => sense.listed);
}
