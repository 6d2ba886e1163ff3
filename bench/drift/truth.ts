import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from '@babel/parser';
import type { LineRange } from '../../src/core/memory/anchor';
import { sourceFilesIn } from './releases';

/** A function as Babel or Python's `ast` sees it. Neither shares any code with tree-sitter. */
export interface KnownFunction {
  path: string;
  name: string;
  lines: LineRange;
  /** Its syntax tree, without positions and comments. */
  tree: string;
  text: string;
}

type Found = Omit<KnownFunction, 'text'>;

/** By `path#name`. A name that a file uses twice cannot be paired across releases, and maps to undefined. */
export function functionsIn(folder: string): Map<string, KnownFunction | undefined> {
  const paths = sourceFilesIn(folder);
  const sources = new Map(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
  const found = [
    ...pythonFunctions(
      folder,
      paths.filter((path) => path.endsWith('.py')),
    ),
    ...[...sources].flatMap(([path, source]) => (path.endsWith('.py') ? [] : babelFunctions(path, source))),
  ];
  const functions = new Map<string, KnownFunction | undefined>();
  for (const each of found) {
    const key = `${each.path}#${each.name}`;
    const lines = sources.get(each.path)?.split('\n') ?? [];
    const text = lines.slice(each.lines.start - 1, each.lines.end).join('\n');
    functions.set(key, functions.has(key) ? undefined : { ...each, text });
  }
  return functions;
}

function pythonFunctions(folder: string, paths: readonly string[]): Found[] {
  if (paths.length === 0) return [];
  const script = fileURLToPath(new URL('python_functions.py', import.meta.url));
  const python = process.platform === 'win32' ? 'python' : 'python3';
  const options = {
    cwd: folder,
    input: JSON.stringify(paths),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  } as const;
  return JSON.parse(execFileSync(python, ['-I', script], options));
}

interface BabelNode {
  type: string;
  loc: { start: { line: number }; end: { line: number } };
  name?: string;
  id?: BabelNode;
  key?: BabelNode;
  init?: BabelNode;
  value?: BabelNode | string;
  computed?: boolean;
  typeAnnotation?: BabelNode;
  declarations?: BabelNode[];
}

const STYLE = /^(start|end|loc|extra|leadingComments|trailingComments|innerComments)$/;
const FUNCTION =
  /^(FunctionDeclaration|ClassMethod|ObjectMethod|FunctionExpression|ArrowFunctionExpression)$/;

function babelFunctions(path: string, source: string): Found[] {
  const found: Found[] = [];
  function visit(node: BabelNode, scope: string, outer: BabelNode): void {
    const isAnonymous = node.type.endsWith('Expression');
    const name = isAnonymous ? undefined : (node.id ?? node.key)?.name;
    const value = node.init ?? (typeof node.value === 'object' ? node.value : undefined);
    if (name && FUNCTION.test((value ?? node).type)) {
      const lines = { start: outer.loc.start.line, end: outer.loc.end.line };
      found.push({ path, name: scope + name, lines, tree: JSON.stringify(outer, withoutStyle) });
    }
    // `export` and `const` are part of the function that they introduce.
    const introduces = node.type.startsWith('Export') || node.declarations?.length === 1;
    for (const [key, children] of Object.entries(node)) {
      for (const child of STYLE.test(key) ? [] : [children].flat()) {
        if (isNode(child)) visit(child, name ? `${scope}${name}.` : scope, introduces ? outer : child);
      }
    }
  }
  const plugins = path.endsWith('.ts') ? (['typescript'] as const) : [];
  const { program } = parse(source, { sourceType: 'unambiguous', plugins: [...plugins] });
  if (isNode(program)) visit(program, '', program);
  return found;
}

function isNode(value: unknown): value is BabelNode {
  return typeof value === 'object' && value !== null && 'type' in value;
}

/** Babel's tree keeps three matters of style: a stray semicolon, parentheses around a type, and quotes around a key. */
function withoutStyle(this: BabelNode, key: string, value: unknown): unknown {
  if (STYLE.test(key)) return undefined;
  if (Array.isArray(value)) return value.filter((item) => item?.type !== 'EmptyStatement');
  if (isNode(value) && value.type === 'TSParenthesizedType') return value.typeAnnotation;
  return key === 'key' && !this.computed && isNode(value) ? (value.name ?? value.value ?? value) : value;
}
