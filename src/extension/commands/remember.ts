import * as vscode from 'vscode';
import { MooringError, messageOf } from '../../core/errors';
import { formatAnchor } from '../../core/memory/anchor';
import type { Kind, Scope } from '../../core/memory/memory';
import { headline, quote } from '../../core/text';
import type { RememberInput } from '../../engine/memories/remember';
import { KIND_LOOKS } from '../../protocol/kinds';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { inert } from '../ui/inert';
import { showError, showInfo, showWarning } from '../ui/notify';
import { registerCommand, runMemoryCommand } from './command';
import { OUTCOMES, rememberIn, scopeOfWindow } from './saving';
import { subjectIn } from './subject';

interface Draft {
  project: Project;
  input: RememberInput;
}

interface KindItem extends vscode.QuickPickItem {
  choice?: { kind: Kind; scope: Scope };
}

const OFFERED_KINDS: [Kind, string][] = [
  ['fact', 'Something that is true'],
  ['decision', 'What was chosen, and why'],
  ['convention', 'How things are done'],
  ['lesson', 'What went wrong, and the fix'],
  ['procedure', 'Steps to follow'],
  ['preference', 'How you like to work'],
  ['reference', 'Where to find something'],
];
const USER_WIDE_KINDS: readonly Kind[] = ['preference', 'fact'];

export function registerRemember(projects: Projects): vscode.Disposable {
  /** What was typed and then left, offered again next time. */
  let abandoned = '';

  const ask = async (subject: {
    project?: Project;
    anchor?: string;
    text?: string;
  }): Promise<string | undefined> => {
    // An input box would run several lines together.
    const isPassage = subject.text?.includes('\n');
    const text = isPassage
      ? subject.text
      : await vscode.window.showInputBox({
          title: subject.anchor ? inert(`Remember about ${subject.anchor}`) : 'Remember',
          prompt: 'Write one statement that stands alone.',
          placeHolder: 'What should you and your agents know next time?',
          value: subject.text ?? abandoned,
          ignoreFocusOut: true,
          validateInput(typed) {
            abandoned = typed;
            return undefined;
          },
        });
    if (!text?.trim()) return undefined;
    if (!isPassage) abandoned = text;
    const hasProject = (await projects.all())[0].root !== undefined;
    const choice = await askKind({ project: hasProject, user: !subject.anchor });
    const project = choice && (subject.project ?? (await projectFor(projects, choice.scope)));
    if (!project) return undefined;
    abandoned = '';
    return save({ project, input: { text, ...choice, anchors: subject.anchor ? [subject.anchor] : [] } });
  };

  return vscode.Disposable.from(
    registerCommand('remember', async (text) => {
      if (typeof text !== 'string') return ask({});
      const project = await projectFor(projects, 'project');
      return project && save({ project, input: { text, scope: scopeOfWindow() } });
    }),
    registerCommand('rememberSelection', async (text) => {
      const editor = vscode.window.activeTextEditor;
      if (!editor)
        throw new MooringError('invalid', 'No editor is active. Open a file and select some code.');
      const subject = await subjectIn(projects, editor);
      if (!subject) return undefined;
      if (typeof text !== 'string') return ask(subject);
      if (!subject.project) return vscode.commands.executeCommand('mooring.remember', text);
      return save({
        project: subject.project,
        input: { text, anchors: subject.anchor ? [subject.anchor] : [] },
      });
    }),
  );
}

async function askKind(scopes: Record<Scope, boolean>): Promise<KindItem['choice']> {
  const group = (scope: Scope, label: string): KindItem[] => {
    const kinds = OFFERED_KINDS.filter(
      ([kind]) => scope === 'project' || !scopes.project || USER_WIDE_KINDS.includes(kind),
    );
    const items = kinds.map(([kind, description]) => ({
      label: `$(${KIND_LOOKS[kind].icon}) ${KIND_LOOKS[kind].singular}${scope === 'user' ? ' for all projects' : ''}`,
      description,
      choice: { kind, scope },
    }));
    return scopes[scope] ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...items] : [];
  };
  const items = [...group('project', 'this project'), ...group('user', 'user-wide')];
  const options = { title: 'Remember', placeHolder: 'What kind of memory is it?', ignoreFocusOut: true };
  return (await vscode.window.showQuickPick(items, options))?.choice;
}

async function projectFor(projects: Projects, scope: Scope): Promise<Project | undefined> {
  const all = await projects.all();
  const obvious = scope === 'user' ? all[0] : await projects.current();
  if (obvious) return obvious;
  const items = all.map((project) => ({
    label: inert(project.label),
    description: inert(project.root ?? ''),
    project,
  }));
  const options = { title: 'Remember', placeHolder: 'In which project?', ignoreFocusOut: true };
  return (await vscode.window.showQuickPick(items, options))?.project;
}

/** Returns the memory's id. After a failure the text is put in an editor, where it outlasts even a restart. */
async function save(draft: Draft, isRetry = false): Promise<string | undefined> {
  const { project, input } = draft;
  try {
    const { id, outcome, memory, notices } = await rememberIn(project, input);
    const anchors =
      memory.anchors.length > 0 ? `, anchored to ${memory.anchors.map(formatAnchor).join(', ')}` : '';
    const where = memory.scope === 'user' ? ' for all projects' : anchors;
    const show = notices.length > 0 ? showWarning : showInfo;
    show([`${OUTCOMES[outcome]}: ${quote(headline(memory))}${where}.`, ...notices].join(' '), {
      Open: () => runMemoryCommand('open', { project, id }),
    });
    return id;
  } catch (error) {
    const isKept = input.text.trim() !== '';
    if (isKept && !isRetry) {
      await vscode.window.showTextDocument(
        await vscode.workspace.openTextDocument({ content: input.text, language: 'markdown' }),
      );
    }
    const canRetry = !(error instanceof MooringError && error.code === 'invalid');
    showError(
      `Not saved. ${messageOf(error)}${isKept ? ' Your text is in a new editor.' : ''}`,
      canRetry ? { 'Try Again': () => save(draft, true) } : {},
    );
    return undefined;
  }
}
