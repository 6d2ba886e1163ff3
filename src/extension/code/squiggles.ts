import * as vscode from 'vscode';
import { uniqueBy } from '../../core/collections';
import { silencerFor } from '../../core/standing/silencing';
import type { LintFinding } from '../../engine/standing/lint';
import type { InstructionFiles } from './instruction-files';
import { areInPlace, quickFix, rangeOf, successorFix, warningAt } from './quick-fix';
import { Warnings } from './warnings';

/** Underlines the outdated words of open instruction files, with quick fixes. */
export function registerSquiggles(files: InstructionFiles): vscode.Disposable {
  const warnings = new Warnings('mooring-instructions');
  const update = (): void =>
    warnings.show(
      [...files.checked].flatMap(([{ uri }, { findings }]) =>
        findings.map((finding) => ({ uri, diagnostic: squiggleOf(finding) })),
      ),
    );
  const fixes: vscode.CodeActionProvider = {
    provideCodeActions(document, range) {
      const here = (files.checked.get(document)?.findings ?? []).filter(
        (finding) => rangeOf(finding).intersection(range) && areInPlace(document, finding),
      );
      return [
        ...here.flatMap((finding) => successorFix(document, finding, squiggleOf(finding))),
        ...uniqueBy(here, ({ line }) => String(line)).flatMap((finding) => silenceFix(document, finding)),
      ];
    },
  };
  return vscode.Disposable.from(
    warnings,
    files.onDidChange(update),
    vscode.languages.registerCodeActionsProvider({ scheme: 'file' }, fixes, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
  );
}

function squiggleOf(finding: LintFinding): vscode.Diagnostic {
  return warningAt(rangeOf(finding), finding.message);
}

function silenceFix(document: vscode.TextDocument, finding: LintFinding): vscode.CodeAction[] {
  const line = finding.line - 1;
  const silencer = silencerFor(document.getText().split('\n'), line);
  if (!silencer) return [];
  const action = quickFix(`Stop checking line ${finding.line}`, squiggleOf(finding));
  action.edit = new vscode.WorkspaceEdit();
  action.edit.insert(document.uri, new vscode.Position(line, silencer.column), silencer.text);
  return [action];
}
