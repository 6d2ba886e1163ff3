import type { z } from 'zod';
import { quote } from '../core/text';
import type { InputSchema, ToolInput } from './understanding';

const MOST_PROBLEMS = 5;
const TYPES: Record<string, string> = {
  string: 'one text',
  array: 'a list of texts',
  integer: 'a whole number',
  boolean: 'true or false',
};

/** The arguments that become a memory's text. */
const STATEMENTS = ['text', 'done', 'next'];
const PLACEHOLDER = /^(undefined|null|nan|string|\[object object\]|[.…\s]+|<\w+>|\$?\{\{?\s*\w+\s*\}\}?)$/i;
/** A fair answer to what comes next, but nothing to remember. */
const NOTHING = /^(none|n\/a|tbd|todo|placeholder|\p{P}+)\.?$/iu;
const CODE = /```[\s\S]*?```|`[^`\n]*`/g;

/** Says what is wrong with each argument, and what it takes. */
export function schemaProblems({ properties }: InputSchema, input: ToolInput, error: z.ZodError): string[] {
  const problems = error.issues.map((issue) => {
    if (issue.code === 'unrecognized_keys') {
      const extra = issue.keys.slice(0, MOST_PROBLEMS).map(quote).join(', ');
      return `${extra} cannot be given here. The arguments, each at most once, are ${Object.keys(properties).join(', ')}`;
    }
    const name = String(issue.path[0]);
    const { type = '', enum: choices } = properties[name] ?? {};
    const wanted = choices ? `one of "${choices.join('", "')}"` : TYPES[type];
    if (input[name] === undefined) return `${name} is missing: give ${wanted}`;
    if (issue.code === 'too_big' || issue.code === 'too_small') return `${name}: ${issue.message}`;
    const value = input[name];
    return `${name} takes ${wanted}, not ${quote(typeof value === 'string' ? value : JSON.stringify(value))}`;
  });
  return [...new Set(problems)].slice(0, MOST_PROBLEMS);
}

/** Texts that fit the schema, but that a broken call left behind. */
export function textProblems({ properties }: InputSchema, input: ToolInput): string[] {
  return Object.entries(input).flatMap(([name, value]) => {
    if (typeof value !== 'string') return [];
    const markup = leakedMarkup(value, name, Object.keys(properties));
    if (markup) {
      return `${name} holds ${quote(markup)}, which is markup of the tool call itself. Give each argument apart, and put markup that you mean in backticks`;
    }
    const text = value.trim();
    const isEmptyTalk = PLACEHOLDER.test(text) || (name === 'text' && NOTHING.test(text));
    return STATEMENTS.includes(name) && isEmptyTalk
      ? `${name} is only the placeholder ${quote(text)}. Write out what a later reader should know`
      : [];
  });
}

/** A model that closes an argument wrongly sends the rest of its call as part of that argument. */
function leakedMarkup(value: string, name: string, names: readonly string[]): string | undefined {
  const prose = value.replace(CODE, '``').trimEnd();
  const anyName = names.join('|');
  const restOfJson = prose.includes('{') ? null : new RegExp(`",\\s*"(?:${anyName})":`).exec(prose);
  if (restOfJson && prose.endsWith('}')) return restOfJson[0];
  const nextArgument = `<(?:\\w+:)?parameter(?: name="|=)(?:${anyName})"?>`;
  const closing = `</((?:\\w+:)?(?:${name}|parameter|invoke|function|tool_call))>`;
  const [end, tag] =
    new RegExp(`${closing}(?=\\s*(?:$|</|${nextArgument}|<(?:${anyName})>))`).exec(prose) ?? [];
  if (tag) return prose.split(end ?? '', 1)[0]?.includes(`<${tag}`) ? undefined : end;
  return new RegExp(`${nextArgument}[^<]*$`).exec(prose)?.[0];
}
