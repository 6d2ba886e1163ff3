import { type Language, type Naming, type NodeContext, namedAfter, unescapeQuotes } from './language';
import { fieldOf, leaf, namedChildren, type SyntaxNode, textOf, types } from './syntax-tree';

const DECLARATIONS = types(`function_declaration generator_function_declaration function_signature
  class_declaration abstract_class_declaration method_definition method_signature abstract_method_signature
  interface_declaration type_alias_declaration enum_declaration internal_module module public_field_definition`);
const FUNCTIONS = types('arrow_function function_expression generator_function class');
const KEYED = types(
  'pair pair_pattern method_definition property_signature public_field_definition enum_assignment',
);

/** JavaScript, TypeScript and TSX, whose grammars share their node names. */
export function javascript(grammar: string): Language {
  return {
    grammar,
    family: 'javascript',
    optionalSemicolons: true,
    wrappers: types(
      'export_statement lexical_declaration variable_declaration ambient_declaration expression_statement',
    ),
    literal,
    simplify,
    define,
  };
}

function literal(node: SyntaxNode, source: string): string | undefined {
  switch (node.type) {
    case 'template_string':
      // A tag sees the raw text.
      if (node.field === 'arguments' || node.children.some(({ type }) => type === 'template_substitution')) {
        return undefined;
      }
      return `"${unescapeQuotes(textOf(node, source).slice(1, -1))}"`;
    case 'string':
      return `"${unescapeQuotes(textOf(node, source).slice(1, -1))}"`;
    case 'regex':
      return textOf(node, source);
    case 'number': {
      const digits = textOf(node, source).replaceAll('_', '').toLowerCase();
      return /^0\d|n$/.test(digits) ? digits : String(Number(digits));
    }
    default:
      return undefined;
  }
}

function simplify(node: SyntaxNode, source: string): void {
  const { children } = node;
  const [first] = children;
  if (KEYED.has(node.type)) {
    const key = fieldOf(node, 'key') ?? fieldOf(node, 'name');
    if (key?.type === 'string' && /^"[\w$]+"$/.test(key.text ?? '')) key.text = key.text?.slice(1, -1);
  } else if (node.type === 'arrow_function') {
    const parameters = fieldOf(node, 'parameters');
    const only = parameters && namedChildren(parameters);
    if (parameters && only?.length === 1) parameters.children = only;
  } else if (node.type === 'new_expression') {
    node.children = children.filter((child) => child.type !== 'arguments' || child.children.length > 2);
  } else if (node.type === 'interface_body' || node.type === 'object_type') {
    node.children = children.filter((child) => child.type !== ',');
  } else if (node.type === 'union_type' || node.type === 'intersection_type') {
    if (first && !first.named) children.shift();
  } else if (node.type === 'jsx_element') {
    node.children = joinJsxText(children, source);
  }
}

/** JSX drops white space around line breaks, and formatters write `{' '}` to keep it. */
function joinJsxText(children: readonly SyntaxNode[], source: string): SyntaxNode[] {
  const joined: SyntaxNode[] = [];
  let text = '';
  let start = children[0]?.start ?? 0;
  let reached = start;
  for (const child of children) {
    if (['jsx_text', 'html_character_reference', 'leaf'].includes(child.type)) continue;
    const lines = source
      .slice(reached, child.start)
      .replace(/[ \t]+/g, ' ')
      .split(/ ?\n ?/);
    text += lines.filter((line) => line !== '').join(' ');
    reached = child.end;
    const inner = child.type === 'jsx_expression' ? namedChildren(child) : undefined;
    if (inner?.every((part) => part.text === '" "')) {
      text += ' '.repeat(inner.length);
      continue;
    }
    if (text) {
      const written = source.slice(start, child.start);
      const from = start + written.length - written.trimStart().length;
      const end = Math.max(from, start + written.trimEnd().length);
      joined.push(leaf({ start: from, end }, `>${text.replace(/ +/g, ' ')}<`));
    }
    joined.push(child);
    text = '';
    start = child.end;
  }
  return joined;
}

function define(node: SyntaxNode, { source, local, ancestors }: NodeContext): Naming | undefined {
  if (DECLARATIONS.has(node.type)) return namedAfter(fieldOf(node, 'name'), source);
  switch (node.type) {
    case 'field_definition':
      return namedAfter(fieldOf(node, 'property'), source);
    case 'property_signature':
      return ancestors.at(-1)?.type === 'interface_body'
        ? namedAfter(fieldOf(node, 'name'), source)
        : undefined;
    case 'variable_declarator': {
      const name = fieldOf(node, 'name');
      const worthAName = !local || isFunction(fieldOf(node, 'value'));
      return name?.type === 'identifier' && worthAName ? namedAfter(name, source) : undefined;
    }
    case 'pair':
      return isFunction(fieldOf(node, 'value')) ? namedAfter(fieldOf(node, 'key'), source) : undefined;
    case 'assignment_expression':
      return defineByAssignment(node, source, local);
    case 'export_statement': {
      const value = fieldOf(node, 'value');
      const keyword = node.children.find((child) => child.type === 'default');
      return value && value.type !== 'identifier' ? namedAfter(keyword, source) : undefined;
    }
    default:
      return undefined;
  }
}

/** `exports.parse = …`, `Queue.prototype.push = function …` and `module.exports = function parse …`. */
function defineByAssignment(node: SyntaxNode, source: string, local: boolean): Naming | undefined {
  const target = namedAfter(fieldOf(node, 'left'), source);
  const value = fieldOf(node, 'right');
  if (!target || !/^[\w$.#]+$/.test(target.name)) return undefined;
  if (target.name === 'module.exports') {
    return isFunction(value) ? (namedAfter(fieldOf(value, 'name'), source) ?? target) : undefined;
  }
  const exported = !local && /^(module\.)?exports\./.test(target.name);
  if (!exported && !isFunction(value)) return undefined;
  const name = target.name.replace(/^((module\.)?exports|this)\./, '').replace('.prototype.', '.');
  return { ...target, name, secondary: !isFunction(value) };
}

function isFunction(node: SyntaxNode | undefined): boolean {
  return node !== undefined && FUNCTIONS.has(node.type);
}
