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
/** Many sections have a paragraph that opens so, and only the heading says of what. */
const BARE_LABEL =
  /^(?:(?:key|main|core|basic|common|quick) )?(?:purpose|usage|use cases?|capabilities|features|benefits|examples?|patterns?|files|components|structure|(?:work)?flow|how it works|overview|summary|description|steps|rules|output|location|context|why|start|setup)(?=:)/i;
/** A title such as "Usage" or "Quick start" says too little, and stands over many texts. */
const SHORTEST_TITLE = 30;
const LONGEST_LEADING = 24;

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
  const reversing = REVERSES.test(own) ? undefined : above.findLast((heading) => REVERSES.test(heading));
  const leading = reversing ?? (!own && UNREADABLE.test(nearest) && nearest);
  const row = [leading && gistOf(leading), own, !isEnough && words(statement)].filter(Boolean).join(': ');
  if (!nearest || nearest === leading) return row;
  const label = BARE_LABEL.exec(row)?.[0];
  if (label) return `${label} (${nearest})${row.slice(label.length)}`;
  const ending = ` · ${nearest}`;
  return row.length + ending.length <= length ? row + ending : row;
}

/** Of a long heading that reverses, the words that do so. All of it would fill each of its rows. */
function gistOf(heading: string): string {
  const at = heading.search(REVERSES);
  if (at < 0 || heading.length <= LONGEST_LEADING) return heading;
  const words = heading.slice(heading.lastIndexOf(' ', at) + 1).split(' ');
  return words.length > 3 ? `${words.slice(0, 3).join(' ')}…` : words.join(' ');
}
