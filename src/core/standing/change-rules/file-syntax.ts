/** How a kind of file is written, as far as can be told without parsing it. */
export interface FileSyntax {
  kind: 'program' | 'config' | 'prose';
  /** Matches a comment as its first group, or a string as its second, in which nothing is a comment. */
  commentOrString: RegExp;
}

// Whatever is left open runs to the end, so that no text is scanned twice.
const BLOCK = String.raw`/\*[^]*?(?:\*/|$)`;
const SLASHES = String.raw`(?<![:\\])//.*|(?<![\w*/\\])${BLOCK}`;
const HASH = String.raw`(?<!\S)#(?![[!]).*`;
const TRIPLE_QUOTED = `"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)`;
const DOCSTRING = String.raw`r?(?="""|''')(?<=(?:^|:[ \t]*\n|^\n)\s{0,80}r?)(?:${TRIPLE_QUOTED})`;
const MARKUP = '<!--[^]*?(?:-->|$)';

const DOUBLE_QUOTED = String.raw`${TRIPLE_QUOTED}|"(?:\\.|[^"\\\n]){0,2000}"?`;
const QUOTED = String.raw`${DOUBLE_QUOTED}|(?<!\w\w)'(?:\\.|[^'\\\n]){0,2000}'?|\x60[^\x60]*\x60?`;
/** In Rust a single quote also starts a lifetime. */
const RUST_QUOTED = String.raw`"(?:\\[^]|[^"\\]){0,2000}"?|'\\?.'`;
const NOTHING = '(?!)';

function syntax(kind: FileSyntax['kind'], comment: string, string: string): FileSyntax {
  return { kind, commentOrString: new RegExp(`(${comment})|(${string})`, 'g') };
}

/** By extension, or by the whole name of a file that has none. */
const SYNTAXES: readonly (readonly [endings: string, syntax: FileSyntax])[] = [
  ['py pyi pyw', syntax('program', `${HASH}|${DOCSTRING}`, QUOTED)],
  ['rb rake gemspec gemfile rakefile ex exs pl r jl', syntax('program', HASH, QUOTED)],
  ['rs', syntax('program', SLASHES, RUST_QUOTED)],
  ['php tf hcl', syntax('program', `${SLASHES}|${HASH}`, QUOTED)],
  ['sql lua hs', syntax('program', `--.*|${BLOCK}`, QUOTED)],
  ['sh bash zsh ps1 psm1 makefile mk justfile dockerfile', syntax('config', HASH, QUOTED)],
  ['yaml yml toml ini cfg conf properties env gitignore graphql', syntax('config', HASH, QUOTED)],
  ['json jsonc json5 css scss less', syntax('config', SLASHES, QUOTED)],
  ['html xml svg csproj', syntax('config', MARKUP, DOUBLE_QUOTED)],
  ['md markdown mdx mdc rst adoc txt', syntax('prose', MARKUP, NOTHING)],
];
const LIKE_C = syntax('program', SLASHES, QUOTED);

export function syntaxOf(path: string): FileSyntax {
  const parts = path
    .slice(path.lastIndexOf('/') + 1)
    .toLowerCase()
    .split('.');
  // `.env.local` and `Dockerfile.dev` say what they are at the start.
  const find = (ending = ''): FileSyntax | undefined =>
    SYNTAXES.find(([endings]) => endings.split(' ').includes(ending))?.[1];
  const start = parts.find(Boolean);
  return (
    find(parts.at(-1)) ?? (start === 'dockerfile' || parts[0] === '' ? find(start) : undefined) ?? LIKE_C
  );
}
