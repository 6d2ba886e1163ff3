import { CRUMB, splitHeadings } from './headings';
import type { Origin } from './origin';
import { plainWords } from './plain-words';

export interface Named {
  title?: string;
  text: string;
  origin?: Origin;
}

/** Under such a heading, a statement would mislead by itself. */
const REVERSES = new RegExp(
  [
    /\b(no|not|never|donts?|avoid\w*|anti-?patterns?|bad|wrong|incorrect|forbid\w*|prohibi\w*|deprecat\w*)\b/,
    /\b(reject\w*|pitfalls?|mistakes?|out of scope|non-goals?|nicht|nie|verbot\w*|vermeid\w*|nunca|não)\b/,
    /n['’]ts?\b|vit(ar|er|are)\b|\binterdi|[❌🚫⛔✗]/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'iu',
);
/** We cannot tell whether a heading in another script reverses. */
const UNREADABLE = /(?!\p{sc=Latin})\p{L}/u;
const DECORATION = /^(?:(?![❌🚫⛔])\p{Extended_Pictographic}[\ufe0f\u200d]* *)+|^\d{1,2}[.)] +/u;
/** A title such as "Usage" or "Quick start" says too little, and stands over many texts. */
const SHORTEST_TITLE = 30;

/**
 * A memory in plain words, with what tells it from its neighbours first. An imported one begins with the headings that
 * it shares with those, so they go last. Reads no more of the text than a row of this length can show.
 */
export function rowText({ title, text, origin }: Named, length: number): string {
  const words = (markdown: string): string => plainWords(markdown.slice(0, 400 + length * 8));
  if (!origin) return words(title ?? text);
  const { headings, statement } = title
    ? { headings: title.split(CRUMB), statement: text }
    : splitHeadings(text, origin.key);
  const above = headings.map((heading) => words(heading).replace(DECORATION, ''));
  const own = title ? (above.pop() ?? '') : '';
  const isEnough = own.length >= SHORTEST_TITLE;
  const nearest = above.at(-1) ?? '';
  const leading = above.findLast((heading) => REVERSES.test(heading)) ?? (!own && UNREADABLE.test(nearest) && nearest);
  const row = [leading, own, !isEnough && words(statement)].filter(Boolean).join(': ');
  return nearest && nearest !== leading ? `${row} · ${nearest}` : row;
}
