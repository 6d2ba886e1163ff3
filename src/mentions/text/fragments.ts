import { isAboutThePast, isHistoryHeading, isPastRecord, presentFrom } from './past';
import { TreeDiagram } from './tree-diagram';

/** A stretch of a text, sorted by how it is to be read. */
export interface Fragment {
  type: /** The words of a sentence, with its code and links blanked out. */
    | 'prose'
    /** The same sentence with its code, for what spans both, such as "`LIMIT` is 30". */
    | 'sentence'
    /** Between backticks. */
    | 'code'
    | 'link'
    /** A line of a block of commands, or of a block that names no language. */
    | 'shell'
    /** A line of a block in a programming language. */
    | 'block'
    /** A name in a tree diagram. */
    | 'tree';
  text: string;
  index: number;
  /** Of a name in a tree diagram: the folders above it, each with its slash. */
  parent?: string;
  /** Of code in a sentence: it follows "such as" or the like. */
  isExample?: boolean;
}

interface Line {
  text: string;
  index: number;
}

/** What the lines of a code block so far mean for the next. */
interface Block {
  language: string;
  tree: TreeDiagram;
  isPast: boolean;
}

/** Longer lines are data, and would make the patterns slow. */
const LONGEST_LINE = 4_000;
const FENCE = /^[\s>]*(?:[-*+] +)?(`{3,}|~{3,}(?!~))(?=[^`]*$)\s*([\w-]*)/;
const HEADING = /^ {0,3}(#{1,6})\s/;
const BLOCK_START = /^\s*(?:[-*+•]\s|\d+[.)]\s|\|)/;
const SHELLS =
  /^(|sh|bash|zsh|fish|shell|console|terminal|powershell|pwsh|ps1|cmd|bat|text|txt|plain\w*|tree)$/i;
const CODE_OR_LINK =
  /(`{1,2})([^`]{1,400})\1|\]\(<?([^()\s<>]{1,400})>?(?:\s+"[^"]{0,200}")?\)|^\[[^\]]{1,100}\]:\s+(\S+)|\b[a-z]{2,10}:\/\/\S+/dg;
const EXAMPLE = /\b(e\.g|examples?|like|such as|naming)\b[^)]*$/i;
const SILENCER = /mooring-ignore(-next-line|-file)?\b/;

/** The parts of a text that speak of the present. Markdown is understood, but not needed. */
export function fragmentsOf(text: string): Fragment[] {
  if (isPastRecord(text) || /<!--\s*mooring-ignore-file\b/.test(text)) return [];
  const reader = new Reader();
  const isSilenced = new Uint8Array(text.length);
  let index = 0;
  let silencesNext = false;
  const visible = withoutComments(text).split('\n');
  for (const [number, written] of text.split('\n').entries()) {
    const silencer = SILENCER.exec(written);
    if (silencer || silencesNext) isSilenced.fill(1, index, index + written.length);
    // A comment that has its line to itself can only mean the next one.
    silencesNext = silencer !== null && (silencer[1] !== undefined || /^\W*mooring-ignore/.test(written));
    reader.read({ text: written.length > LONGEST_LINE ? '' : (visible[number] ?? ''), index });
    index += written.length + 1;
  }
  if (!isSilenced.includes(1)) return reader.finish();
  return reader.finish().map((fragment) => ({
    ...fragment,
    text: fragment.text.replace(/./g, (letter, at: number) =>
      isSilenced[fragment.index + at] ? ' ' : letter,
    ),
  }));
}

/** Whether this place in a sentence comes after "such as" or the like. */
export function followsExampleCue(sentence: string, index: number): boolean {
  return EXAMPLE.test(sentence.slice(Math.max(0, index - 200), index));
}

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

function withoutComments(text: string): string {
  return text.replace(/`[^`\n]{0,400}`|<!--[\s\S]{0,2000}?-->/g, (part) =>
    part[0] === '`' ? part : blank(part),
  );
}

class Reader {
  private readonly fragments: Fragment[] = [];
  private paragraph: Line[] = [];
  private fence: (Block & { mark: string }) | undefined;
  private looseTree = new TreeDiagram();
  /** The level of the heading under which all is history. */
  private historyLevel: number | undefined;
  /** The last line that led into a list, a table or a block told of the past. */
  private isLeadInPast = false;

  read(line: Line): void {
    const [, mark, language = ''] = FENCE.exec(line.text) ?? [];
    const level = HEADING.exec(line.text)?.[1]?.length;
    if (this.fence) {
      if (mark?.startsWith(this.fence.mark) && !language) this.fence = undefined;
      else this.readFenced(line, this.fence);
    } else if (mark) {
      this.endParagraph();
      this.fence = { mark, language, tree: new TreeDiagram(), isPast: this.isLeadInPast };
      this.isLeadInPast = false;
    } else if (level) {
      this.endParagraph();
      if (level <= (this.historyLevel ?? 0)) this.historyLevel = undefined;
      if (isHistoryHeading(line.text)) this.historyLevel ??= level;
      this.paragraph.push(line);
      this.endParagraph();
    } else if (/^[\s│]*[├└]─/.test(line.text)) {
      const root = this.paragraph.at(-1);
      if (root) this.looseTree = new TreeDiagram();
      if (root) this.looseTree.read(root.text);
      this.endParagraph();
      this.readFenced(line, { language: '', tree: this.looseTree, isPast: this.isLeadInPast });
    } else {
      if (line.text.trim() === '' || BLOCK_START.test(line.text)) this.endParagraph();
      if (line.text.trim() !== '') this.paragraph.push(line);
    }
  }

  finish(): Fragment[] {
    this.endParagraph();
    return this.fragments;
  }

  private add(type: Fragment['type'], text: string, index: number, more?: Partial<Fragment>): void {
    if (this.historyLevel === undefined && text.trim() !== '')
      this.fragments.push({ type, text, index, ...more });
  }

  private readFenced({ text, index }: Line, block: Block): void {
    const isShell = SHELLS.test(block.language);
    const entry = isShell ? block.tree.read(text) : undefined;
    const comment = /(?:^|\s)(?:#|\/\/)\s.*/.exec(text);
    const isPast = comment !== null && isAboutThePast(comment[0]);
    // A comment on a line of its own is a heading for the lines below it.
    if (comment && text.slice(0, comment.index).trim() === '') block.isPast = isPast;
    if (block.isPast || isPast) return;
    if (entry) this.add('tree', entry.name, index + entry.column, { parent: entry.parent });
    else this.add(isShell ? 'shell' : 'block', text.slice(0, comment?.index), index);
  }

  private endParagraph(): void {
    const [first] = this.paragraph;
    if (!first) return;
    const text = this.paragraph.map((line) => line.text).join('\n');
    this.paragraph = [];
    const isItem = BLOCK_START.test(text);
    const spans: Fragment[] = [];
    for (const { indices = [] } of text.matchAll(CODE_OR_LINK)) {
      const [from, to] = indices[2] ?? indices[3] ?? indices[4] ?? [];
      if (from !== undefined)
        spans.push({ type: indices[2] ? 'code' : 'link', text: text.slice(from, to), index: from });
    }
    const prose = text.replace(CODE_OR_LINK, blank);
    const isUnderPast = isItem && this.isLeadInPast;
    let isPast = false;
    for (const { 0: words, index: start } of prose.matchAll(
      /(?:[^.!?;。]|[.!?;](?=\S)|(?<=\b(?:e\.g|i\.e|vs))\.)+/g,
    )) {
      const end = start + words.length;
      const from = start + presentFrom(words.replaceAll('*', ' '), text.slice(start, end));
      if (words.trim() !== '') isPast = from > start;
      if (isUnderPast || from >= end) continue;
      this.add('prose', prose.slice(from, end), first.index + from);
      this.add('sentence', text.slice(from, end).replaceAll('*', ' '), first.index + from);
      for (const span of spans.filter(({ index }) => from <= index && index < end))
        this.add(span.type, span.text, first.index + span.index, {
          isExample: followsExampleCue(words, span.index - start),
        });
    }
    const leadsIn = /:[^\w:]*$/.test(text) || /^\s*\*\*[^*]+\*\*\s*$/.test(text);
    const isTableHead = text.trimStart().startsWith('|') && !/[`/]/.test(text) && isAboutThePast(text);
    if (!isItem) this.isLeadInPast = leadsIn && isPast;
    else if (isTableHead) this.isLeadInPast = true;
  }
}
