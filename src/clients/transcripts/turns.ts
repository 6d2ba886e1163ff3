import type { Speaker, Task, Turn } from '../../core/capture/conversation';
import { fieldsOf, textOf, tryParse } from '../../core/json';
import { filesEditedBy } from '../hooks/editing-tools';

const TASK_LIST_TOOL = /^(?:todo_?write|write_todos|update_plan|manage_todo_list)$/i;

export function said(by: Speaker, content: unknown): Turn[] {
  const text = textOf(content);
  return text ? [{ type: 'said', by, text }] : [];
}

export function called(name: unknown, input: unknown): Turn[] {
  const tool = textOf(name);
  if (!tool) return [];
  if (!TASK_LIST_TOOL.test(tool)) return [{ type: 'called', tool, editedFiles: filesEditedBy(tool, input) }];
  const { todos, plan, todoList } = fieldsOf(typeof input === 'string' ? tryParse(input) : input);
  const list = [todos, plan, todoList].find(Array.isArray);
  const tasks = list?.map(fieldsOf).map(({ content, step, title, description, status }, index) => {
    return task(index, content ?? step ?? title ?? description, status);
  });
  return tasks ? [{ type: 'planned', tasks, isWholeList: true }] : [];
}

export function task(id: unknown, text: unknown, status: unknown): Task {
  const word = textOf(status);
  const isDropped = word === 'cancelled' || word === 'deleted';
  const state = word === 'completed' || word === 'done' ? 'done' : isDropped ? 'dropped' : 'open';
  return {
    id: typeof id === 'number' ? `${id}` : (textOf(id) ?? ''),
    text: textOf(text),
    state: word ? state : undefined,
  };
}
