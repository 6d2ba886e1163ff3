import { type Language, type Naming, type NodeContext, namedAfter, unescapeQuotes } from './language';
import { fieldOf, namedChildren, type SyntaxNode, textOf, types } from './syntax-tree';

const TUPLES = types('tuple expression_list tuple_pattern pattern_list');
const OPTIONAL_PARENTHESES = types('import_from_statement future_import_statement with_clause');

const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/g;

export const python: Language = {
  grammar: 'python',
  family: 'python',
  optionalSemicolons: true,
  mayBeTuple: ({ type }) => TUPLES.has(type) || type === 'subscript' || type === 'expression_statement',
  wrappers: types('decorated_definition expression_statement'),
  literal,
  simplify,
  define,
};

function literal(node: SyntaxNode, source: string): string | undefined {
  if (node.type === 'integer' || node.type === 'float') {
    return textOf(node, source)
      .toLowerCase()
      .replace(/^\./, '0.')
      .replace(/\.(?!\d)/, '.0')
      .replace('e+', 'e');
  }
  if (node.type === 'concatenated_string') return joinedLiteral(node, source);
  const [opening] = node.children;
  if (node.type !== 'string' || !opening) return undefined;
  const prefix = [...textOf(opening, source).toLowerCase().replace(/[u'"]/g, '')].sort().join('');
  const parts = node.children.slice(1, -1).map((part) => {
    const text = textOf(part, source);
    if (part.type === 'interpolation') return text.replaceAll("'", '"');
    return prefix.includes('r')
      ? text
      : unescapeQuotes(text).replace(ESCAPE, (sequence) =>
          sequence.length > 2 ? sequence.slice(0, 2) + sequence.slice(2).toLowerCase() : sequence,
        );
  });
  return `${prefix}"${parts.join('')}"`;
}

/** Formatters join adjacent strings that fit on one line. */
function joinedLiteral(node: SyntaxNode, source: string): string | undefined {
  const parts = node.children.map((child) => literal(child, source)?.match(/^(\w*)"(.*)"$/s));
  const prefix = parts[0]?.[1];
  if (!parts.every((part) => part && part[1] === prefix)) return undefined;
  return `${prefix}"${parts.map((part) => part?.[2]).join('')}"`;
}

function simplify(node: SyntaxNode): void {
  const withoutParentheses = (): SyntaxNode[] =>
    node.children.filter((child) => child.type !== '(' && child.type !== ')');
  if (TUPLES.has(node.type) && namedChildren(node).length > 0) {
    node.type = 'tuple';
    node.children = withoutParentheses();
  } else if (OPTIONAL_PARENTHESES.has(node.type)) {
    node.children = withoutParentheses();
  } else if (node.type === 'class_definition') {
    node.children = node.children.filter(
      (child) => child.type !== 'argument_list' || child.children.length > 2,
    );
  } else if (node.type === 'expression_statement' && node.children.length === 1) {
    // A docstring. Formatters indent it anew.
    const [only] = node.children;
    if (only?.type === 'string')
      only.text = only.text?.replace(/\s+/g, ' ').replace(/(?<=^\w*") | (?="$)/g, '');
  }
}

function define(node: SyntaxNode, { source, local }: NodeContext): Naming | undefined {
  if (node.type === 'function_definition' || node.type === 'class_definition') {
    return namedAfter(fieldOf(node, 'name'), source);
  }
  if (local || (node.type !== 'assignment' && node.type !== 'type_alias_statement')) return undefined;
  const target = fieldOf(node, 'left');
  return target?.type === 'identifier' || target?.type === 'type' ? namedAfter(target, source) : undefined;
}
