import type { Fragment } from './fragments';

export interface Word {
  text: string;
  index: number;
}

/** What stands before the program that a line is about. */
const PREFIX = /^(\$|>|sudo|time|env|[A-Z_][A-Z0-9_]*=\S*)$/;

/** The commands in some code, each as its words from the program on. Quoted text is one word. */
export function commandsIn({ type, text, index }: Fragment): Word[][] {
  if (type !== 'code' && type !== 'shell') return [];
  const commands: Word[][] = [[]];
  for (const { 0: word, index: offset } of text.matchAll(/&&|\|\|?|;|(?:"[^"]*"|'[^']*'|[^\s;|&])+/g)) {
    const words = commands.at(-1) ?? [];
    if (/^[&|;]/.test(word)) commands.push([]);
    else if (words.length > 0 || !PREFIX.test(word)) words.push({ text: word, index: index + offset });
  }
  return commands.filter((words) => words.length > 0);
}
