import { type Candidate, type Found, isInComment, type Lookup, type Resolver } from '../resolver';
import { isAuxiliary, isAuxiliarySource, isMainCode, isSource } from '../snapshots/file-kinds';
import type { Hit, PathTest, Snapshot } from '../snapshots/snapshot';
import type { Fragment } from '../text/fragments';

const NAME =
  /(?<![\w./\\@$~<{#:-])((?:[A-Za-z_]\w{0,60}(?:\.|::|#)){0,5})([A-Za-z_]\w{2,80})(?![\w/-]|\.\w)(\(?)/g;
const FILE_ENDING =
  /^(md|json|toml|yaml|yml|txt|tsx|jsx|mjs|cjs|css|html|sql|lock|log|env|com|org|java|php)$/;
/** A name on this many lines is alive, whoever defines it. */
const MOST_USES = 500;
const KEYWORDS =
  'def|defp|fn|func|fun|function\\*?|class|struct|enum|trait|interface|type|protocol|record|object|module|mod|macro_rules!|message|model|define';
const MODIFIERS =
  '(?:(?:export|pub(?:\\(\\w+\\))?|public|private|protected|internal|static|async|override|readonly|final|get)\\s+)*';

/** More than one word, which no ordinary word is. */
export function isCompound(name: string): boolean {
  return /[a-z0-9][A-Z]|[A-Z]{2}[a-z]{2}|[A-Za-z0-9]_[A-Za-z0-9]/.test(name);
}

/** Functions, classes, types, constants and fields, in any common language. */
export const definitions: Resolver = {
  find(fragment) {
    const { type, text, index } = fragment;
    if (type === 'sentence' || type === 'link' || type === 'tree' || fragment.isExample) return [];
    return [...text.matchAll(NAME)].flatMap(
      ({ 1: qualifier = '', 2: name = '', 3: bracket, index: start }) => {
        if (qualifier && FILE_ENDING.test(name)) return [];
        const owner = qualifier.match(/\w+/g)?.at(-1);
        const isClass = owner !== undefined && /^[A-Z]/.test(owner);
        const named = (word: string, column: number, isUsedAsCode: boolean, scope?: string): Candidate[] =>
          isNamed(fragment, word, start + column + word.length, isUsedAsCode)
            ? [{ text: word, index: index + start + column, name: word, scope, isWeak: type === 'block' }]
            : [];
        // In `items.push()`, neither word need be the project's.
        const isCode = owner ? isClass || qualifier.endsWith('::') || /^[A-Z]/.test(name) : bracket === '(';
        return [
          ...(isClass ? named(owner, qualifier.lastIndexOf(owner), true) : []),
          ...named(name, qualifier.length, isCode, owner),
        ];
      },
    );
  },

  /** What sample code defines for itself is not the project's, whatever the project once called so. */
  sift(candidates, fragments) {
    const own = fragments
      .filter(({ type }) => type === 'block')
      .flatMap(({ text }) => {
        const line = text.trim().slice(0, 300);
        return [...line.matchAll(/\w+/g)].filter(
          ({ 0: name, index }) => isCompound(name) && defines(name, { line, column: index }),
        );
      });
    const names = new Set(own.map(([name]) => name));
    return candidates.filter(({ name, isWeak }) => !(isWeak && names.has(name)));
  },

  async look(mention, project, was) {
    const main = await lookAmong(isMainCode, mention, project);
    // A name that lives on only in a test or an example is gone, unless that is where it always was.
    if (main || mention.isWeak || (was && !isAuxiliary(was.files[0] ?? ''))) return main;
    const aside = await lookAmong(isAuxiliarySource, mention, project);
    return aside && { ...aside, isLoose: !was };
  },

  title: ({ name }) => `The definition of \`${name}\``,
};

async function lookAmong(files: PathTest, mention: Lookup, project: Snapshot): Promise<Found | undefined> {
  let trace: Found | undefined;
  let uses = 0;
  for await (const hit of project.linesWith(mention.name, files)) {
    if (isInComment(hit.line, mention.name)) continue;
    const isDefined = defines(mention.name, hit) && isSource(hit.path);
    if (isDefined && belongs(mention, hit)) return { files: [hit.path] };
    if (isDefined || isUse(mention, hit)) trace ??= { files: [hit.path], isTrace: true };
    if (++uses > MOST_USES && trace) break;
  }
  return trace;
}

/** Among other words, only a name that cannot be a word itself is taken for one. */
function isNamed({ type, text }: Fragment, name: string, end: number, isUsedAsCode: boolean): boolean {
  if (isCompound(name)) return true;
  if (type === 'code') return isUsedAsCode || (text === name && /^[A-Z][A-Za-z]/.test(name));
  return type === 'prose' && text.startsWith('()', end);
}

/** Stands for the name in a line, so that one pattern serves all names. */
const NAME_MARK = '§';
const DEFINITION = new RegExp(
  [
    String.raw`\b(?:${KEYWORDS})\s+(?:\([^()]*\)\s*|self\.)?${NAME_MARK}`,
    String.raw`^${MODIFIERS}(?:const|let|var|val|static)\s+(?:mut\s+)?${NAME_MARK}`,
    String.raw`^${NAME_MARK}\s*(?::[^=]+)?=[^=]`,
    // Methods, with and without modifiers, and functions as C has them.
    String.raw`^\s*${MODIFIERS}${NAME_MARK}\s*(?:<[^()]*>)?\([^()]*\)\s*(?::[^=;]+)?\{`,
    String.raw`^\s*(?:public|private|protected|internal|static|async)\s[\w<>[\],?\s]*${NAME_MARK}\s*[(<]`,
    String.raw`^(?!return|await|else|new)[A-Za-z][\w:<>*& ]*[ *&:]${NAME_MARK}\s*\([^;]*$`,
  ].join('|'),
);
const CONSTANT = new RegExp(String.raw`^\s*${MODIFIERS}(?:\w+\s+){0,2}${NAME_MARK}\s*(?::[^=]+)?=[^=]`);
/** Tools, prompts and routes are defined by giving their names. */
const GIVEN_NAME = new RegExp(String.raw`\b[Nn]ame\s*[:=]\s*['"]${NAME_MARK}['"]`);

function defines(name: string, { line, column }: Pick<Hit, 'line' | 'column'>): boolean {
  const marked = line.slice(0, column) + NAME_MARK + line.slice(column + name.length);
  return (
    DEFINITION.test(marked) ||
    (!/[a-z]/.test(name) && CONSTANT.test(marked)) ||
    (GIVEN_NAME.test(marked) && isCompound(name))
  );
}

/** `Cart.total` is not any `total`. An owner in lower case may be a mere variable, though. */
function belongs({ name, scope }: Lookup, { path, text }: Hit): boolean {
  if (!scope || isCompound(name)) return true;
  return path.toLowerCase().includes(scope.toLowerCase()) || (/^[A-Z]/.test(scope) && text.includes(scope));
}

/** An ordinary word is on many lines, so only its use as the text uses it is a trace. */
function isUse({ name, scope }: Lookup, { line, column }: Hit): boolean {
  const [before, after] = [line.slice(0, column), line.slice(column + name.length)];
  // In a path, it is a file's name.
  if (!/^[a-z]+$/.test(name)) return !(before.endsWith('/') && /^\.[a-z]{1,4}\b/.test(after));
  if (scope) return line.includes(`${scope}.${name}`) || line.includes(`${scope}::${name}`);
  return (after.startsWith('(') && !before.endsWith('.')) || before.includes('import ');
}
