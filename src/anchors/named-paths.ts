import { formatPlace } from '../core/memory/anchor';
import type { FileCache } from './files/file-cache';
import type { ProjectPaths } from './files/project-paths';
import { type FileTarget, parseSpec, resolveSymbol } from './spec';

const MAX_SPECS = 8;
const MAX_LOOKUPS = 500;
const MAX_WORD_LENGTH = 300;

const LOOKS_LIKE_PATH = /[\\/]|\.[A-Za-z]|^\W*(?:[A-Z][a-z]+file|LICENSE|README|CODEOWNERS)\b/;
const QUOTED_OR_WORD = /`([^`\n]{1,300})`|"([^"\n]{1,300})"|[^\s`"]+/g;
const BETWEEN_WORDS = /[\s`"'<>|,;=“”‘’—，。、（）]+|\]\(/;

/** Specs for the project's files that a text mentions, in order of appearance. */
export async function findNamedPaths(text: string, paths: ProjectPaths, cache: FileCache): Promise<string[]> {
  const specs = new Map<string, string>();
  const tried = new Set<string>();
  for (const word of pathLikeWords(text)) {
    if (tried.has(word)) continue;
    if (tried.add(word).size > MAX_LOOKUPS || specs.size >= MAX_SPECS) break;
    const target = targetOf(word, paths);
    if (target) specs.set(await specOf(target, cache), target.path);
  }
  // A part of a file says more exactly what the text is about than the whole file does.
  const narrowed = new Set([...specs].filter(([spec, path]) => spec !== path).map(([, path]) => path));
  return [...specs.keys()].filter((spec) => !narrowed.has(spec));
}

function* pathLikeWords(text: string): Generator<string> {
  for (const [whole, ticked, quoted] of text.matchAll(QUOTED_OR_WORD)) {
    if (!LOOKS_LIKE_PATH.test(whole)) continue;
    // Between quotes, a path can hold spaces.
    for (const word of [ticked ?? quoted ?? '', ...whole.split(BETWEEN_WORDS)]) {
      if (word.length <= MAX_WORD_LENGTH && LOOKS_LIKE_PATH.test(word) && !word.includes('://')) {
        yield word;
      }
    }
  }
}

/** Brackets and underscores can be punctuation, or part of a name as in `[id].tsx` and `__init__.py`. */
function targetOf(word: string, paths: ProjectPaths): FileTarget | undefined {
  const withoutEnd = word.replace(/[.:!?)\]}*_(]+$/, '');
  const readings = [
    withoutEnd,
    withoutEnd.replace(/^(\w*\(|[[{*@])+/, ''),
    withoutEnd.replace(/^[([{*_]+/, ''),
    withoutEnd.replace(/::?(?=[A-Za-z_][\w.]*$)/, '#'),
  ];
  for (const reading of new Set(readings)) {
    const parsed = parseSpec(reading, paths);
    if ('file' in parsed) return parsed.file;
  }
  return undefined;
}

/** Falls back on the whole file when the lines or the symbol are not there. */
async function specOf({ path, lines, symbol }: FileTarget, cache: FileCache): Promise<string> {
  const file = lines || symbol ? cache.read(path) : undefined;
  if (!file) return path;
  if (lines) return lines.start >= 1 && file.textOf(lines)?.trim() ? formatPlace({ path, lines }) : path;
  const names = resolveSymbol(await cache.outline(file), symbol ?? '');
  return names.length === 1 ? formatPlace({ path, symbol: names[0] }) : path;
}
