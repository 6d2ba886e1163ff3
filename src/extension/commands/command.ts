import * as vscode from 'vscode';
import type { MemoryGroup } from '../../engine/reading/groups';
import type { MemoryRef, Projects } from '../projects';
import { showError } from '../ui/notify';
import { pickMemory } from './picker';

/** How tree items, links and quick fixes name a memory to a command. A bare id will do as well. */
export interface MemoryArgument {
  id: string;
  /** Tells apart the worktrees of one project. */
  root?: string;
}

export interface MemoryPrompt {
  /** Shown when the command is given no memory and has to ask. */
  placeholder: string;
  /** What to offer. By default, all that is in force. */
  group?: MemoryGroup;
}

/** Registers `mooring.NAME`. A failure becomes a notification. */
export function registerCommand(name: string, run: (...input: unknown[]) => unknown): vscode.Disposable {
  return vscode.commands.registerCommand(`mooring.${name}`, async (...input: unknown[]) => {
    try {
      return await run(...input);
    } catch (error) {
      showError(error);
      return undefined;
    }
  });
}

/**
 * Registers a command that acts on the memories it is given, or on one that the user picks.
 * Its second argument is a tree's selection, or else a `detail` of the command's own.
 */
export function registerMemoryCommand(
  projects: Projects,
  name: string,
  question: MemoryPrompt,
  run: (memories: [MemoryRef, ...MemoryRef[]], detail: unknown) => unknown,
): vscode.Disposable {
  return registerCommand(name, async (clicked, selection) => {
    const isMultiple = Array.isArray(selection) && selection.length > 0;
    const named = (isMultiple ? selection : [clicked].flat()).flatMap((value) => argumentFrom(value) ?? []);
    const [first, ...others] =
      named.length > 0
        ? await Promise.all(named.map(({ id, root }) => projects.locate(id, root)))
        : [await pickMemory(projects, question)];
    return first && run([first, ...others.filter((memory) => memory !== undefined)], selection);
  });
}

/** Runs `mooring.NAME` on a memory, with all that the command asks and reports. */
export async function runMemoryCommand(name: string, memory: MemoryRef, detail?: unknown): Promise<void> {
  await vscode.commands.executeCommand(`mooring.${name}`, argumentFor(memory), detail);
}

export function argumentFor({ id, project }: MemoryRef): MemoryArgument {
  return { id, root: project.root };
}

/** A document about a memory names it in its query, so that the buttons of its editor can. */
export function queryFor({ id, project }: MemoryRef, more: Record<string, string> = {}): string {
  return new URLSearchParams({ id, ...(project.root && { root: project.root }), ...more }).toString();
}

export function argumentIn({ query }: vscode.Uri): MemoryArgument | undefined {
  return argumentFrom(Object.fromEntries(new URLSearchParams(query)));
}

function argumentFrom(value: unknown): MemoryArgument | undefined {
  if (typeof value === 'string') return { id: value };
  if (value instanceof vscode.Uri) return argumentIn(value);
  const { id, root } = (value ?? {}) as Partial<Record<keyof MemoryArgument, unknown>>;
  return typeof id === 'string' ? { id, root: typeof root === 'string' ? root : undefined } : undefined;
}
