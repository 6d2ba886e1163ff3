import * as vscode from 'vscode';
import { MooringError } from '../../core/errors';
import type { Scope } from '../../core/memory/memory';
import type { Remembered, RememberInput } from '../../engine/memories/remember';
import type { Project } from '../project';

export const OUTCOMES: Record<Remembered['outcome'], string> = {
  created: 'Remembered',
  existing: 'Already known',
  restored: 'Restored',
};

/** What is meant for a folder that is closed to us must not spread to every project. */
export function scopeOfWindow(): Scope {
  return vscode.workspace.workspaceFolders?.length ? 'project' : 'user';
}

export async function rememberIn({ session }: Project, input: RememberInput): Promise<Remembered> {
  if (input.scope === 'project' && !vscode.workspace.isTrusted) {
    throw new MooringError('invalid', 'Trust this folder to save memories about it.');
  }
  return session.remember(input);
}
