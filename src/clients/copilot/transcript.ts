import type { Turn } from '../../core/capture/conversation';
import { fieldsOf, itemsOf } from '../../core/json';
import { called, said } from '../transcripts/turns';

export function turnsIn({ type, data, agentId }: Record<string, unknown>): Turn[] | undefined {
  if (!data) return undefined;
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
