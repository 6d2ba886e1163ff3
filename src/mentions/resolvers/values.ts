import { numbersInText, valueOfLiteral } from '../../core/standing/numbers';
import { type Found, isInComment, type Lookup, type Resolver } from '../resolver';
import { isMainCode } from '../snapshots/file-kinds';
import type { Snapshot } from '../snapshots/snapshot';
import { isCompound } from './definitions';

const NAME = /(?<![\w/-])[A-Za-z_]\w{2,80}(?![\w(/-]|\.\w)/g;
const STATED_TEXT =
  /^`?\s*(?:=|:|\(|is(?: set to)?|defaults to)\s*(?:`?(['"])([^'"`\n]{1,80})\1|`([^'"`\s]{1,80})`|(true|false)\b)/di;
/** How many characters may stand between a name and its number. */
const REACH = 60;

/** A constant or setting with the value that a text gives it: "`MAX_RETRIES` is three". */
export const values: Resolver = {
  find({ type, text, index }) {
    if (type !== 'sentence' && type !== 'block') return [];
    const names = [...text.matchAll(NAME)].filter(
      ({ 0: name, index: start }) => isCompound(name) || /^[A-Z]{4,}$/.test(name) || text[start - 1] === '`',
    );
    const numbers = names.length > 0 ? numbersInText(text) : [];
    return names.flatMap(({ 0: name, index: start }) => {
      const end = start + name.length;
      const stated = STATED_TEXT.exec(text.slice(end, end + 120));
      const [from, to] = stated?.indices?.[2] ?? stated?.indices?.[3] ?? stated?.indices?.[4] ?? [];
      if (from !== undefined)
        return [{ text: text.slice(end + from, end + (to ?? 0)), index: index + end + from, name }];
      const reach = type === 'block' ? 4 : REACH;
      const after = numbers.find((number) => number.index >= end && number.index - end < reach);
      const before = numbers.findLast(
        (number) => number.index + number.text.length <= start && start - number.index < reach,
      );
      return [after, before].flatMap((number) =>
        number ? { text: number.text, index: index + number.index, name } : [],
      );
    });
  },

  async look(mention, project, was) {
    const all = await assignments(mention.name, project);
    // A namesake elsewhere does not speak for the constant that the text was about.
    const own = all.filter(({ path }) => path === was?.files[0]);
    const relevant = own.length > 0 ? own : all;
    const agreeing = relevant.find(({ literal }) => literal !== undefined && agrees(mention, literal));
    if (agreeing) return { files: [agreeing.path] };
    const differs = relevant.length > 0 && relevant.every(({ literal }) => literal !== undefined);
    // One that is gone is the business of the resolver for definitions.
    return differs
      ? undefined
      : ({ files: relevant.slice(0, 1).map(({ path }) => path), isTrace: true } satisfies Found);
  },

  title: ({ name }) => `The value of \`${name}\``,

  async differ(mention, project, was) {
    const all = await assignments(mention.name, project);
    const { path, literal = '' } = all.find((one) => one.path === was.files[0]) ?? all[0] ?? {};
    if (!path) return undefined;
    const number = valueOfLiteral(literal);
    const statement = `\`${mention.name}\` is \`${literal}\` in ${path}, not ${mention.text}`;
    if (number === undefined) return { statement, replacement: unquoted(literal) };
    // With a unit, the number in the text need not be the one in the code.
    return { statement, replacement: /^[\d_.,]+$|^[a-z]+$/i.test(mention.text) ? String(number) : undefined };
  },
};

async function assignments(name: string, project: Snapshot): Promise<{ path: string; literal?: string }[]> {
  const assigns = new RegExp(
    `^\\s*(?:#define\\s+${name}\\s|(?:[\\w()]+\\s+){0,5}['"]?${name}['"]?\\s*(?::[^=]{1,40}=|\\s[\\w.]+\\s*=|:?=|:))\\s*(.+)`,
  );
  const found: { path: string; literal?: string }[] = [];
  for await (const { path, line } of project.linesWith(name, isMainCode)) {
    const value = isInComment(line, name) ? undefined : assigns.exec(line)?.[1];
    if (value === undefined) continue;
    const bare = value
      .replace(/(?<!\s)\s+(?:(?:\/\/|#|\/\*).*|as const)/g, '')
      .trimEnd()
      .replace(/[;,]$/, '');
    const isLiteral = /^(['"])[^'"]*\1$|^(true|false)$/i.test(bare) || valueOfLiteral(bare) !== undefined;
    found.push({ path, literal: isLiteral ? bare : undefined });
  }
  return found;
}

function unquoted(literal: string): string {
  return literal.replace(/^['"]|['"]$/g, '');
}

function agrees({ text }: Lookup, literal: string): boolean {
  if (unquoted(literal).toLowerCase() === text.toLowerCase()) return true;
  const number = valueOfLiteral(literal);
  const stated = [
    valueOfLiteral(text),
    ...numbersInText(text).flatMap((one) => (one.text === text ? one.values : [])),
  ];
  return number !== undefined && stated.includes(number);
}
