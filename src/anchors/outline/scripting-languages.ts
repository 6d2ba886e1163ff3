import { type Language, namedAfter, namedByField, plainString, unescapeQuotes } from './language';
import { fieldOf, textOf, types } from './syntax-tree';

const rubyNames = namedByField(types('method singleton_method class module'));

export const ruby: Language = {
  grammar: 'ruby',
  family: 'ruby',
  optionalSemicolons: true,
  mayBeTuple: ({ type }) =>
    ['left_assignment_list', 'block_parameters', 'destructured_parameter'].includes(type),
  literal(node, source) {
    if (node.type === 'string') return plainString(textOf(node, source), /\\|#[{$@]/);
    return ['heredoc_body', 'regex', 'subshell'].includes(node.type) ? textOf(node, source) : undefined;
  },
  define(node, context) {
    const target = node.type === 'assignment' ? fieldOf(node, 'left') : undefined;
    if (target?.type === 'constant') return namedAfter(target, context.source);
    const naming = rubyNames(node, context);
    // `private def name`
    const modified = naming && context.ancestors.at(-1)?.type === 'argument_list';
    return modified ? { ...naming, whole: context.ancestors.at(-2) } : naming;
  },
};

const phpNames = namedByField(
  types(`function_definition method_declaration class_declaration interface_declaration trait_declaration
    enum_declaration enum_case property_element`),
);

export const php: Language = {
  grammar: 'php',
  family: 'php',
  wrappers: types('const_declaration property_declaration'),
  literal(node, source) {
    if (node.type === 'string' || node.type === 'encapsed_string')
      return plainString(textOf(node, source), /[\\$]/);
    if (node.type === 'text') return textOf(node, source).replace(/\s+/g, ' ').trim();
    return ['heredoc', 'nowdoc', 'shell_command_expression'].includes(node.type)
      ? textOf(node, source)
      : undefined;
  },
  define: (node, context) =>
    node.type === 'const_element' ? namedAfter(node.children[0], context.source) : phpNames(node, context),
};

const bashNames = namedByField(types('function_definition'), types('variable_assignment'));

export const bash: Language = {
  grammar: 'bash',
  family: 'bash',
  optionalSemicolons: true,
  wrappers: types('declaration_command'),
  literal(node, source) {
    const text = (): string => textOf(node, source);
    if (node.type === 'string' || node.type === 'raw_string') {
      return text().includes('\\') ? `as written ${text()}` : plainString(text(), /[$`]/);
    }
    // The grammar starts a here-document after the spaces on its first line.
    if (node.type === 'heredoc_body') return source.slice(source.lastIndexOf('\n', node.start - 1), node.end);
    return node.type === 'expansion' ? text() : undefined;
  },
  // In `NAME=value command`, the variable belongs to the command.
  define: (node, context) =>
    context.ancestors.at(-1)?.type === 'command' ? undefined : bashNames(node, context),
};

const POWERSHELL_DEFINITIONS = types(
  'function_statement class_statement class_method_definition enum_statement',
);

export const powershell: Language = {
  grammar: 'powershell',
  family: 'powershell',
  optionalSemicolons: true,
  literal(node, source) {
    if (node.type === 'command_argument_sep') return textOf(node, source).replace(/[\s`]/g, '');
    return node.type.endsWith('string_literal') ? plainString(textOf(node, source), /[$`\\'"]/) : undefined;
  },
  define(node, { source }) {
    if (!POWERSHELL_DEFINITIONS.has(node.type)) return undefined;
    const name = node.children.find(
      (child) => child.type === 'function_name' || child.type === 'simple_name',
    );
    return namedAfter(name, source);
  },
};

export const css: Language = {
  grammar: 'css',
  family: 'css',
  optionalSemicolons: true,
  literal(node, source) {
    const text = (): string => textOf(node, source);
    if (node.type === 'string_value') return `"${unescapeQuotes(text().slice(1, -1))}"`;
    if (node.type === 'color_value') return text().toLowerCase();
    if (node.type !== 'float_value' && node.type !== 'integer_value') return undefined;
    return text().replace(/^[+-]?[\d.]+/, (digits) => String(Number(digits)));
  },
  define(node, { source }) {
    const [first, second] = node.children;
    const isVariable = node.type === 'declaration' && first && source.startsWith('--', first.start);
    const at = node.type === 'keyframes_statement' ? second : first;
    if (!at || !(isVariable || node.type === 'rule_set' || node.type === 'keyframes_statement'))
      return undefined;
    const name = textOf(at, source)
      .replace(/\s+/g, ' ')
      .replace(/ ?([>+~]) ?/g, ' $1 ')
      .replace(/ ?, ?/g, ', ')
      .replaceAll("'", '"');
    return { name, at };
  },
};
