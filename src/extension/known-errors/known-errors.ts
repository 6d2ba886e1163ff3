import * as vscode from 'vscode';
import { type Failure, outcomeOf, Runs } from '../../core/known-errors/runs';
import type { Scope } from '../../core/memory/memory';
import { headline } from '../../core/text';
import { runMemoryCommand } from '../commands/command';
import type { Project } from '../project';
import type { MemoryRef, Projects } from '../projects';
import { inert, inertMarkdown } from '../ui/inert';
import { log } from '../ui/notify';
import { tooltipOf } from '../ui/tooltip';
import { Hint, type Offer } from './hint';
import { fixRecorder } from './record-fix';
import { type EndedRun, watchRuns } from './terminal-runs';

const SETTINGS: Record<Offer['type'], string> = { lesson: 'offerLessons', record: 'offerToRecord' };
const LABEL_CHARACTERS = 48;

/** Offers the lesson about a command that fails, and to record the fix when one passes again. */
export function registerKnownErrors(projects: Projects): vscode.Disposable {
  const runs = new Runs();
  const hint = new Hint();

  const follow = async ({ command, folder, exitCode, output }: EndedRun): Promise<void> => {
    const outcome = outcomeOf(command, exitCode);
    if (!outcome) return;
    const key = `${folder} ${command}`;
    const { project, scope } = await placeOf(projects, folder);
    if (outcome === 'passed') {
      if (hint.offer?.key === key && hint.offer.type === 'lesson') hint.hide();
      // In Restricted Mode, a folder's fix could only be saved for all projects.
      const fixed = isOn('record') && vscode.workspace.isTrusted && runs.passed(key, Date.now());
      if (fixed) hint.show(recordOffer(key, fixed, fixRecorder(project, scope ?? 'project', fixed)));
      return;
    }
    if (hint.offer?.key === key && hint.offer.type === 'record') hint.hide();
    const failure = await project.session.diagnose({ command, output: output.text(), scope });
    if (!failure) return;
    runs.failed(key, failure, Date.now());
    const id = failure.lessonId;
    if (id && isOn('lesson') && runs.claimOffer(id, Date.now())) {
      hint.show(await lessonOffer(key, failure, { project, id }));
    }
  };

  // One at a time, so that a quick pass cannot overtake the failure before it.
  let queue = Promise.resolve();
  return vscode.Disposable.from(
    hint,
    watchRuns(
      () => isOn('lesson') || isOn('record'),
      (run) => {
        queue = queue.then(() => follow(run)).catch(log);
      },
    ),
    vscode.workspace.onDidChangeConfiguration(() => hint.offer && !isOn(hint.offer.type) && hint.hide()),
  );
}

function isOn(type: Offer['type']): boolean {
  return vscode.workspace.getConfiguration('mooring.knownErrors').get(SETTINGS[type], true);
}

/** Outside every project, only user-wide lessons apply. */
async function placeOf(
  projects: Projects,
  folder?: vscode.Uri,
): Promise<{ project: Project; scope?: Scope }> {
  const project = folder ? (await projects.ofFile(folder))?.project : await projects.current();
  return project?.root ? { project } : { project: (await projects.all())[0], scope: 'user' };
}

async function lessonOffer(key: string, { command, symptom }: Failure, memory: MemoryRef): Promise<Offer> {
  const lesson = await memory.project.session.show(memory.id);
  const heading = `**A lesson matches this error**\n\n${inertMarkdown(`${command}\n${symptom}`)}`;
  return {
    key,
    type: 'lesson',
    icon: lesson.warnings.length > 0 ? 'warning' : 'lightbulb',
    label: `Known error: ${inert(headline(lesson, LABEL_CHARACTERS).replaceAll('`', ''))}`,
    tooltip: new vscode.MarkdownString(`${heading}\n\n---\n\n${tooltipOf(lesson).value}`, true),
    async accept() {
      await runMemoryCommand('open', memory);
      return true;
    },
  };
}

function recordOffer(key: string, { command, symptom }: Failure, accept: Offer['accept']): Offer {
  const paragraphs = [
    inertMarkdown(`\`${command}\` passes again. It had failed with:`),
    `> ${inertMarkdown(symptom)}`,
    'Save the fix as a lesson, and you and your agents will have it next time.',
  ];
  const tooltip = new vscode.MarkdownString(paragraphs.join('\n\n'));
  return { key, type: 'record', icon: 'mortar-board', label: 'Record the fix?', tooltip, accept };
}
