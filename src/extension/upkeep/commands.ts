import * as vscode from 'vscode';
import type { Scope } from '../../core/memory/memory';
import type { Settings } from '../../core/settings';
import { formatNumber } from '../../core/text';
import { chooseAmong } from '../commands/choose-project';
import { registerCommand } from '../commands/command';
import type { PanelName, Panels } from '../panels/panels';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { inert } from '../ui/inert';
import { showInfo } from '../ui/notify';
import { addWhenLines } from './add-when';
import { registerPurge, undoLast } from './taking-back';
import { describeTidied, type Upkeep } from './upkeep';
import type { Waiting } from './waiting';

interface Parts {
  projects: Projects;
  panels: Panels;
  upkeep: Upkeep;
  waiting: Waiting;
}

const POLICIES: Record<Settings['review'], vscode.QuickPickItem> = {
  open: { label: 'Open', detail: 'What agents save is recalled at once, marked unreviewed.' },
  strict: { label: 'Strict', detail: 'What agents save is held back until you approve it.' },
};

export function registerUpkeepCommands(parts: Parts): vscode.Disposable {
  const { projects, panels, upkeep } = parts;
  const inProject = (name: string, run: (project: Project) => Promise<void>): vscode.Disposable =>
    registerCommand(name, async () => {
      const project = await chooseProject(parts);
      if (project) await run(project);
    });
  const opening = (name: string, panel: PanelName): vscode.Disposable =>
    inProject(name, ({ root }) => panels.show(panel, { root }));
  return vscode.Disposable.from(
    opening('openTriage', 'triage'),
    opening('openMerges', 'merge'),
    opening('openTimeline', 'timeline'),
    inProject('tidy', (project) => tidyNow(project, parts)),
    inProject('addWhen', (project) => addWhenLines(project, upkeep.model)),
    inProject('undo', undoLast),
    inProject('setReviewPolicy', setReviewPolicy),
    registerPurge(projects),
    registerCommand('chooseModel', async () => {
      if (!(await upkeep.model.choose())) return;
      showInfo('Upkeep will ask this model from its next run.', {
        'Tidy Now': () => vscode.commands.executeCommand('mooring.tidy'),
      });
    }),
  );
}

/** With several it always asks: the count that led here may be about another project than the active editor's. */
async function chooseProject({ projects, waiting }: Parts): Promise<Project | undefined> {
  const all = await projects.all();
  return chooseAmong(
    all.toSorted((left, right) => waiting.totalIn(right) - waiting.totalIn(left)),
    (project) =>
      waiting.totalIn(project) > 0 ? `${formatNumber(waiting.totalIn(project))} to review` : undefined,
  );
}

async function tidyNow(project: Project, { upkeep, panels }: Parts): Promise<void> {
  const tidied = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Tidying memory', cancellable: true },
    (progress, cancellation) => {
      cancellation.onCancellationRequested(() => upkeep.stop());
      return upkeep.tidy(project, ({ phase, done, total }) =>
        progress.report({ message: `${phase}, ${formatNumber(done)} of ${formatNumber(total)}` }),
      );
    },
  );
  showInfo(describeTidied(tidied), { 'Open Triage': () => panels.show('triage', { root: project.root }) });
}

async function setReviewPolicy({ session, root, label }: Project): Promise<void> {
  const { review } = await session.settings();
  const policy = await vscode.window.showQuickPick(
    Object.entries(POLICIES).map(([value, item]) => ({
      ...item,
      value,
      description: value === review ? 'in use' : '',
    })),
    { placeHolder: 'How are memories from agents reviewed?' },
  );
  if (!policy) return;
  const everywhere = {
    scope: 'user' as Scope,
    label: 'All projects',
    description: 'unless one has its own policy',
  };
  const place = root
    ? await vscode.window.showQuickPick([{ scope: 'project' as Scope, label: inert(label) }, everywhere], {
        placeHolder: 'Where does it apply?',
      })
    : everywhere;
  if (!place) return;
  const now = await session.configure({ name: 'review', value: policy.value, scope: place.scope });
  const exception = now.review === policy.value ? '' : ` ${label} keeps its own policy, ${now.review}.`;
  showInfo(`${policy.detail}${exception}`);
}
