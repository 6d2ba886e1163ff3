// YAML takes a # after a space for a comment. People write `See #42` and `tags: #money`, and mean them.

/** A noncharacter, which Unicode keeps for such internal use. */
const STAND_IN = '\ufdd0';

/** Quotes, brackets and block marks tell where a value ends, so what follows them is a comment. */
const DELIMITED = /^(?:[^\s:]{1,60}[ \t]*:|[ \t]*-)?[ \t]*["'[{|>]/;

/** One line of YAML with its marks hidden from the parser. In a list, a mark with a space after it stays a comment. */
export function hideHashes(line: string, valueIs: 'prose' | 'list'): string {
  if (/^(?:#|[ \t]+#(?:\s|$))/.test(line)) return line;
  return line.replace(valueIs === 'prose' && !DELIMITED.test(line) ? /#/g : /#(?=\S)/g, STAND_IN);
}

export function showHashes(text: string): string {
  return text.replaceAll(STAND_IN, '#');
}
