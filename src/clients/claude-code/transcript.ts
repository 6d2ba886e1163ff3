import type { Turn } from '../../core/capture/conversation';
import { fieldsOf, itemsOf } from '../../core/json';
import { called, said } from '../transcripts/turns';

/** On lines that neither the user nor the main agent wrote. */
const FOREIGN_MARKS = [
  'isSidechain',
  'isMeta',
  'isCompactSummary',
  'isVisibleInTranscriptOnly',
  'isApiErrorMessage',
  'toolUseResult',
];

export function turnsIn(line: Record<string, unknown>): Turn[] | undefined {
  if (!line.message) return undefined;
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
