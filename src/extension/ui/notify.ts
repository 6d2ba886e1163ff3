import * as vscode from 'vscode';
import { MooringError, messageOf } from '../../core/errors';
import { inert } from './inert';

/** Buttons, by their labels. */
export type Buttons = Record<string, () => unknown>;

type Show = (message: string, ...buttons: string[]) => Thenable<string | undefined>;

let channel: vscode.LogOutputChannel | undefined;

function output(): vscode.LogOutputChannel {
  channel ??= vscode.window.createOutputChannel('Mooring', { log: true });
  return channel;
}

/** For failures of work that nobody asked for. */
export function log(error: unknown): void {
  output().error(error instanceof Error ? error : String(error));
}

// Messages quote memories, so every notification goes through these. None waits for its answer.

export function showInfo(message: string, actions: Buttons = {}): void {
  void notify(vscode.window.showInformationMessage, message, actions);
}

export function showWarning(message: string, actions: Buttons = {}): void {
  void notify(vscode.window.showWarningMessage, message, actions);
}

export function showError(error: unknown, actions: Buttons = {}): void {
  const isUnexpected = error instanceof Error && !(error instanceof MooringError);
  if (isUnexpected) log(error);
  const buttons = isUnexpected ? { ...actions, 'Show Log': () => output().show() } : actions;
  void notify(vscode.window.showErrorMessage, messageOf(error), buttons);
}

async function notify(show: Show, message: string, actions: Buttons): Promise<void> {
  const chosen = await show(inert(message), ...Object.keys(actions));
  try {
    if (chosen) await actions[chosen]?.();
  } catch (error) {
    showError(error);
  }
}
