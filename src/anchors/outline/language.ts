import { fieldOf, type SyntaxNode, textOf } from './syntax-tree';

/** What a grammar alone does not say: which differences mean nothing, and which nodes have names. */
export interface Language {
  grammar: string;
  /** Code can move between the languages of one family. */
  family: string;
  optionalSemicolons?: boolean;
  /** Whether a lone trailing comma makes the node a tuple. */
  mayBeTuple?(node: SyntaxNode, previous: SyntaxNode | undefined): boolean;
  /** Nodes that only dress a definition: `export`, decorators, templates. */
  wrappers?: ReadonlySet<string>;
  /** The one spelling of a literal. Undefined for other nodes. */
  literal(node: SyntaxNode, source: string): string | undefined;
  /** Rewrites in place what formatters write in more than one way. */
  simplify?(node: SyntaxNode, source: string): void;
  define(node: SyntaxNode, context: NodeContext): Naming | undefined;
}

export interface NodeContext {
  source: string;
  /** Outermost first. */
  ancestors: readonly SyntaxNode[];
  /** Inside a function, where variables are not worth a name. */
  local: boolean;
}

export interface Naming {
  name: string;
  at: SyntaxNode;
  /** A prototype or an `impl` block: it is the symbol only if nothing else in the file has the name. */
  secondary?: boolean;
  /** The node that is the definition, when it is more than the named one. */
  whole?: SyntaxNode;
}

/** Names a definition after a node, with `.` between its parts and without type arguments. */
export function namedAfter(at: SyntaxNode | undefined, source: string): Naming | undefined {
  if (!at) return undefined;
  const written = textOf(at, source).slice(0, 200);
  const name = written
    .replace(/(?<!operator\s*<?)<.*>/s, '')
    .replace(/::|\\/g, '.')
    .replace(/["'\s]/g, '');
  return name ? { name, at } : undefined;
}

/** For grammars whose definitions have a `name` field. */
export function namedByField(
  definitions: ReadonlySet<string>,
  variables?: ReadonlySet<string>,
): Language['define'] {
  return (node, { source, local }) =>
    definitions.has(node.type) || (!local && variables?.has(node.type))
      ? namedAfter(fieldOf(node, 'name'), source)
      : undefined;
}

export function unescapeQuotes(content: string): string {
  return content.replace(/\\(.)/gs, (sequence, character: string) =>
    `'"\``.includes(character) ? character : sequence,
  );
}

/** Either kind of quotes, unless the content holds something that only one kind would expand. */
export function plainString(text: string, expanded: RegExp): string {
  const content = unescapeQuotes(text.slice(1, -1));
  return /^['"]/.test(text) && !expanded.test(content) ? `"${content}"` : `as written ${text}`;
}
