import type { Speaker, Turn } from '../../core/capture/conversation';
import { textOf } from '../../core/json';
import { filesEditedBy } from '../hooks/editing-tools';

export function said(by: Speaker, content: unknown): Turn[] {
  const text = textOf(content);
  return text ? [{ type: 'said', by, text }] : [];
}

export function called(name: unknown, input: unknown): Turn[] {
  const tool = textOf(name);
  return tool ? [{ type: 'called', tool, input, editedFiles: filesEditedBy(tool, input) }] : [];
}
