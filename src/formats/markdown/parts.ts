import type { Block, MarkdownText } from './document';
import { isPlaceholder, isPointer } from './filler';

/** A stretch of a section that makes sense by itself. */
export interface Part extends MarkdownText {
  blocks: Block[];
  /** Set for an item that was taken out of its list. */
  isItem?: boolean;
  /** The line that introduced that list. */
  leadIn?: string;
}

/** Up to this many characters, paragraphs stay together, and so does a list with the line that introduces it. */
const COMFORTABLE = 1_200;
const WORDS_OF_A_STATEMENT = 5;
const MARKER = /^\s*(?:[-*+]|\d+[.)])(?:\s+|$)/;
const LEANS_ON_THE_LAST =
  /^(it|its|this (is|means|way)|these|they|that|otherwise|then|instead|e\.g\.|for example)\b/i;

/** Cuts a section's blocks into parts. Code, tables, steps and lists of fragments are never cut. */
export function partsOf(blocks: readonly Block[]): Part[] {
  const parts: Part[] = [];
  for (const [index, block] of blocks.entries()) {
    const last = parts.at(-1);
    const previous = last?.blocks.at(-1);
    const isIntroduced = last !== undefined && (introduces(previous) || isTitleOf(previous, block));
    const staysWithLeadIn = isIntroduced && block.text.length <= COMFORTABLE;
    if (block.type === 'list' && !staysWithLeadIn && holdsStatements(block)) {
      const isOnlyLeadIn = isIntroduced && last.blocks.length === 1 && last.text.length < 160;
      const leadIn = isOnlyLeadIn ? parts.pop()?.text : undefined;
      for (const item of itemsOf(block.items)) parts.push({ ...item, blocks: [], isItem: true, leadIn });
    } else if (last && (isIntroduced || (continues(last, block) && !isTitleOf(block, blocks[index + 1])))) {
      append(last, block, '\n\n');
      last.blocks.push(block);
    } else {
      parts.push({ start: block.start, end: block.end, text: block.text, blocks: [block] });
    }
  }
  return parts;
}

function append(passage: MarkdownText, next: MarkdownText, gap: string): void {
  passage.text += gap + next.text;
  passage.end = next.end;
}

function introduces(block: Block | undefined): boolean {
  return block?.type === 'paragraph' && /[:：][*_]*$|^\*\*[^*\n]+\*\*$/.test(block.text.slice(-400));
}

/** Files in plain text, as `.cursorrules` often is, head a list with a bare line. */
function isTitleOf(block: Block | undefined, next: Block | undefined): boolean {
  return block?.type === 'paragraph' && next?.type === 'list' && /^.{0,59}[\p{L}\p{N})]$/u.test(block.text);
}

function continues(last: Part, block: Block): boolean {
  if (block.type === 'code') return true;
  if (last.isItem || isPlaceholder(last.text) || isPlaceholder(block.text)) return false;
  const fits = last.text.length + block.text.length <= COMFORTABLE;
  if (block.type !== 'paragraph') return fits || last.blocks.at(-1)?.type === 'paragraph';
  if (LEANS_ON_THE_LAST.test(block.text) || /^\W*(why|how to apply|reason|example)\b/i.test(block.text))
    return true;
  // A bold label or a time stamp opens a new thought.
  return fits && !/^(\*\*|\[?\d{4}-\d\d-\d\d)/.test(block.text) && !isPointer(last.text);
}

function holdsStatements({ ordered, items, text }: Block & { type: 'list' }): boolean {
  const isChecklist = items.every((item) => /^\s*\S+ \[[ x]\]/i.test(item.text));
  if (ordered || isChecklist) return text.length > 10 * COMFORTABLE;
  const statements = items.filter(
    (item) => wordsIn(item.text) >= WORDS_OF_A_STATEMENT || /[.。]$/.test(item.text) || isPointer(item.text),
  );
  return statements.length > items.length / 2 || text.length > 10 * COMFORTABLE;
}

/** In scripts without spaces, three characters pass for a word. */
function wordsIn(text: string): number {
  return (
    text.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,3}|[\p{L}\p{N}][\p{L}\p{N}./_'-]*/gu)?.length ??
    0
  );
}

function itemsOf(items: readonly MarkdownText[]): MarkdownText[] {
  const separate: MarkdownText[] = [];
  for (const item of items) {
    const indent = new RegExp(`^(?: {1,${MARKER.exec(item.text)?.[0].length ?? 1}}|\t)`, 'gm');
    const bare = { ...item, text: item.text.replace(MARKER, '').replace(indent, '') };
    const last = separate.at(-1);
    if (last && LEANS_ON_THE_LAST.test(bare.text)) append(last, bare, '\n');
    else separate.push(bare);
  }
  return separate;
}
