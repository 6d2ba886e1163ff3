/** What to insert into a line of a document, so that what it names is no longer checked. */
export interface Silencer {
  /** From zero. */
  column: number;
  text: string;
}

const FENCE = /^[\s>]*(?:[-*+] +)?(`{3,}|~{3,}(?!~))(?=[^`]*$)\s*([\w-]*)/;
const SLASHED =
  /^([cm]?[jt]sx?|(java|type)script|json[c5]?|go(lang)?|rust|rs|java|kotlin|swift|c|cpp|cs|csharp|dart|php|scala)$/i;

/** `number` counts from zero. Undefined where a comment would break a command that is continued on the next line. */
export function silencerFor(lines: readonly string[], number: number): Silencer | undefined {
  const line = (lines[number] ?? '').trimEnd();
  const language = languageOfBlock(lines.slice(0, number));
  if (language === undefined) {
    // It stays within a table's last cell, and before a backslash that breaks the line.
    const column = line.replace(/(?<!\\)[|\\]$/, '').trimEnd().length;
    return { column, text: ' <!-- mooring-ignore -->' };
  }
  if (line.endsWith('\\')) return undefined;
  return { column: line.length, text: ` ${SLASHED.test(language) ? '//' : '#'} mooring-ignore` };
}

/** Of the code block that is still open after these lines, if one is. */
function languageOfBlock(lines: readonly string[]): string | undefined {
  let open: { mark: string; language: string } | undefined;
  for (const line of lines) {
    const [, mark, language = ''] = FENCE.exec(line) ?? [];
    if (mark && !open) open = { mark, language };
    else if (open && mark?.startsWith(open.mark) && !language) open = undefined;
  }
  return open?.language;
}
