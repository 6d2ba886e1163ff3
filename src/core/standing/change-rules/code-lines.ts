import { type CodeToken, tokensByRow } from './code-tokens';
import type { FileSyntax } from './file-syntax';

/** A line with something on it other than comments. */
export interface CodeLine {
  text: string;
  tokens: CodeToken[];
  indent: number;
  /** The nearest line above that is indented less: its `if`, its key, the start of its list. */
  parent: CodeLine | undefined;
}

const ACCESS = String.raw`(?:\.|::|->)`;
const LOGGER = String.raw`(?:\w{0,20}logger|_?log|logging|console|slog|tracing|logfire)${ACCESS}\w+!?`;
const PRINTER = '(?:debug|info|warn|error|trace|e?println)!|print(?:ln|f)?|log|debug|perror';
const LOGGING = new RegExp(
  String.raw`^(?:[\w$]{1,40}${ACCESS}){0,2}(?:${LOGGER}|${PRINTER})\(|^(?:echo|puts|Rails\.logger\.\w+) [^|>]*$`,
  'i',
);

/** Without `withLogging`, what only logs or prints is left out. */
export function readLines(code: string, syntax: FileSyntax, withLogging: boolean): CodeLine[] {
  const rows = code.split('\n');
  const lines: CodeLine[] = [];
  let logIndent = Number.POSITIVE_INFINITY;
  tokensByRow(code, syntax).forEach((tokens, index) => {
    const row = rows[index] ?? '';
    const text = row.trim();
    const indent = row.length - row.trimStart().length;
    // A brace on a line of its own would stand between a block and its `if`.
    if (tokens.length === 0 || text === '{') return;
    if (indent > logIndent || (indent === logIndent && /^[)}]/.test(text))) return;
    const isLeftOut = !withLogging && syntax.kind !== 'prose' && LOGGING.test(text);
    logIndent = isLeftOut ? indent : Number.POSITIVE_INFINITY;
    if (isLeftOut) return;
    let parent = lines.at(-1);
    while (parent && parent.indent >= indent) parent = parent.parent;
    lines.push({ text, tokens, indent, parent });
  });
  return lines;
}

/** The same for lines that differ only in layout. */
export function spellingOf({ tokens }: CodeLine): string {
  return tokens.map(({ text }) => text).join(' ');
}
