import * as vscode from 'vscode';
import { MooringError } from '../../core/errors';
import { count, countMemories, formatNumber } from '../../core/text';
import { NOTES_A_QUESTION } from '../../core/upkeep/when-question';
import type { AddedWhen, AddWhenInput } from '../../engine/upkeep/add-when';
import type { Project } from '../project';
import { confirmed } from '../ui/confirm';
import { showInfo, showWarning } from '../ui/notify';
import type { ChosenAssistant, LanguageModel } from './language-model';

export async function addWhenLines({ session }: Project, model: LanguageModel): Promise<void> {
  const { open, shared } = await session.lackingWhen();
  if (open === 0) return showInfo(describeShared(shared) || 'No memory lacks a "Needed when" line.');
  const stopping = new AbortController();
  const chosen = (): Promise<ChosenAssistant | undefined> =>
    model.assistant(stopping.signal, { isAttended: true });
  const assistant = (await chosen()) ?? ((await model.choose()) ? await chosen() : undefined);
  if (!assistant || !(await isAgreed(assistant, open))) return;
  const outcome = await withProgress(stopping, (input) => session.addWhen({ ...input, assistant }));
  const Undo = async (): Promise<void> => {
    const { effects } = await session.undo({ entryIds: outcome.entryIds });
    showInfo(`Took back ${count(effects.length, 'line')}.`);
  };
  const wasStopped = stopping.signal.aborted;
  const hasFailed = outcome.failure !== undefined || (outcome.added === 0 && !wasStopped);
  (hasFailed ? showWarning : showInfo)(describe(outcome, wasStopped), outcome.added > 0 ? { Undo } : {});
}

/** Agreeing to upkeep was no agreement to send every memory. */
function isAgreed({ name, maxCalls }: ChosenAssistant, lacking: number): Promise<boolean> {
  if (maxCalls === 0)
    throw new MooringError('refused', 'The setting mooring.upkeep.maxModelCalls is 0. Raise it first.');
  const sent = Math.min(lacking, maxCalls * NOTES_A_QUESTION);
  const requests = count(Math.ceil(sent / NOTES_A_QUESTION), 'request');
  return confirmed(`Send ${countMemories(sent)} to ${name}?`, 'Add Lines', [
    `It writes a line on when each will be needed, so that searches in other words find it. That takes ${requests}, which may count against your quota.`,
    'Their texts and approvals stay as they are, and you can take the lines back.',
    sent < lacking ? `That leaves ${countMemories(lacking - sent)} for another run.` : '',
  ]);
}

function withProgress(
  stopping: AbortController,
  work: (input: Omit<AddWhenInput, 'assistant'>) => Promise<AddedWhen>,
): Thenable<AddedWhen> {
  return vscode.window.withProgress(
    {
      location: vscode.ProgressLocation.Notification,
      title: 'Adding "Needed when" lines',
      cancellable: true,
    },
    (progress, cancellation) => {
      cancellation.onCancellationRequested(() => stopping.abort());
      let shown = 0;
      return work({
        signal: stopping.signal,
        onProgress(done, total) {
          const message = `${formatNumber(done)} of ${formatNumber(total)}`;
          progress.report({ increment: (100 * (done - shown)) / total, message });
          shown = done;
        },
      });
    },
  );
}

function describe({ added, open, shared, failure }: AddedWhen, wasStopped: boolean): string {
  const nothing = wasStopped || failure ? 'No line was added.' : 'The language model gave no usable line.';
  const sentences = [
    wasStopped && 'Stopped.',
    added > 0 ? `Added a line to ${countMemories(added)}.` : nothing,
    open > 0 && `Run this again for the ${formatNumber(open)} still without one.`,
    describeShared(shared),
    failure,
  ];
  return sentences.filter(Boolean).join(' ');
}

function describeShared(shared: number): string {
  if (shared === 0) return '';
  return `Left out ${count(shared, 'shared memory', 'shared memories')}, since teammates would have to review the change.`;
}
