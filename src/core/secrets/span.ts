export const REDACTED = '[redacted]';

export interface SecretSpan {
  start: number;
  end: number;
  kind: string;
}

const STAND_IN =
  /^(?:\\?\$[{(]|\?[A-Z_]+\}?$|\$[A-Z_][A-Z\d_]*$|\$[a-z_:]+$|\$env:|[#%]?\{|%\(|%\w+%$|%[sv]$|<[^>]*>?$|\[redacted\])/;
const FILLER = /^[x*•._…-]*$|\*{3}|x{6}$|[-_]x{3,}$|\.{3}$|…$/i;
const INVITATION =
  /(?:^|[-_ ])(?:your|my|example|placeholder|redacted)[-_ ][a-z_ -]*$|[-_]here$|^(?:your|replace[-_]with)[-_]|^change[-_]?me$/i;

/** Whether `value` only stands for a secret, like `${DB_PASSWORD}`, `<token>`, `****` or `your-api-key`. */
export function isPlaceholder(value: string): boolean {
  // No placeholder is long, and the cut bounds the work on hostile input.
  const head = value.slice(0, 100);
  return STAND_IN.test(head) || (head === value && (FILLER.test(value) || INVITATION.test(value)));
}

/** Where `pattern` (flags `dg`) finds a secret: its last group that matched, or else the whole match. */
export function spansOf(text: string, pattern: RegExp, kind: string): SecretSpan[] {
  return matchesIn(text, pattern).map((match) => {
    const [start, end] = match.indices?.findLast(Boolean) ?? [0, 0];
    return { start, end, kind };
  });
}

/** For a global pattern that never matches nothing. `matchAll` would copy it, which costs more than a short search. */
export function matchesIn(text: string, pattern: RegExp): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) matches.push(match);
  return matches;
}
