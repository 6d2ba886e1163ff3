import { DETAIL_NAMES } from '../core/memory/memory';
import { OTHER_NAMES, OTHER_WORDS } from './synonyms';

// The editor's host loads this too, so it reads the published JSON Schema and needs no zod.

type ArgumentSchema = { type: string; enum?: string[] };

export type InputSchema = { properties: Record<string, ArgumentSchema>; required?: string[] };

export type ToolInput = Record<string, unknown>;

/** Texts that may list several things, one a line. */
const LINED: readonly string[] = [...DETAIL_NAMES, 'done', 'next', 'blockers', 'query', 'task'];
/** Lists whose items may have commas in them. */
const SENTENCES = ['also'];
/** Here "null" may be the very word that is meant. */
const VERBATIM = ['text', 'query', 'task'];
const NO_VALUE = /^(null|undefined)$/;
const NO_CHOICE = /^(|none|null|undefined|n\/a)$/i;
const EVERY_CHOICE = /^(all|any|both|\*)$/i;
/** Some clients add an argument of their own, or have the model invent one for a tool that needs none. */
const DUMMY = /^(_|random_?string$|dummy|placeholder$|unused$|no_?args$|explanation$|wait_for_previous$)/i;
const TAG_OR_ID = /^(#\S+|m-[0-9a-z]{8}|[A-Z]{3}-\d+)$/;
const BOOLEANS = new Map<string, boolean>([
  ...['true', 'yes', '1'].map((word): [string, boolean] => [word, true]),
  ...['false', 'no', '0'].map((word): [string, boolean] => [word, false]),
]);
/** Up to a comma or line break, but not one inside quotes or a glob's braces. */
const LIST_ITEM = /\s*(?:"[^"\n]*"|'[^'\n]*')\s*(?=,|$)|(?:\{[^{}\n]*\}|[^,\n])+/g;

/**
 * Brings what a model sent into the shape of the schema, wherever it can have only one meaning.
 * The rest stays as it came, for validation to explain. In a `filter`, "any" is the same as no choice.
 */
export function understand(schema: InputSchema, input: unknown, { filter = false } = {}): ToolInput {
  const { properties, required = [] } = schema;
  const given = namedArguments(Object.keys(properties), input);
  const schemaOf = (name: string): ArgumentSchema | undefined =>
    Object.hasOwn(properties, name) ? properties[name] : undefined;
  // A model that leaves a choice blank fills in every argument. Its other blanks are no wish to clear a field.
  const fillsEverything = given.some(([name, value]) => value === '' && schemaOf(name)?.enum);
  const isOfCommand = (name: string): boolean =>
    name === 'exitCode' && given.some(([other, value]) => other === 'command' && !isBlank(value));
  const read = given.map(([name, value]): [string, unknown] => {
    const argument = schemaOf(name);
    if (!argument) return [name, value];
    const isFiller = isBlank(value) || value === false || (value === 0 && !isOfCommand(name));
    if (fillsEverything && isFiller && !required.includes(name)) return [name, undefined];
    const meant = valueFor(name, argument, value);
    const isAnyChoice = filter && argument.enum && EVERY_CHOICE.test(String(meant));
    return [name, isAnyChoice && !argument.enum?.includes(String(meant)) ? undefined : meant];
  });
  return Object.fromEntries(read.filter(([, value]) => value !== undefined));
}

/** The arguments under the tool's own names, out of any wrapper and without dummies. */
function namedArguments(names: readonly string[], input: unknown): [string, unknown][] {
  if (names.length === 0 || !isRecord(input)) return [];
  const meantBy = (name: string): string | undefined => closest(name, names, OTHER_NAMES);
  const entries = Object.entries(input)
    .flatMap(([name, value]): [string, unknown][] => {
      const wrapped = meantBy(name) || DUMMY.test(name) ? undefined : fromJson(value);
      return isRecord(wrapped) ? Object.entries(wrapped) : [[name, value]];
    })
    .filter(
      ([name, value]) => value !== null && (names.includes(name) || !(isBlank(value) || value === false)),
    );
  const named = new Map(entries.filter(([name]) => names.includes(name)));
  for (const [name, value] of entries) {
    const meant = meantBy(name);
    if (meant === name || (!meant && DUMMY.test(name))) continue;
    const other = meant && named.get(meant);
    // Of two different values for one argument, neither may win in silence.
    named.set(meant && (isBlank(other) || other === value) ? meant : name, value);
  }
  return [...named];
}

function valueFor(name: string, { type, enum: choices }: ArgumentSchema, value: unknown): unknown {
  if (type === 'string' && !choices) return textFrom(name, value);
  if (typeof value === 'string' && NO_CHOICE.test(value.trim())) return undefined;
  if (type === 'array') return listFrom(value, SENTENCES.includes(name) ? splitLines : splitList);
  const single = onlyItem(fromJson(value));
  if (!isScalar(single)) return isBlank(single) ? undefined : value;
  const word = String(single).trim();
  if (choices) return closest(word, choices, OTHER_WORDS) ?? word;
  if (type === 'boolean') return BOOLEANS.get(word.toLowerCase()) ?? value;
  return /^[+-]?\d+(\.0+)?$/.test(word) ? Number(word) : value;
}

function textFrom(name: string, value: unknown): unknown {
  if (LINED.includes(name)) {
    const items = fromJson(value);
    if (Array.isArray(items) && items.every((item) => typeof item === 'string')) return items.join('\n');
  }
  const single = onlyItem(value);
  if (typeof single === 'number') return String(single);
  if (typeof single !== 'string') return isBlank(single) ? undefined : value;
  if (VERBATIM.includes(name)) return single;
  if (NO_VALUE.test(single)) return undefined;
  return NO_CHOICE.test(single) && !LINED.includes(name) ? '' : single;
}

function listFrom(value: unknown, split: (text: string) => string[]): unknown {
  const parsed = fromJson(value);
  const items = typeof parsed === 'string' ? split(parsed) : [parsed].flat();
  const filled = items.filter((item) => !isBlank(item));
  return filled.map((item) => (typeof item === 'number' ? String(item) : item));
}

function splitLines(text: string): string[] {
  return /^\[['"]/.test(text.trim()) ? splitList(text) : text.split('\n');
}

function splitList(text: string): string[] {
  const words = text.trim().split(/[\s,]+/);
  if (words.every((word) => TAG_OR_ID.test(word))) return words;
  // Brackets that enclose the whole are a list's. Those of `[id]/page.tsx` belong to the path.
  const inner = /^\[(['"].*['"]|[^[\]]*)\]$/s.exec(text.trim())?.[1] ?? text;
  return (inner.match(LIST_ITEM) ?? []).map((item) => item.trim().replace(/^(['"])(.*)\1$/, '$2'));
}

/** The one of `known` that `word` is, whatever its case, separators and number. */
function closest(word: string, known: readonly string[], others: typeof OTHER_NAMES): string | undefined {
  const folded = fold(word);
  return (
    known.find((candidate) => candidate === word) ??
    known.find((candidate) => fold(candidate) === folded) ??
    known.find((candidate) => others[candidate]?.some((other) => fold(other) === folded))
  );
}

function fold(word: string): string {
  return word
    .toLowerCase()
    .replace(/[\s_"'-]/g, '')
    .replace(/ies$/, 'y')
    .replace(/s$/, '');
}

/** The list or object that a text spells out, or else the value itself. */
function fromJson(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{]/.test(value)) return value;
  try {
    return JSON.parse(value);
  } catch {
    return value;
  }
}

function onlyItem(value: unknown): unknown {
  return Array.isArray(value) && value.length === 1 ? value[0] : value;
}

function isBlank(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return value === undefined || value === null || (Array.isArray(value) && value.length === 0);
}

function isScalar(value: unknown): boolean {
  return ['string', 'number', 'boolean'].includes(typeof value);
}

function isRecord(value: unknown): value is ToolInput {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
