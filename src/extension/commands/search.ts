import type * as vscode from 'vscode';
import type { Projects } from '../projects';
import { registerCommand, runMemoryCommand } from './command';
import { pickMemory } from './picker';

export function registerSearch(projects: Projects): vscode.Disposable {
  return registerCommand('search', async (query) => {
    const memory = await pickMemory(projects, {
      placeholder: 'Search memories by meaning or words',
      query: typeof query === 'string' ? query : '',
    });
    if (memory) await runMemoryCommand('open', memory);
  });
}
