import * as vscode from 'vscode';
import type { OutdatedWords } from '../../engine/reading/drift';
import { inert } from '../ui/inert';

export const SOURCE = 'Mooring';

export function warningAt(range: vscode.Range, message: string): vscode.Diagnostic {
  const diagnostic = new vscode.Diagnostic(range, inert(message), vscode.DiagnosticSeverity.Warning);
  diagnostic.source = SOURCE;
  return diagnostic;
}

export function quickFix(title: string, diagnostic: vscode.Diagnostic): vscode.CodeAction {
  const action = new vscode.CodeAction(inert(title), vscode.CodeActionKind.QuickFix);
  action.diagnostics = [diagnostic];
  return action;
}

export function rangeOf({ line, column, text }: OutdatedWords): vscode.Range {
  const lines = text.split('\n');
  const last = (lines.at(-1)?.length ?? 0) + (lines.length === 1 ? column - 1 : 0);
  return new vscode.Range(line - 1, column - 1, line + lines.length - 2, last);
}

/** False once typing has moved them, when an edit at their place would hit other words. */
export function areInPlace(document: vscode.TextDocument, words: OutdatedWords): boolean {
  return document.getText(rangeOf(words)).replaceAll('\r\n', '\n') === words.text;
}

/** Writes the successor of some words in their place, if one is known. */
export function successorFix(
  document: vscode.TextDocument,
  words: OutdatedWords,
  diagnostic: vscode.Diagnostic,
): vscode.CodeAction[] {
  if (words.replacement === undefined || !areInPlace(document, words)) return [];
  const action = quickFix(`Change to "${words.replacement}"`, diagnostic);
  action.edit = new vscode.WorkspaceEdit();
  action.edit.replace(document.uri, rangeOf(words), words.replacement);
  action.isPreferred = words.isSure;
  return [action];
}
