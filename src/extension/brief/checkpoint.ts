import * as vscode from 'vscode';
import { MooringError } from '../../core/errors';
import type { CheckpointInput } from '../../engine/brief/checkpoint';
import type { Project } from '../project';
import { showInfo } from '../ui/notify';
import { askForText } from './ask';

const STEPS: { field: keyof CheckpointInput; prompt: string; placeholder: string; isNeeded?: true }[] = [
  {
    field: 'done',
    prompt: 'What is done?',
    placeholder: 'With what failed and what was decided',
    isNeeded: true,
  },
  { field: 'next', prompt: 'What comes next?', placeholder: 'The very next step', isNeeded: true },
  { field: 'blockers', prompt: 'What is in the way?', placeholder: 'Leave empty if nothing is' },
  { field: 'to', prompt: 'Which agent should take over?', placeholder: 'Leave empty for whoever comes next' },
];

/** By project root. Answers wait here when the user backs out, and are offered again the next time. */
const unsaved = new Map<string | undefined, CheckpointInput>();

export async function saveCheckpoint({ root, session }: Project): Promise<void> {
  const draft = unsaved.get(root) ?? { done: '', next: '' };
  unsaved.set(root, draft);
  for (const [index, { field, isNeeded, ...wording }] of STEPS.entries()) {
    const isAnswered = await askForText({
      ...wording,
      title: 'Save Checkpoint',
      step: [index + 1, STEPS.length],
      value: draft[field],
      onType: (text) => {
        draft[field] = text;
      },
      accept: (answer) => {
        if (isNeeded && !answer)
          throw new MooringError('invalid', 'A checkpoint needs this. Write a few words.');
        draft[field] = answer;
        return index === STEPS.length - 1 ? session.checkpoint(draft) : undefined;
      },
    });
    if (!isAnswered) return;
  }
  unsaved.delete(root);
  showInfo('Checkpoint saved. The next brief on this branch starts from it.', {
    'Show Brief': () => vscode.commands.executeCommand('mooring.resumeWork', { root }),
  });
}
