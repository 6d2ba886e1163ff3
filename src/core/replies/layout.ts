import { oneLine } from '../text';
import { harmless } from './harmless';

// The shapes of a reply. Each takes any text, and leaves it no way to pass for another part of the reply.

/** A trait whose value someone chose freely, such as an owner. */
export type NamedTrait = [label: string, name: string | undefined];
export type Trait = string | NamedTrait | false | undefined;

const PLAIN_NAME = /^[\p{L}\p{M}\p{N}._@/-]{1,60}$/u;
/** Programs look for this word anywhere among the traits. */
const RESERVED = /\bloose\b/i;

/** Sets off stored text under a heading line. It sits deeper than Mooring's own lines. */
export function indentText(text: string): string {
  return text
    .split(/\r\n|[\n\r\v\f\u0085\u2028\u2029]/)
    .map(harmless)
    .map((line) => (line ? `    ${withoutLeadingId(line)}` : ''))
    .join('\n');
}

/** Like `indentText`, but the first line continues the heading. */
export function hangText(text: string): string {
  return indentText(text).trimStart();
}

/** One of Mooring's own lines below a memory. */
export function factLine(label: string, value: string): string {
  return `  ${label}: ${hangText(value)}`;
}

/** A line that is about no one memory, such as a heading or a notice. */
export function plainLine(text: string): string {
  return withoutLeadingId(harmless(oneLine(text)).trim());
}

/** The words in parentheses. A name that is more than one plain word could forge others, so it gets a line below. */
export function layOutTraits(traits: readonly Trait[]): { parentheses: string; below: string[] } {
  const words: string[] = [];
  const below: string[] = [];
  for (const trait of traits) {
    if (typeof trait === 'string') words.push(trait);
    if (!Array.isArray(trait) || !trait[1]) continue;
    const [label, name] = [trait[0], plainLine(trait[1])];
    if (PLAIN_NAME.test(name) && !RESERVED.test(name)) words.push(`${label} ${name}`);
    else below.push(factLine(label, name));
  }
  return { parentheses: `(${words.join(', ')})`, below };
}

/** How a memory begins: its id, its traits and its text. */
export function memoryHeading(id: string, traits: readonly Trait[], text: string): string {
  const { parentheses, below } = layOutTraits(traits);
  return [`[${id}] ${parentheses} ${hangText(text).replace(/^\(/, '\\(')}`, ...below].join('\n');
}

function withoutLeadingId(line: string): string {
  return line.replace(/^(\s*)\[(?=m-)/i, '$1\\[');
}
