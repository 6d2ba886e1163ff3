/** Why a text cannot be edited. Whoever knows the file's name makes the message. */
export class Flaw extends Error {
  constructor(
    reason: string,
    readonly line?: number,
    readonly remedy = 'Correct it and try again.',
  ) {
    super(reason);
  }
}

export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n|\r|\n/).length;
}

export function lineEndOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

export function splice(text: string, start: number, end: number, replacement = ''): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

/** Adds `block` at the end, after an empty line. The text keeps its final line end, or its lack of one. */
export function appendBlock(text: string, block: string): string {
  if (text === '') return `${block}\n`;
  const end = /(?:\r\n|\r|\n)?$/.exec(text)?.index ?? text.length;
  return splice(text, end, end, `\n\n${block}`.replaceAll('\n', lineEndOf(text)));
}

/** The exact inverse of `appendBlock`, wherever the block has come to stand. */
export function cutBlock(text: string, start: number, end: number): string {
  if (start === 0) return text.slice(end).replace(/^(?:\r\n|\r|\n)/, '');
  return text.slice(0, start).replace(/(?:\r\n|\r|\n){1,2}$/, '') + text.slice(end);
}
