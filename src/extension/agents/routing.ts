import { isAbsolute } from 'node:path';
import * as vscode from 'vscode';
import { MooringError } from '../../core/errors';
import { oneLine, quote } from '../../core/text';
import type { ToolInput } from '../../tools/understanding';
import type { Project } from '../project';
import type { Projects } from '../projects';

export interface Route {
  project: Project;
  /** Without `project`, which only the editor's tools have. */
  input: ToolInput;
  /** Tells the model where the call went, when there was a choice. */
  note?: string;
}

/** Chooses by the `project` argument, then by the memories named, the files named and the active editor. */
export async function routeToolCall(projects: Projects, tool: string, given: ToolInput): Promise<Route> {
  const { project: name, ...input } = given;
  const all = await projects.all();
  const [failure] = await projects.failures();
  const isUserWide = input.scope === 'user';
  // What is meant for a project must not end up among the user-wide memories.
  if (failure && all[0].root === undefined && !isUserWide) throw new MooringError('storage', failure);
  if (all.length === 1 || isUserWide) return { project: all[0], input };

  const choices = oneLine(all.map(({ label }) => label).join(', '));
  if (typeof name === 'string' && name !== '') {
    const project = await projectNamed(projects, name);
    if (project) return { project, input };
    throw new MooringError(
      'invalid',
      `No open project is called ${quote(name)}. Set project to one of: ${choices}.`,
    );
  }
  const meant = (await holderOfMemories(projects, input)) ?? (await holderOfFiles(projects, input));
  if (meant) return { project: meant, input };
  const project =
    (await projects.current()) ?? ((await all[0].describeTool(tool)).readOnly ? all[0] : undefined);
  if (!project) {
    throw new MooringError(
      'invalid',
      `Several projects are open. Call ${tool} again with project set to one of: ${choices}.`,
    );
  }
  return {
    project,
    input,
    note: `This was project ${oneLine(project.label)}. To choose, set project to one of: ${choices}.`,
  };
}

async function projectNamed(projects: Projects, name: string): Promise<Project | undefined> {
  const labelled = (await projects.all()).find(({ label }) => label === name);
  if (labelled) return labelled;
  const folder = vscode.workspace.workspaceFolders?.find((candidate) => candidate.name === name);
  return (await projects.ofFile(isAbsolute(name) ? vscode.Uri.file(name) : folder?.uri))?.project;
}

async function holderOfMemories(
  projects: Projects,
  { id, ids, links }: ToolInput,
): Promise<Project | undefined> {
  const [first] = [...textsIn(id, ids), ...textsIn(links).map((link) => link.replace(/^.*:/, ''))];
  // An unknown id is for the tool to explain.
  const memory = first === undefined ? undefined : await projects.locate(first).catch(() => undefined);
  if (!memory) return textsIn(id, ids).length > 0 ? (await projects.all())[0] : undefined;
  const isOnlyLinked = textsIn(id, ids).length === 0;
  const isUserWide = isOnlyLinked && (await memory.project.session.show(memory.id)).scope === 'user';
  return isUserWide ? undefined : memory.project;
}

async function holderOfFiles(
  projects: Projects,
  { anchors, files, path }: ToolInput,
): Promise<Project | undefined> {
  const all = await projects.all();
  for (const spec of textsIn(anchors, files, path).slice(0, 5)) {
    const file = spec.replace(/(#.*|:\d[\d:-]{0,40})$/s, '');
    if (isAbsolute(file)) return (await projects.ofFile(vscode.Uri.file(file)))?.project;
    const exists = await Promise.all(all.map((project) => hasFile(project, file)));
    const holders = all.filter((_, index) => exists[index]);
    if (holders.length === 1) return holders[0];
  }
  return undefined;
}

async function hasFile(project: Project, path: string): Promise<boolean> {
  const uri = project.uriOf(path);
  if (project.pathOf(uri) === undefined) return false;
  return vscode.workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

function textsIn(...values: unknown[]): string[] {
  return values.flat().filter((value) => typeof value === 'string');
}
