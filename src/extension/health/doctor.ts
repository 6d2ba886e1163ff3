import * as vscode from 'vscode';
import { uniqueBy } from '../../core/collections';
import { messageOf } from '../../core/errors';
import { count, formatNumber } from '../../core/text';
import type { Diagnosis, DoctorInput } from '../../engine/health/diagnosis';
import { registerCommand } from '../commands/command';
import type { Projects } from '../projects';
import { type Buttons, showInfo, showWarning } from '../ui/notify';
import { reportOf } from './report';

const SCHEME = 'mooring-doctor';
const TITLE = 'Mooring Doctor';

export function registerDoctor(projects: Projects): vscode.Disposable {
  let report = 'Run "Mooring: Run Doctor" for a new report.';
  let isRepairable = false;
  // A notification fades while the report is being read, so the report's tab has the button too.
  const offerRepair = (): void => {
    const isShown = vscode.window.tabGroups.activeTabGroup.activeTab?.label.includes(TITLE);
    void vscode.commands.executeCommand('setContext', 'mooring.offersRepair', isRepairable && isShown);
  };
  const run = async (repair: boolean): Promise<void> => {
    const diagnoses = await vscode.window.withProgress(
      {
        location: vscode.ProgressLocation.Notification,
        title: `${repair ? 'Repairing' : 'Checking'} Mooring`,
      },
      (progress) =>
        examine(projects, {
          repair,
          onProgress: (done, total) =>
            progress.report({ message: `embedding, ${formatNumber(done)} of ${formatNumber(total)}` }),
        }),
    );
    report = reportOf(diagnoses);
    projects.announceChange();
    isRepairable = diagnoses.some((diagnosis) => diagnosis.isRepairable);
    // A new address for each run, since an open preview keeps the text that it has.
    const uri = vscode.Uri.from({ scheme: SCHEME, path: `/${TITLE}`, query: String(Date.now()) });
    await vscode.commands.executeCommand('markdown.showPreview', uri);
    offerRepair();
    conclude(diagnoses, isRepairable ? { Repair: () => run(true) } : {});
  };
  return vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: () => report,
    }),
    vscode.window.tabGroups.onDidChangeTabs(() => isRepairable && offerRepair()),
    vscode.window.tabGroups.onDidChangeTabGroups(() => isRepairable && offerRepair()),
    registerCommand('doctor', () => run(false)),
    registerCommand('repair', () => run(true)),
  );
}

/** With several projects, what holds for all is said once, and the rest names its project. */
async function examine(projects: Projects, input: DoctorInput): Promise<Diagnosis[]> {
  const failed = (message: string): Diagnosis => ({ check: 'opening', status: 'problem', message });
  if ((await projects.failures()).length > 0) projects.reopen();
  const all = await projects.all();
  const found: (Diagnosis & { label: string })[] = [];
  for (const { session, label } of all) {
    const diagnoses = await session.doctor(input).catch((error) => [failed(messageOf(error))]);
    found.push(...diagnoses.map((diagnosis) => ({ ...diagnosis, label })));
  }
  const keyOf = ({ check, message }: Diagnosis): string => `${check} ${message}`;
  const named = found.map(({ label, ...diagnosis }) => {
    const holdsForAll = found.filter((other) => keyOf(other) === keyOf(diagnosis)).length >= all.length;
    return holdsForAll ? diagnosis : { ...diagnosis, check: `${diagnosis.check} (${label})` };
  });
  return [...(await projects.failures()).map(failed), ...uniqueBy(named, keyOf)];
}

function conclude(diagnoses: readonly Diagnosis[], actions: Buttons): void {
  const total = (status: Diagnosis['status']): number =>
    diagnoses.filter((diagnosis) => diagnosis.status === status).length;
  const repaired = total('repaired') > 0 ? `Repaired ${count(total('repaired'), 'fault')}. ` : '';
  const open = (['problem', 'warning'] as const)
    .filter((status) => total(status) > 0)
    .map((status) => count(total(status), status));
  if (open.length === 0) showInfo(`${repaired}All is well with Mooring.`);
  else showWarning(`${repaired}The doctor found ${open.join(' and ')}.`, actions);
}
