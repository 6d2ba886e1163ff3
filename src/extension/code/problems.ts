import * as vscode from 'vscode';
import { uniqueBy } from '../../core/collections';
import { quote } from '../../core/text';
import type { DriftProblem } from '../../engine/reading/drift';
import { argumentFor } from '../commands/command';
import { EDIT_SCHEME, editUriOf } from '../commands/memory-files';
import type { Project } from '../project';
import type { DriftMonitor } from './drift-monitor';
import type { InstructionFiles } from './instruction-files';
import { areInPlace, quickFix, rangeOf, SOURCE, successorFix, warningAt } from './quick-fix';
import { type Warning, Warnings } from './warnings';

interface Problem extends DriftProblem, Warning {
  project: Project;
}

/** Lists why memories are outdated in the Problems view, with quick fixes. */
export function registerProblems(drift: DriftMonitor, files: InstructionFiles): vscode.Disposable {
  const warnings = new Warnings('mooring');
  let problems: Problem[] = [];
  const update = (): void => {
    problems = [...drift.reports].flatMap(([project, report]) =>
      report.problems
        .filter((problem) => !isLeftToSquiggles(files, project, problem))
        .map((problem) => problemAt(project, problem))
        .filter((problem) => !isBeingRewritten(problem)),
    );
    warnings.show(problems);
  };
  const fixes: vscode.CodeActionProvider = {
    provideCodeActions(document, _range, { diagnostics }) {
      const here = problems.filter(
        ({ uri, diagnostic }) =>
          String(uri) === String(document.uri) &&
          diagnostics.some(
            ({ source, code, message }) =>
              source === SOURCE && code === diagnostic.code && message === diagnostic.message,
          ),
      );
      const memories = uniqueBy(here, ({ row }) => row.id);
      return [
        ...here.flatMap(({ path, words, diagnostic }) =>
          path && words ? successorFix(document, words, diagnostic) : [],
        ),
        ...memories.flatMap((problem) => fixesFor(problem, memories.length > 1)),
      ];
    },
  };
  return vscode.Disposable.from(
    warnings,
    drift.onDidChange(update),
    files.onDidChange(update),
    vscode.workspace.onDidChangeTextDocument(
      ({ document }) => document.uri.scheme === EDIT_SCHEME && update(),
    ),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => uri.scheme === EDIT_SCHEME && update()),
    vscode.languages.registerCodeActionsProvider([{ scheme: 'file' }, { scheme: EDIT_SCHEME }], fixes, {
      providedCodeActionKinds: [vscode.CodeActionKind.QuickFix],
    }),
  );
}

/** A squiggle shows these words already, or would if an unsaved edit had not mended them. */
function isLeftToSquiggles(
  files: InstructionFiles,
  project: Project,
  { path, words }: DriftProblem,
): boolean {
  if (!path || !words) return false;
  return [...files.checked].some(
    ([document, checked]) =>
      checked.project.root === project.root &&
      ((document.isDirty && project.pathOf(document.uri) === path) ||
        checked.findings.some(({ file, text }) => file === path && text === words.text)),
  );
}

/** An unsaved edit of the memory's own text has replaced these words. */
function isBeingRewritten({ uri, path, words }: Problem): boolean {
  if (path || !words) return false;
  const document = vscode.workspace.textDocuments.find((open) => String(open.uri) === String(uri));
  return document?.isDirty === true && !areInPlace(document, words);
}

function problemAt(project: Project, problem: DriftProblem): Problem {
  const { row, finding, path, lines, words } = problem;
  const line = (lines?.start ?? 1) - 1;
  // A passage is not quoted on itself.
  const subject = path && words ? [] : [`Outdated memory: "${row.headline}"`];
  const diagnostic = warningAt(
    words ? rangeOf(words) : new vscode.Range(line, 0, line, 10_000),
    [...subject, finding.message].join('\n'),
  );
  diagnostic.code = row.id;
  const uri = path === undefined ? editUriOf({ project, id: row.id }) : project.uriOf(path);
  return { ...problem, project, uri, diagnostic };
}

function fixesFor(problem: Problem, isOneOfSeveral: boolean): vscode.CodeAction[] {
  const { project, row, finding, path, words, correction, isCodeGone, diagnostic } = problem;
  const memory = isOneOfSeveral ? `memory ${row.id}` : 'memory';
  const fix = (name: string, title: string, detail?: unknown): vscode.CodeAction => {
    const action = quickFix(title, diagnostic);
    action.command = {
      command: `mooring.${name}`,
      title,
      arguments: [argumentFor({ project, id: row.id }), detail],
    };
    return action;
  };
  const correct =
    correction &&
    fix(
      'useCorrectedText',
      `Correct ${memory} to say ${correction.replacements.map((text) => quote(text)).join(', ')}${correction.isSure ? '' : '...'}`,
      correction.isSure,
    );
  // In a passage, mending the file comes first: its memory follows.
  if (correct) correct.isPreferred = correction.isSure && !(path && words);
  return [
    correct,
    finding.anchorIndex !== undefined &&
      fix(
        'compare',
        `Compare the code of ${isOneOfSeveral ? memory : 'the memory'}, then and now`,
        finding.anchorIndex,
      ),
    fix('confirm', `Confirm ${memory}: ${isCodeGone ? 'it holds without that code' : 'it still holds'}`),
    fix('edit', `Edit ${memory}`),
    fix('archive', `Archive ${memory}`),
  ].filter((action) => action instanceof vscode.CodeAction);
}
