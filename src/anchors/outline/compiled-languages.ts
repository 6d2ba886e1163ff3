import { type Language, type Naming, type NodeContext, namedAfter, namedByField } from './language';
import { fieldOf, namedChildren, type SyntaxNode, textOf, types } from './syntax-tree';

function quotedLiteral(node: SyntaxNode, source: string): string | undefined {
  return /(string|char|character|rune)_literal$|^interpolated_string_expression$/.test(node.type)
    ? textOf(node, source)
    : undefined;
}

const goNames = namedByField(
  types('function_declaration method_declaration method_elem type_spec type_alias'),
  types('const_spec var_spec field_declaration'),
);

export const go: Language = {
  grammar: 'go',
  family: 'go',
  optionalSemicolons: true,
  wrappers: types('type_declaration const_declaration var_declaration var_spec_list'),
  literal: quotedLiteral,
  define(node, context) {
    const naming = goNames(node, context);
    if (!naming) return undefined;
    const receiver = fieldOf(node, 'receiver');
    const owner = receiver && fieldOf(namedChildren(receiver)[0], 'type');
    if (owner)
      return { ...naming, name: `${textOf(owner, context.source).match(/[^\s*([]+/)}.${naming.name}` };
    // With `iota`, a constant's value depends on its neighbours.
    const group = context.ancestors.at(-1);
    const counted = node.type === 'const_spec' && group && /\biota\b/.test(textOf(group, context.source));
    return counted ? { ...naming, whole: group } : naming;
  },
};

const rustNames = namedByField(
  types(`function_item function_signature_item struct_item enum_item union_item trait_item type_item mod_item
    const_item static_item macro_definition enum_variant field_declaration`),
);

export const rust: Language = {
  grammar: 'rust',
  family: 'rust',
  mayBeTuple(node, previous) {
    if (node.type !== 'token_tree')
      return ['tuple_expression', 'tuple_type', 'tuple_pattern'].includes(node.type);
    // Macro arguments are not parsed. There, parentheses that follow no name may be a tuple.
    return node.children[0]?.type === '(' && previous?.type !== 'identifier' && previous?.type !== '!';
  },
  literal: quotedLiteral,
  simplify(node) {
    if (node.type === 'match_arm' || node.type === 'closure_expression')
      node.children = node.children.map(withoutBraces);
  },
  define(node, context) {
    if (node.type !== 'impl_item') return rustNames(node, context);
    const naming = namedAfter(fieldOf(node, 'type'), context.source);
    return naming && { ...naming, name: naming.name.replace(/^.*[.&]/, ''), secondary: true };
  },
};

/** rustfmt adds braces when an expression needs a line of its own. */
function withoutBraces(node: SyntaxNode): SyntaxNode {
  const [only, ...others] = node.type === 'block' ? namedChildren(node) : [];
  if (!only || others.length > 0 || only.children.at(-1)?.type === ';') return node;
  return (only.type === 'expression_statement' && only.children[0]) || only;
}

export const java: Language = {
  grammar: 'java',
  family: 'java',
  wrappers: types('field_declaration constant_declaration'),
  literal(node, source) {
    const text = quotedLiteral(node, source);
    return text?.startsWith('"""') ? dedent(text) : text;
  },
  define: namedByField(
    types(`class_declaration interface_declaration enum_declaration record_declaration method_declaration
      annotation_type_declaration constructor_declaration compact_constructor_declaration enum_constant`),
    types('variable_declarator'),
  ),
};

/** The compiler strips the indentation that the lines of a text block share. */
function dedent(block: string): string {
  const lines = block.split('\n').slice(1);
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return `"""${lines.map((line) => line.slice(indent)).join('\n')}`;
}

export const csharp: Language = {
  grammar: 'c-sharp',
  family: 'c-sharp',
  wrappers: types('variable_declaration field_declaration event_field_declaration'),
  literal: quotedLiteral,
  define: namedByField(
    types(`namespace_declaration class_declaration struct_declaration interface_declaration enum_declaration
      record_declaration delegate_declaration method_declaration constructor_declaration property_declaration
      event_declaration local_function_statement enum_member_declaration`),
    types('variable_declarator'),
  ),
};

const CPP_TYPES = types(
  'class_specifier struct_specifier union_specifier enum_specifier namespace_definition',
);
const CPP_DECLARATIONS = types('declaration field_declaration type_definition');
const cppNames = namedByField(
  types('preproc_def preproc_function_def alias_declaration concept_definition enumerator'),
);

export const cpp: Language = {
  grammar: 'cpp',
  family: 'cpp',
  wrappers: types('template_declaration'),
  literal(node, source) {
    if (node.type !== 'preproc_arg') return quotedLiteral(node, source);
    // The grammar leaves the body of a macro unparsed.
    const pieces = textOf(node, source)
      .replaceAll('\\\n', ' ')
      .match(/"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])*'?|\/\/.*|\w+|[-+&|<>=!#]+|\S/g);
    return pieces?.filter((piece) => !piece.startsWith('//')).join(' ');
  },
  define: defineCpp,
};

function defineCpp(node: SyntaxNode, context: NodeContext): Naming | undefined {
  if (CPP_TYPES.has(node.type)) {
    return fieldOf(node, 'body') && namedAfter(fieldOf(node, 'name'), context.source);
  }
  const isFunction = node.type === 'function_definition';
  if (!isFunction && (context.local || !CPP_DECLARATIONS.has(node.type))) return cppNames(node, context);
  // The name sits innermost: `*(*name)(int)`.
  let declarator = fieldOf(node, 'declarator');
  let callable = false;
  while (declarator?.type.endsWith('_declarator')) {
    callable ||= declarator.type === 'function_declarator';
    declarator = fieldOf(declarator, 'declarator') ?? namedChildren(declarator).at(-1);
  }
  const naming = namedAfter(declarator, context.source);
  return naming && { ...naming, secondary: callable && !isFunction };
}
