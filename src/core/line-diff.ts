import { structuredPatch } from 'diff';

/** The changed lines, each after `-` or `+`, with `context` unchanged ones around them and `…` for each gap. */
export function lineDiff(before: string, after: string, context: number): string[] {
  const ended = (text: string): string => (text === '' || text.endsWith('\n') ? text : `${text}\n`);
  const { hunks } = structuredPatch('', '', ended(before), ended(after), '', '', { context });
  return hunks.flatMap((hunk, index) => (index > 0 ? ['…', ...hunk.lines] : hunk.lines));
}
