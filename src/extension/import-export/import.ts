import * as vscode from 'vscode';
import { count, countMemories, formatNumber } from '../../core/text';
import type { ImportInput } from '../../engine/import-export/import';
import type { FileReport, ImportReport } from '../../engine/import-export/report';
import {
  describeOutcomes,
  describeProblems,
  describeSkipped,
  isChange,
} from '../../engine/import-export/summary';
import type { Project } from '../project';
import { inert } from '../ui/inert';
import { showInfo, showWarning } from '../ui/notify';

type FilePick = vscode.QuickPickItem & { path?: string };

const SHOW_ALL: vscode.QuickInputButton = {
  iconPath: new vscode.ThemeIcon('list-flat'),
  tooltip: 'List Every Memory',
};
const OTHER_FILES: vscode.QuickInputButton = {
  iconPath: new vscode.ThemeIcon('folder-opened'),
  tooltip: 'Choose Other Files...',
};

/** Shows what these paths, or else the project's known files, would add, and imports those that stay ticked. */
export async function importInto(project: Project, paths?: string[]): Promise<void> {
  const preview = await withProgress(project, 'Looking for what to import', { paths, preview: true });
  const chooseOthers = async (): Promise<void> => {
    const chosen = await vscode.window.showOpenDialog({
      canSelectMany: true,
      openLabel: 'Import',
      defaultUri: project.uriOf(''),
    });
    if (chosen?.length)
      await importInto(
        project,
        chosen.map(({ fsPath }) => fsPath),
      );
  };
  const hasNews = preview.history > 0 || preview.files.some(({ memories }) => memories.some(isChange));
  if (!hasNews && (preview.files.length > 0 || preview.leftOut.length === 0)) {
    const [problem] = preview.files.filter(({ refused }) => refused).flatMap(describeProblems);
    const nothing =
      preview.files.length > 0
        ? `There is nothing new in ${count(preview.files.length, 'file')}.`
        : 'No known files were found. Any Markdown can be imported.';
    (problem ? showWarning : showInfo)(problem ?? nothing, {
      'Choose Files...': chooseOthers,
      ...(preview.files.length > 0 && { 'Show Details': () => showDetails(preview) }),
    });
    return;
  }
  const ticked = await tickFiles(preview);
  if (ticked === 'others') return chooseOthers();
  if (ticked.length === 0) return;
  const report = await withProgress(project, 'Importing', { paths: ticked, withoutIncludes: true });
  const problems = report.files.flatMap(describeProblems).length;
  const outcomes = describeOutcomes(report.files.flatMap(({ memories }) => memories));
  showInfo(
    `Imported ${count(ticked.length, 'file')}: ${outcomes}.${problems > 0 ? ` See the details for ${count(problems, 'remark')}.` : ''}`,
    {
      Undo: async () => {
        const { effects } = await project.session.undo({ entryIds: report.entryIds });
        showInfo(`Took back the import of ${countMemories(effects.length)}.`);
      },
      'Show Details': () => showDetails(report),
    },
  );
}

function withProgress(project: Project, title: string, input: ImportInput): Thenable<ImportReport> {
  return vscode.window.withProgress({ location: vscode.ProgressLocation.Notification, title }, (progress) =>
    project.session.importFiles({
      ...input,
      onProgress: (done, total) =>
        progress.report({
          increment: 100 / total,
          message: `${formatNumber(done)} of ${count(total, 'file')}`,
        }),
    }),
  );
}

function tickFiles(preview: ImportReport): Promise<string[] | 'others'> {
  const picker = vscode.window.createQuickPick<FilePick>();
  picker.title = 'Import into Memory';
  picker.placeholder = 'Untick what to leave out. The files themselves are not changed.';
  picker.canSelectMany = true;
  picker.ignoreFocusOut = true;
  picker.buttons = [SHOW_ALL, OTHER_FILES];
  const [filled, empty] = [true, false].map((isWanted) =>
    preview.files.filter((file) => hasContent(file) === isWanted).map(pickOf),
  );
  const leftOut = preview.leftOut.map(({ path, reason }) => ({
    path,
    label: inert(path),
    detail: inert(`Not ticked, since ${reason}.`),
  }));
  picker.items = [
    ...(filled ?? []),
    ...under('Probably not wanted', leftOut),
    ...under('Nothing to import', empty ?? []),
  ];
  picker.selectedItems = filled ?? [];
  return new Promise<string[] | 'others'>((resolve) => {
    picker.onDidAccept(() => resolve(picker.selectedItems.flatMap(({ path }) => path ?? [])));
    picker.onDidTriggerButton((button) =>
      button === OTHER_FILES ? resolve('others') : showDetails(preview),
    );
    picker.onDidHide(() => resolve([]));
    picker.show();
  }).finally(() => picker.dispose());
}

function hasContent({ memories }: FileReport): boolean {
  return memories.length > 0;
}

function pickOf(file: FileReport): FilePick {
  const sample = file.memories
    .filter(isChange)
    .slice(0, 4)
    .map(({ headline }) => headline);
  const outcomes = file.refused ? 'cannot be imported' : hasContent(file) && describeOutcomes(file.memories);
  return {
    path: file.path,
    label: inert(file.path),
    description: inert(
      [outcomes, file.includedBy && `included by ${file.includedBy}`].filter(Boolean).join(', '),
    ),
    detail: inert(file.refused ?? (sample.length > 0 ? sample : describeSkipped(file)).join('  ·  ')),
  };
}

function under(label: string, picks: readonly FilePick[]): FilePick[] {
  return picks.length > 0 ? [{ label, kind: vscode.QuickPickItemKind.Separator }, ...picks] : [];
}

let details: vscode.OutputChannel | undefined;

function showDetails({ files }: ImportReport): void {
  const parts = files.map((file) => {
    const memories = file.memories
      .filter(isChange)
      .map(({ outcome, kind, headline }) => `${outcome} ${kind}: ${headline}`);
    const lines = [...describeProblems(file), ...describeSkipped(file), ...memories];
    return [`${file.path}: ${describeOutcomes(file.memories)}`, ...lines.map((line) => `  ${line}`)].join(
      '\n',
    );
  });
  details ??= vscode.window.createOutputChannel('Mooring Import');
  details.replace(parts.join('\n\n'));
  details.show(true);
}
