import {
  fieldsOf,
  itemsOf,
  type Speaker,
  type Turn,
  textOf,
  tryParse,
} from '../../core/capture/conversation';

type Fields = Record<string, unknown>;

/** Claude Code's marks on lines that neither the user nor the main agent wrote. */
const FOREIGN_MARKS = [
  'isSidechain',
  'isMeta',
  'isCompactSummary',
  'isVisibleInTranscriptOnly',
  'isApiErrorMessage',
  'toolUseResult',
];

/** One line of a Claude Code or Copilot transcript. Neither format is official, so what is unknown is skipped. */
export function turnsInLine(line: string): Turn[] {
  const fields = fieldsOf(tryParse(line.trim()));
  return fields.data ? fromCopilot(fields) : fromClaudeCode(fields);
}

function fromClaudeCode(line: Fields): Turn[] {
  const by = line.type === 'user' ? 'user' : line.type === 'assistant' ? 'agent' : undefined;
  if (!by || FOREIGN_MARKS.some((mark) => line[mark])) return [];
  const { content } = fieldsOf(line.message);
  const blocks = itemsOf(content).map(fieldsOf);
  if (blocks.some(({ type }) => type === 'tool_result')) return [];
  return [
    ...said(by, content),
    ...blocks.flatMap(({ type, text, name, input }) =>
      type === 'text' ? said(by, text) : type === 'tool_use' ? called(name, input) : [],
    ),
  ];
}

function fromCopilot({ type, data, agentId }: Fields): Turn[] {
  const { content, source = 'user', toolRequests, parentToolCallId } = fieldsOf(data);
  if (agentId || parentToolCallId) return [];
  if (type === 'user.message') return source === 'user' ? said('user', content) : [];
  if (type !== 'assistant.message') return [];
  const requests = itemsOf(toolRequests).map(fieldsOf);
  return [
    ...said('agent', content),
    ...requests.flatMap((request) => called(request.name, request.arguments)),
  ];
}

function said(by: Speaker, content: unknown): Turn[] {
  const text = textOf(content);
  return text ? [{ type: 'said', by, text }] : [];
}

function called(name: unknown, input: unknown): Turn[] {
  const tool = textOf(name);
  return tool ? [{ type: 'called', tool, input }] : [];
}
