import { posix } from 'node:path';
import type { Candidate, Found, Resolver } from '../resolver';
import { isMainSource, isSource } from '../snapshots/file-kinds';
import type { Fragment } from '../text/fragments';

const WORD = /[^\s`"'<>|,;=“”‘’—，。、（）]+(?:<[^\s<>]*>[^\s`"']*)?/g;
const HAS_ENDING = /[^/.]\.[A-Za-z][A-Za-z0-9]{0,9}$|(^|\/)(\.[a-z][\w.-]+|[A-Z][a-z]+file|justfile)$/;
const BASE = /\b(?:inside|relative to|from|lives in)\s+`(\w[\w./-]{0,100}\/)`/gi;
const MOST_BASES = 5;
/** In `scope`: only this very place will do, as for a link or a command's argument. */
const EXACT = '=';
/** In `scope`: it must fit at once, since it may as well be words, such as "read/write". */
const PLAIN = '?';

/** Files and folders: in prose and code, as links, and in tree diagrams. */
export const paths: Resolver = {
  find(fragment) {
    const { type, text, index, parent = '' } = fragment;
    if (type === 'link') return linkIn(fragment);
    if (type === 'tree')
      return /^\.+\/?$/.test(text) ? [] : [{ text, index, name: parent + text, scope: 'tree' }];
    if (type === 'sentence' || type === 'block') return [];
    const words = Array.from(text.matchAll(WORD), (word) => pathIn(word[0], index + word.index, type));
    const isSpaced = type === 'code' && /^[^\s/]+\/\S* .*\.\w+$/.test(text) && words.length <= 6;
    const all = [...(isSpaced ? [{ text, index, name: text }] : []), ...words.flat()];
    // An example of how to name a file stays a good one when that file is gone.
    return fragment.isExample ? all.filter(({ name }) => name.includes('/')) : all;
  },

  sift(candidates, fragments) {
    const bases = fragments.flatMap(({ type, text }) =>
      type === 'sentence' ? Array.from(text.matchAll(BASE), ([, base = '']) => base) : [],
    );
    return bases.length > 0
      ? candidates.map((one) => ({ ...one, bases: [...new Set(bases)].slice(0, MOST_BASES) }))
      : candidates;
  },

  async look({ name, scope, folder, bases = [] }, project, was) {
    const written = posix.normalize(name).replace(/^\/|\/$/g, '');
    // The top of a diagram is often the project's own name.
    const forms =
      scope === 'tree' && written.includes('/') ? [written, written.replace(/^[^/]+\//, '')] : [written];
    for (const form of forms) {
      for (const path of new Set([posix.join(folder, form), form])) {
        if (!/^\.{1,2}(\/|$)/.test(path) && (await project.has(path))) return { files: [path] };
      }
    }
    for (const path of was ? bases.map((base) => posix.join(base, written)) : []) {
      if (await project.has(path)) return { files: [path], isLoose: true };
    }
    const isBareName = !name.includes('/') && scope === undefined;
    if (scope === PLAIN || written.startsWith('..') || (was && !was.isLoose && !isBareName)) return undefined;
    for (const form of forms.filter((ending) => ending === written || ending.includes('/'))) {
      const file = await project.fileUnder(form);
      if (file) return { files: [placeOf(form, file), file], isLoose: true } satisfies Found;
    }
    // A file that the program reads or writes where it runs need not be in the project.
    if (was && isBareName && !isSource(name)) {
      for await (const { path, line } of project.linesWith(name, isMainSource))
        if (/['"`]/.test(line.charAt(line.indexOf(name) + name.length)))
          return { files: [path], isTrace: true };
    }
    return undefined;
  },

  title: ({ name }) => `\`${name}\``,
};

function placeOf(ending: string, file: string): string {
  return file.slice(0, `/${file}/`.indexOf(`/${ending}/`) + ending.length);
}

function linkIn({ text: target, index }: Fragment): Candidate[] {
  // Cursor's links lead from the project's root.
  const [, scheme = '', text = ''] = /^(mdc:)?([^#?]*)/.exec(target) ?? [];
  if (text === '' || /^[a-z]+:|^\/\//i.test(text)) return [];
  try {
    return [{ text, index: index + scheme.length, name: decodeURIComponent(text), scope: EXACT }];
  } catch {
    return [];
  }
}

function pathIn(word: string, index: number, type: Fragment['type']): Candidate[] {
  if (word.length > 300 || /^\W*\*\//.test(word) || !/[./\\]|file/.test(word)) return [];
  const opening = /^(?:[*([{@]|_(?=[^_]))*/.exec(word)?.[0] ?? '';
  const whole = word
    .slice(opening.length)
    .replace(/(?:::?|#)[\w.:#()-]*$|\]\(.*/, '')
    .replace(/(?<!\/)[.:!?)\]}*_]+$|(?<=\/)[.:)]+$/, '');
  // Of a pattern or a template, the folder before its first blank is all that can be checked.
  const text = /[*{<$]/.test(whole) ? whole.slice(0, whole.search(/[*{<$]/)).replace(/[^/]*$/, '') : whole;
  const name = text.replaceAll('\\', '/');
  const isPath = HAS_ENDING.test(name) || name.endsWith('/');
  if (/^[~-]|^\/\/|:|^[./]*$/.test(name) || !(isPath || name.includes('/'))) return [];
  // `/api/users` and `/review` are more often routes and commands than folders.
  const isDoubtful = !isPath && (type === 'prose' || name.startsWith('/'));
  const scope = isDoubtful ? PLAIN : type === 'shell' ? EXACT : undefined;
  return [{ text, index: index + opening.length, name, scope }];
}
