import { fileURLToPath } from 'node:url';
import { plainText, SourceFile } from '../../src/anchors/files/source-file';
import { fingerprintOf, placeOfSymbol } from '../../src/anchors/fingerprint';
import { formatOf } from '../../src/anchors/outline/formats';
import { OPEN } from '../../src/anchors/outline/outline';

const ASSETS = fileURLToPath(new URL('../../dist', import.meta.url));
const FUNCTION = /function|method/;
const COMMENT_LINE = /^\s*(?:\/\/[/!]?|\/\*+|\*+\/?|#(?!\[))/;
const ATTRIBUTE_LINE = /^\s*(?:#\[|@\w)/;
const DOCSTRING = /:[ \t]*\n\s*r?("""|''')(.*?)\1/s;

export interface DocumentedFunction {
  /** Empty when it has none. */
  comment: string;
  code: string;
  fingerprint: string;
}

/** The functions of one version of a file, by name. */
export async function functionsOf(path: string, source: string): Promise<Map<string, DocumentedFunction>> {
  const text = plainText(source);
  const file = new SourceFile(path, text.length, { text });
  const outlined = { ...(await formatOf(path).outline(text, ASSETS)), file };
  const rows = text.split('\n');
  const functions = new Map<string, DocumentedFunction>();
  for (const [name, [definition, ...overloads]] of outlined.symbols) {
    if (!definition || overloads.length > 0) continue;
    // `const name = () => …` says what it is only after its name.
    const head = outlined.tokens.slice(definition.from, definition.nameAt + 3);
    const { lines } = placeOfSymbol(outlined, name);
    if (!lines || !head.some(({ text }) => text.startsWith(OPEN) && FUNCTION.test(text))) continue;
    const code = file.textOf(lines) ?? '';
    const comment = path.endsWith('.py') ? docstringOf(code) : commentAbove(rows, lines.start - 1);
    // Python's docstrings are part of its outline, and a change to them alone is no change to code.
    const tokens = outlined.tokens
      .slice(definition.from, definition.to)
      .filter(
        ({ start }) => !(text.startsWith('"""', start) && /\n\s*$/.test(text.slice(start - 40, start))),
      );
    functions.set(name, { comment, code, fingerprint: fingerprintOf(tokens.map((token) => token.text)) });
  }
  return functions;
}

function docstringOf(code: string): string {
  return (DOCSTRING.exec(code)?.[2] ?? '').replace(/^[ \t]+/gm, '').trim();
}

function commentAbove(rows: readonly string[], row: number): string {
  let end = row;
  while (ATTRIBUTE_LINE.test(rows[end - 1] ?? '')) end--;
  let start = end;
  while (COMMENT_LINE.test(rows[start - 1] ?? '')) start--;
  return rows
    .slice(start, end)
    .map((line) => line.replace(COMMENT_LINE, '').replace(/\*\/$/, '').trim())
    .join('\n')
    .trim();
}
