import * as vscode from 'vscode';
import { formatPlace, type LineRange } from '../../core/memory/anchor';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { ensureSaved } from './unsaved';

/** What "Remember This" is about. */
export interface RememberTarget {
  project?: Project;
  anchor?: string;
  /** Selected prose, which may itself be the thing to remember. */
  text?: string;
}

const PROSE = ['markdown', 'plaintext', 'restructuredtext', 'asciidoc'];
const { Class, Constructor, Enum, Function: Routine, Interface, Method, Struct } = vscode.SymbolKind;
const DEFINITIONS = [Class, Constructor, Enum, Routine, Interface, Method, Struct];
/** A language server that is still starting must not hold up the command. */
const SYMBOL_WAIT_MS = 2_000;

/** The selection, or else the symbol at the cursor, or else its line. Undefined when the user backs out. */
export async function subjectIn(
  projects: Projects,
  editor: vscode.TextEditor,
): Promise<RememberTarget | undefined> {
  const { document } = editor;
  const holder = await projects.ofFile(document.uri);
  if (holder && !(await ensureSaved([document.uri], 'Remember'))) return undefined;
  // Read after saving, which may have formatted the file.
  const { selection } = editor;
  const isProse = !holder || PROSE.includes(document.languageId);
  const text = (isProse && document.getText(selection).trim()) || undefined;
  if (!holder) return { text };
  const range = selection.isEmpty ? await rangeAround(document, selection.active) : selection;
  return {
    project: holder.project,
    anchor: formatPlace({ path: holder.path, lines: range && linesOf(range) }),
    text,
  };
}

async function rangeAround(
  document: vscode.TextDocument,
  cursor: vscode.Position,
): Promise<vscode.Range | undefined> {
  const symbols = await Promise.race([
    vscode.commands.executeCommand<vscode.DocumentSymbol[] | undefined>(
      'vscode.executeDocumentSymbolProvider',
      document.uri,
    ),
    new Promise<undefined>((resolve) => setTimeout(() => resolve(undefined), SYMBOL_WAIT_MS)),
  ]);
  const around = enclosing(symbols ?? [], cursor.line);
  const line = document.lineAt(cursor);
  const symbol = around.findLast(({ kind }) => DEFINITIONS.includes(kind)) ?? around[0];
  return symbol?.range ?? (line.isEmptyOrWhitespace ? undefined : line.range);
}

/** From the outermost in. */
function enclosing(symbols: readonly vscode.DocumentSymbol[], line: number): vscode.DocumentSymbol[] {
  const symbol = symbols.find(({ range }) => range.start.line <= line && line <= range.end.line);
  return symbol ? [symbol, ...enclosing(symbol.children, line)] : [];
}

/** A selection of whole lines ends at the start of the next. */
function linesOf({ start, end }: vscode.Range): LineRange {
  return {
    start: start.line + 1,
    end: end.character === 0 && end.line > start.line ? end.line : end.line + 1,
  };
}
