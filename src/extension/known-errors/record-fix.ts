import * as vscode from 'vscode';
import type { Failure } from '../../core/known-errors/runs';
import type { Scope } from '../../core/memory/memory';
import { runMemoryCommand } from '../commands/command';
import type { Project } from '../project';
import { inert } from '../ui/inert';
import { showInfo } from '../ui/notify';

/** Returns the dialogue that saves a fix as a lesson. Run again after a cancel or an error, it still has what was typed. */
export function fixRecorder(project: Project, scope: Scope, failure: Failure): () => Promise<boolean> {
  const draft = { symptom: failure.symptom, fix: '' };
  const title = scope === 'user' ? 'Record the Fix for All Projects' : 'Record the Fix';
  const ask = async (
    field: keyof typeof draft,
    step: number,
    options: vscode.InputBoxOptions,
  ): Promise<boolean> => {
    const answer = await vscode.window.showInputBox({
      ...options,
      title: `${title} (${step}/2)`,
      value: draft[field],
      valueSelection: [draft[field].length, draft[field].length],
      ignoreFocusOut: true,
      validateInput(typed) {
        draft[field] = typed;
        return undefined;
      },
    });
    draft[field] = answer ?? draft[field];
    return Boolean(answer?.trim());
  };

  return async () => {
    const isAnswered =
      (await ask('symptom', 1, {
        prompt: 'The symptom. Keep the words that will be the same next time.',
        placeHolder: 'What did the command print?',
      })) &&
      (await ask('fix', 2, {
        prompt: inert(`The fix for: ${draft.symptom}`),
        placeHolder: 'What fixed it?',
      }));
    if (!isAnswered) return false;
    const { id, notices } = await project.session.remember({
      text: `When \`${failure.command}\` fails: ${draft.fix.trim()}`,
      kind: 'lesson',
      symptom: draft.symptom,
      certainty: 'observed',
      scope,
    });
    showInfo(['Saved as a lesson.', ...notices].join(' '), {
      Open: () => runMemoryCommand('open', { project, id }),
    });
    return true;
  };
}
