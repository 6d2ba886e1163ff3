import type { Block } from './document';

/** A bullet as basic-memory writes it: `[decision] Jobs are rows #queue`. */
export interface Observation {
  category: string;
  text: string;
  tags: string[];
}

/** One letter would be a tick, and a bracket after it a link. */
const CATEGORY = /^(?:[-*+] +)?\[(\p{L}[\p{L}_-]{1,24})\] +(?=[^\s([])/u;
/** `#42` is an issue, and `#ffaa00` a colour. */
const TAG = /`[^`]*`|(?<=\s)#(?![\da-f]{3}(?:[\da-f]{3})?(?![\w-]))(\p{L}[\p{L}\p{N}_/-]*)/giu;
/** After the tags, basic-memory allows a remark in parentheses. */
const CLOSING_TAGS = /^((?:\s+#\p{L}[\p{L}\p{N}_/-]*)+)(\s+\([^()]*\))?$/u;

export function observationIn(item: string): Observation | undefined {
  const [mark, category] = CATEGORY.exec(item) ?? [];
  if (!mark || !category) return undefined;
  const body = item.slice(mark.length);
  const marks = [...body.matchAll(TAG)].filter(([, tag]) => tag).slice(-30);
  const closing = marks.find(({ index }) => CLOSING_TAGS.test(body.slice(index - 1)));
  const remark = closing && CLOSING_TAGS.exec(body.slice(closing.index - 1))?.[2];
  return {
    category: category.toLowerCase(),
    // Within a sentence, a tag is also one of its words.
    text: closing ? body.slice(0, closing.index).trimEnd() + (remark ?? '') : body,
    tags: marks.flatMap(([, tag]) => tag ?? []),
  };
}

export function listsObservations(block: Block): boolean {
  if (block.type !== 'list' || block.ordered) return false;
  return block.items.filter(({ text }) => CATEGORY.test(text)).length > block.items.length / 2;
}
