import * as vscode from 'vscode';
import { count, countMemories, formatNumber } from '../../core/text';
import type { CaptureInput } from '../../engine/capture/past';
import { type CaptureReport, type CaptureSource, describeReading } from '../../engine/capture/report';
import { chooseAmong, requireProjects } from '../commands/choose-project';
import { registerCommand } from '../commands/command';
import type { Panels } from '../panels/panels';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { inert } from '../ui/inert';
import { log, showInfo, showWarning } from '../ui/notify';
import type { ChosenAssistant, LanguageModel } from '../upkeep/language-model';

type Choice = vscode.QuickPickItem & {
  conversationsOf?: string;
  notesOf?: string;
  assistant?: ChosenAssistant;
};

const TITLE = 'Capture from Past Conversations';
const PERIODS = [
  { label: 'The last 30 days', since: '30d' },
  { label: 'The last 7 days', since: '7d' },
  { label: 'The last 6 months', since: '6mo' },
  { label: 'All that your agents have kept', since: '2000-01-01' },
];

export function registerCapture(projects: Projects, panels: Panels, model: LanguageModel): vscode.Disposable {
  return registerCommand('capture', async () => {
    const project = await chooseAmong(await requireProjects(projects));
    const period =
      project && (await vscode.window.showQuickPick(PERIODS, { title: TITLE, placeHolder: 'How far back?' }));
    if (!project || !period) return;
    const { since } = period;
    const sources = await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: 'Looking for conversations' },
      () => project.session.captureSources({ since }),
    );
    if (sources.length === 0) {
      showInfo(
        'Claude Code, Codex, Gemini CLI, OpenCode and Copilot CLI have no conversation in this project from that time.',
      );
      return;
    }
    const stopping = new AbortController();
    const ticked = await vscode.window.showQuickPick(
      choicesAmong(sources, await model.assistant(stopping.signal, { isAttended: true })),
      {
        title: TITLE,
        placeHolder: 'Tick what to read. What is found waits for you in triage.',
        canPickMany: true,
        ignoreFocusOut: true,
      },
    );
    if (!ticked?.some(({ conversationsOf, notesOf }) => conversationsOf ?? notesOf)) return;
    const report = await captureWithProgress(project, stopping, {
      since,
      clients: ticked.flatMap(({ conversationsOf }) => conversationsOf ?? []),
      memoryFolders: ticked.flatMap(({ notesOf }) => notesOf ?? []),
      assistant: ticked.find(({ assistant }) => assistant)?.assistant,
    });
    announce(report, stopping.signal.aborted, {
      'Open Triage': () => panels.show('triage', { root: project.root }),
      Undo: async () => {
        const { effects } = await project.session.undo({ entryIds: [report.entryId ?? ''] });
        showInfo(`Took back ${count(effects.length, 'proposal')}.`);
      },
    });
  });
}

function choicesAmong(sources: readonly CaptureSource[], assistant: ChosenAssistant | undefined): Choice[] {
  const conversations = sources
    .filter((source) => source.conversations > 0)
    .map(
      ({ client, title, conversations }): Choice => ({
        label: title,
        description: count(conversations, 'conversation'),
        conversationsOf: client,
        picked: true,
      }),
    );
  const notes = sources
    .filter(({ newNotes }) => newNotes > 0)
    .map(
      ({ client, title, newNotes }): Choice => ({
        label: `${title}'s own memory`,
        description: count(newNotes, 'new note'),
        notesOf: client,
        picked: true,
      }),
    );
  if (!assistant || assistant.maxCalls === 0 || conversations.length === 0)
    return [...conversations, ...notes];
  // Never ticked beforehand: agreeing to upkeep was no agreement to send conversations.
  const reader: Choice = {
    label: `Let ${inert(assistant.name)} read the conversations too`,
    description: `at most ${count(assistant.maxCalls, 'request')}`,
    detail: 'Sends your messages and the final answers, with secrets redacted.',
    assistant,
  };
  return [
    ...conversations,
    ...notes,
    { label: 'Language model', kind: vscode.QuickPickItemKind.Separator },
    reader,
  ];
}

function captureWithProgress(
  project: Project,
  stopping: AbortController,
  input: CaptureInput,
): Thenable<CaptureReport> {
  return vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: 'Capturing', cancellable: true },
    (progress, cancellation) => {
      cancellation.onCancellationRequested(() => stopping.abort());
      const readingShare = input.assistant ? 20 : 100;
      let shown = 0;
      return project.session.capturePast({
        ...input,
        signal: stopping.signal,
        onProgress(phase, done, total) {
          const [from, to] = phase === 'Reading conversations' ? [0, readingShare] : [readingShare, 100];
          const percent = from + ((to - from) * done) / total;
          progress.report({
            increment: percent - shown,
            message: `${phase}, ${formatNumber(done)} of ${formatNumber(total)}`,
          });
          shown = percent;
        },
      });
    },
  );
}

function announce(report: CaptureReport, wasStopped: boolean, actions: Parameters<typeof showInfo>[1]): void {
  const { proposals, notices } = report;
  notices.forEach(log);
  const sentences = [
    proposals.length > 0
      ? `Proposed ${countMemories(proposals.length)}.`
      : 'There is nothing new to propose.',
    wasStopped ? 'Stopped before the end. Run this again to go on.' : describeReading(report),
    notices.at(-1),
    notices.length > 1 && `Mooring's output has ${count(notices.length - 1, 'more remark')}.`,
  ];
  (notices.length > 0 ? showWarning : showInfo)(
    sentences.filter(Boolean).join(' '),
    proposals.length > 0 ? actions : {},
  );
}
