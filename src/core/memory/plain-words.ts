// Markdown as words on a line. Hooks and panels load this, so it is a few patterns and no parser.

const FENCE = /^(`{3,}|~{3,})[^`]*$/;
const TABLE_RULE = /^(?=.*\|)(?=.*-)[\s|:-]+$/;
const BLOCK_MARK = /^(?:#{1,6} +|(?:[-*+•]|\d{1,3}[.)]) +(?:\[[ xX]\] +)?)/;
const QUOTE_MARK = /^(?:>(?: +|$))+(?:\[![A-Z]+\] *)?/;
const CODE_MARK = /^(?:#+|\/\/+|\/\*+|\*|--|\$) +| *\*\/$|[\u2500-\u257f]+/g;
const CODE_SPAN = /(?<!`)(`{1,3})(?!`)(.{1,500}?)(?<!`)\1(?!`)/g;
/** To a page or a file, which Cursor writes with `mdc:`. Any other target is worth seeing. */
const LINK =
  /(?<![\w\]])!?\[([^[\]]{1,300})\]\((?!(?!https?:|mdc:)\w+:)(?:[^()\s]|\([^()\s]*\)){1,500}(?: "[^"]*")?\)/g;
/** Not the stars of a glob or a product, nor the underscores of a name. */
const EMPHASIS = [
  /(?<![\w/*])\*{2,3}(?![\s/*])(.{1,300}?)(?<![\s/])\*{2,3}(?![*])/g,
  /(?<![^\s(])\*(?=[\p{L}\0])([^*]{1,300})(?<![\s/])\*(?![^\s.,:;!?)])/gu,
  /(?<![^\s(])_(?=\p{L})([^_]{1,300})(?<!\s)_(?![^\s.,:;!?)])/gu,
];
const HAS_WORDS = /[\p{L}\p{N}]/u;
const ENDS_A_CLAUSE = /[.,:;!?{([。、：！？]$/;

/** A text's paragraphs, list items, table rows and lines of code, each without its marks. */
export function plainLines(text: string): string[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim().replace(QUOTE_MARK, ''));
  const plain: string[] = [];
  let fence: string | undefined;
  let isInParagraph = false;
  for (const [index, line] of lines.entries()) {
    const marks = FENCE.exec(line)?.[1];
    const continues = isInParagraph;
    isInParagraph = false;
    if (marks && (!fence || marks.startsWith(fence))) fence = fence ? undefined : marks;
    else if (!HAS_WORDS.test(line)) continue;
    else if (fence) plain.push(line.replace(CODE_MARK, '').trim());
    else if (/^\|.*\|/.test(line)) {
      // Many tables have the same head. Their rows tell them apart.
      const isHead = TABLE_RULE.test(lines[index + 1] ?? '') && lines[index + 2]?.startsWith('|');
      if (!isHead) plain.push(cellsOf(line).join(' – '));
    } else {
      const isWrapped = continues && !BLOCK_MARK.test(line) && !line.startsWith('**');
      const words = withoutInlineMarks(line.replace(BLOCK_MARK, ''));
      plain.push(isWrapped ? `${plain.pop()} ${words}` : words);
      isInParagraph = !line.startsWith('#');
    }
  }
  return plain;
}

/** A text that is nothing but marks stays as it is. */
export function plainWords(text: string): string {
  const lines = plainLines(text);
  const closed = lines.map((line, index) =>
    index === lines.length - 1 || ENDS_A_CLAUSE.test(line) ? line : `${line};`,
  );
  return closed.join(' ') || text;
}

function cellsOf(row: string): string[] {
  return row
    .split(/(?<!\\)\|/)
    .map((cell) => withoutInlineMarks(cell.replaceAll('\\|', '|')).trim())
    .filter(Boolean);
}

/** For a place that shows lines and inline code, but no other Markdown. Code blocks lose only their fences. */
export function withOnlyCodeMarks(text: string): string {
  let isInBlock = false;
  const lines = text.split(/\r\n?|\n/).flatMap((line) => {
    if (!FENCE.test(line.trim())) return isInBlock ? line : withoutInlineMarks(line, true);
    isInBlock = !isInBlock;
    return [];
  });
  return lines.join('\n');
}

/** Code is set aside meanwhile, since its stars and brackets are meant. */
function withoutInlineMarks(line: string, keepsBackticks = false): string {
  const spans: string[] = [];
  const prose = line
    .replaceAll('\0', '')
    .replace(
      CODE_SPAN,
      (span, _marks, code: string) => `\0${spans.push(keepsBackticks ? span : code.trim()) - 1}\0`,
    )
    .replace(LINK, '$1');
  return EMPHASIS.reduce((rest, marks) => rest.replace(marks, '$1'), prose).replace(
    /\0(\d+)\0/g,
    (_, index: string) => spans[Number(index)] ?? '',
  );
}
