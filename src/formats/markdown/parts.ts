import type { Block, MarkdownText } from './document';
import { isPlaceholder, isPointer } from './filler';
import { listsObservations } from './observations';
import { stepNumberIn } from './steps';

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
const FOLLOW_UP =
  /^(this (prevents|ensures|avoids|keeps|allows|makes|helps)|should become)\b|^\W{0,6}(prevention|recovery|fix|solution|workaround|alternative)\**:/i;

/** Cuts a section's blocks into parts. Code, tables, steps and lists of fragments are never cut. */
export function partsOf(blocks: readonly Block[], hasOldSplit = false): Part[] {
  const parts: Part[] = [];
  const [firstStep, lastStep] = spanOfSteps(blocks);
  for (const [index, block] of blocks.entries()) {
    const last = parts.at(-1);
    const previous = last?.blocks.at(-1);
    const isIntroduced = last !== undefined && (introduces(previous) || isTitleOf(previous, block));
    const isSequel =
      !hasOldSplit && ((index > firstStep && index <= lastStep) || isSequelTo(previous, block));
    const staysWhole = isSequel || (isIntroduced && block.text.length <= COMFORTABLE);
    if (block.type === 'list' && fallsApart(block, staysWhole, hasOldSplit)) {
      const isOnlyLeadIn = isIntroduced && last.blocks.length === 1 && last.text.length < 160;
      const leadIn = isOnlyLeadIn ? parts.pop()?.text : undefined;
      for (const item of itemsOf(block.items, hasOldSplit))
        parts.push({ ...item, blocks: [], isItem: true, leadIn });
    } else if (
      last &&
      (isSequel || isIntroduced || (continues(last, block) && !isTitleOf(block, blocks[index + 1])))
    ) {
      append(last, block, '\n\n');
      last.blocks.push(block);
    } else {
      parts.push({ start: block.start, end: block.end, text: block.text, blocks: [block] });
    }
  }
  return parts;
}

function fallsApart(list: Block & { type: 'list' }, staysWhole: boolean, hasOldSplit: boolean): boolean {
  if (!hasOldSplit && listsObservations(list)) return true;
  return !staysWhole && holdsStatements(list) && (hasOldSplit || !areSteps(list.items));
}

/** Whether a block makes no sense without the one before it. */
function isSequelTo(previous: Block | undefined, block: Block): boolean {
  if (!previous) return false;
  if (block.type === 'paragraph') return FOLLOW_UP.test(block.text) && !isPointer(previous.text);
  if (block.type !== 'list') return false;
  // Markdown ends a numbered list at code or bullets that are not indented far enough.
  return block.ordered
    ? !/^\s*0*[01][.)]/.test(block.text)
    : previous.type === 'list' && previous.text.endsWith(':');
}

/** The indexes of the first and last block of a procedure whose steps are paragraphs. */
function spanOfSteps(blocks: readonly Block[]): [number, number] {
  const steps = blocks.filter(({ type, text }) => type === 'paragraph' && stepNumberIn(text) !== undefined);
  const [first, last] = [steps[0], steps.at(-1)];
  if (!first || !last || !areSteps(steps)) return [-1, -1];
  // A bare label is followed by what it labels.
  return [blocks.indexOf(first), blocks.indexOf(last) + Number(introduces(last))];
}

function areSteps(passages: readonly MarkdownText[]): boolean {
  const numbers = passages.map(({ text }) => stepNumberIn(text));
  const size = passages.reduce((sum, { text }) => sum + text.length, 0);
  return (
    numbers.length > 1 &&
    size <= 10 * COMFORTABLE &&
    numbers.every((number, index) => number === (numbers[0] ?? 1) + index)
  );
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

function itemsOf(items: readonly MarkdownText[], hasOldSplit: boolean): MarkdownText[] {
  const separate: MarkdownText[] = [];
  for (const item of items) {
    const indent = new RegExp(`^(?: {1,${MARKER.exec(item.text)?.[0].length ?? 1}}|\t)`, 'gm');
    const bare = { ...item, text: item.text.replace(MARKER, '').replace(indent, '') };
    const last = separate.at(-1);
    if (last && (LEANS_ON_THE_LAST.test(bare.text) || (!hasOldSplit && FOLLOW_UP.test(bare.text))))
      append(last, bare, '\n');
    else separate.push(bare);
  }
  return separate;
}
