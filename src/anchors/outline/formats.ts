import { posix } from 'node:path';
import { outlineCode } from './code';
import { cpp, csharp, go, java, rust } from './compiled-languages';
import { javascript } from './javascript';
import type { Language } from './language';
import { outlineMarkdown } from './markdown';
import type { Outline } from './outline';
import { python } from './python';
import { bash, css, php, powershell, ruby } from './scripting-languages';
import { parse } from './syntax-tree';
import { outlineExactLines, outlineJson, outlineLines, outlineYaml } from './text';

export interface OutlineFormat {
  /** Moved code is looked for in files of the same family. */
  family: string;
  outline(source: string, assetsDir: string): Outline | Promise<Outline>;
}

function code(language: Language): OutlineFormat {
  return {
    family: language.family,
    async outline(source, assetsDir) {
      const tree = await parse(source, language.grammar, assetsDir);
      return tree ? outlineCode(tree, source, language) : outlineLines(source);
    },
  };
}

const HASH_COMMENT = /^\s*#(?!!)/;

/** By extension, or by the whole name of a file that has none. */
const FORMATS: [string, OutlineFormat][] = [
  ['js mjs cjs jsx', code(javascript('javascript'))],
  ['ts mts cts', code(javascript('typescript'))],
  ['tsx', code(javascript('tsx'))],
  ['py pyi pyw', code(python)],
  ['go', code(go)],
  ['rs', code(rust)],
  ['java', code(java)],
  ['cs', code(csharp)],
  ['c h cc cpp cxx hh hpp hxx', code(cpp)],
  ['rb rake gemspec gemfile rakefile', code(ruby)],
  ['php', code(php)],
  ['sh bash', code(bash)],
  ['ps1 psm1', code(powershell)],
  ['css', code(css)],
  ['md markdown mdx mdc', { family: 'markdown', outline: outlineMarkdown }],
  ['json jsonc json5', { family: 'json', outline: outlineJson }],
  ['yaml yml', { family: 'yaml', outline: outlineYaml }],
  ['makefile mk', { family: 'make', outline: (source) => outlineExactLines(source, /^#/) }],
  ['csv tsv diff patch', { family: 'data', outline: (source) => outlineExactLines(source) }],
  [
    'toml ini cfg conf properties .env .gitignore dockerfile tf graphql ex exs',
    { family: 'hash-comments', outline: (source) => outlineLines(source, HASH_COMMENT) },
  ],
  [
    'kt kts swift scala dart groovy gradle proto scss less zig',
    { family: 'slash-comments', outline: (source) => outlineLines(source, /^\s*\/\//) },
  ],
  ['sql lua', { family: 'dash-comments', outline: (source) => outlineLines(source, /^\s*--(?!\[)/) }],
];

const FORMAT_BY_ENDING = new Map(
  FORMATS.flatMap(([endings, format]) => endings.split(' ').map((ending) => [ending, format] as const)),
);
const PLAIN_TEXT: OutlineFormat = { family: 'text', outline: (source) => outlineLines(source) };

export function formatOf(path: string): OutlineFormat {
  const ending = posix.extname(path).slice(1) || posix.basename(path);
  return FORMAT_BY_ENDING.get(ending.toLowerCase()) ?? PLAIN_TEXT;
}
