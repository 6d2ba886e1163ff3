import * as vscode from 'vscode';
import { headline, quote } from '../../core/text';
import type { MemoryRef, Projects } from '../projects';
import { showInfo, showWarning } from '../ui/notify';
import { registerMemoryCommand } from './command';
import { editUriOf } from './memory-files';

/** Gives a memory the text that names the successors of what is gone. */
export function registerCorrect(projects: Projects): vscode.Disposable {
  return registerMemoryCommand(
    projects,
    'useCorrectedText',
    { placeholder: 'Which memory to correct?', group: 'drifted' },
    ([memory], isSure) => correct(memory, isSure === true),
  );
}

/** New text also confirms a memory, so a guess, or a text that mends only some findings, is left unsaved. */
async function correct(target: MemoryRef, isSure: boolean): Promise<void> {
  const { project, id } = target;
  const memory = await project.session.show(id);
  const text = memory.correctedText;
  if (text === undefined) return showInfo(`No correction is known for ${quote(headline(memory))}.`);
  if (isSure) {
    const revised = await project.session.revise({ id, text, previousText: memory.text });
    if (revised.notices.length > 0) showWarning(revised.notices.join(' '));
    return showInfo(`Corrected to ${quote(headline(revised.memory))}.`);
  }
  const editor = await vscode.window.showTextDocument(editUriOf(target), { preview: false });
  const { document } = editor;
  if (document.isDirty) return showInfo('This memory has unsaved changes. Save or revert them first.');
  const whole = document.validateRange(new vscode.Range(0, 0, document.lineCount, 0));
  await editor.edit((edit) => edit.replace(whole, text));
  editor.selection = new vscode.Selection(0, 0, 0, 0);
  showInfo('Check the corrected text, and save it.');
}
