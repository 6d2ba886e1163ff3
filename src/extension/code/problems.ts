import * as vscode from 'vscode';
import type { AnchorLocation } from '../../engine/reading/anchor-locations';
import { argumentFor } from '../commands/command';
import { EDIT_SCHEME, editUriOf } from '../commands/memory-files';
import type { Project } from '../project';
import { inert } from '../ui/inert';
import type { DriftMonitor } from './drift-monitor';

interface Problem {
  project: Project;
  location: AnchorLocation;
  uri: vscode.Uri;
  diagnostic: vscode.Diagnostic;
}

const SOURCE = 'Mooring';

/** Lists drifted memories in the Problems view, each with quick fixes. */
export function registerProblems(drift: DriftMonitor): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('mooring');
  let problems: Problem[] = [];
  const update = (): void => {
    problems = [...drift.reports].flatMap(([project, { locations }]) =>
      locations.map((location) => problemAt(project, location)),
    );
    collection.clear();
    collection.set(problems.map(({ uri, diagnostic }) => [uri, [diagnostic]]));
  };
  const fixes: vscode.CodeActionProvider = {
    provideCodeActions(document, _range, { diagnostics }) {
      const here = problems.filter(({ uri }) => uri.toString() === document.uri.toString());
      return diagnostics.flatMap(({ source, code, message }) => {
        const problem = here.find(
          ({ diagnostic }) => diagnostic.code === code && diagnostic.message === message,
        );
        return source === SOURCE && problem
          ? fixesFor(problem, diagnostics.filter((other) => other.source === SOURCE).length > 1)
          : [];
      });
    },
  };
  return vscode.Disposable.from(
    collection,
    drift.onDidChange(update),
    vscode.languages.registerCodeActionsProvider([{ scheme: 'file' }, { scheme: EDIT_SCHEME }], fixes, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
  );
}

function problemAt(project: Project, location: AnchorLocation): Problem {
  const { row, path, lines, place, state } = location;
  const line = (lines?.start ?? 1) - 1;
  const diagnostic = new vscode.Diagnostic(
    new vscode.Range(line, 0, line, 10_000),
    inert(
      `Memory may be out of date: "${row.headline}" (${place} ${state === 'missing' ? 'is missing' : 'has changed'})`,
    ),
    vscode.DiagnosticSeverity.Warning,
  );
  diagnostic.source = SOURCE;
  diagnostic.code = row.id;
  // A file that is gone can be neither opened nor fixed, so its problem goes to the memory's own text.
  const uri = path === undefined ? editUriOf({ project, id: row.id }) : project.uriOf(path);
  return { project, location, uri, diagnostic };
}

function fixesFor({ project, location, diagnostic }: Problem, isOneOfSeveral: boolean): vscode.CodeAction[] {
  const { row, state, anchorIndex } = location;
  const memory = isOneOfSeveral ? `memory ${row.id}` : 'memory';
  const titles = {
    compare: `Compare the code of ${isOneOfSeveral ? memory : 'the memory'}, then and now`,
    confirm: `Confirm ${memory}: ${state === 'missing' ? 'it holds without that code' : 'it still holds'}`,
    edit: `Edit ${memory}`,
    archive: `Archive ${memory}`,
  };
  return Object.entries(titles).map(([name, title]) => {
    const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
    action.command = {
      command: `mooring.${name}`,
      title,
      arguments: [argumentFor({ project, id: row.id }), anchorIndex],
    };
    action.diagnostics = [diagnostic];
    return action;
  });
}
