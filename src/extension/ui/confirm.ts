import * as vscode from 'vscode';
import { formatNumber } from '../../core/text';
import type { MemorySummary } from '../../engine/reading/inspect';
import { inert } from './inert';

const MOST_LISTED = 8;

/** Asks in a modal dialog. Returns the label of the button that was pressed, unless that was Cancel. */
export async function ask(
  question: string,
  deeds: readonly string[],
  paragraphs: readonly string[],
): Promise<string | undefined> {
  const detail = inert(paragraphs.filter(Boolean).join('\n\n'));
  return vscode.window.showWarningMessage(inert(question), { modal: true, detail }, ...deeds);
}

export async function confirmed(
  question: string,
  deed: string,
  paragraphs: readonly string[],
): Promise<boolean> {
  return (await ask(question, [deed], paragraphs)) === deed;
}

export function listed(heading: string, memories: readonly Pick<MemorySummary, 'headline'>[]): string {
  if (memories.length === 0) return '';
  const lines = memories.slice(0, MOST_LISTED).map(({ headline }) => `• ${headline}`);
  const rest = memories.length - lines.length;
  return [heading, ...lines, ...(rest > 0 ? [`and ${formatNumber(rest)} more`] : [])].join('\n');
}
