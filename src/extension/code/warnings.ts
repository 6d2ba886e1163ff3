import * as vscode from 'vscode';
import { groupBy } from '../../core/collections';

export interface Warning {
  uri: vscode.Uri;
  diagnostic: vscode.Diagnostic;
}

/** Warnings in the Problems view, which touch only the files where they differ from before. */
export class Warnings implements vscode.Disposable {
  private readonly collection: vscode.DiagnosticCollection;

  constructor(name: string) {
    this.collection = vscode.languages.createDiagnosticCollection(name);
  }

  show(warnings: readonly Warning[]): void {
    const files = groupBy(warnings, ({ uri }) => String(uri));
    for (const [uri] of [...this.collection]) if (!files.has(String(uri))) this.collection.delete(uri);
    // Setting them again would cancel a pending quick fix, and put back the ranges that moved along with the typing.
    for (const inFile of files.values()) {
      const [{ uri }] = inFile;
      const diagnostics = inFile.map(({ diagnostic }) => diagnostic);
      if (JSON.stringify(this.collection.get(uri)) !== JSON.stringify(diagnostics))
        this.collection.set(uri, diagnostics);
    }
  }

  dispose(): void {
    this.collection.dispose();
  }
}
