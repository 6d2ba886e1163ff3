import * as vscode from 'vscode';
import { formatMinute } from '../../core/dates';
import { digestOf } from '../../core/digest';
import { countMemories, oneLine } from '../../core/text';
import type { GivenPack } from '../../engine/reading/given-packs';
import { registerCommand } from '../commands/command';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { inert } from '../ui/inert';
import { showInfo } from '../ui/notify';
import { describePack } from './pack-document';

interface Given {
  project: Project;
  pack: GivenPack;
}

const SCHEME = 'mooring-pack';
const ID_AT_LINE_START = /(?<=^\[)m-[\da-z]{8}(?=\])/gm;

/** "Show What Agents Were Given": a list of the latest packs, each of which opens as a read-only document. */
export function registerGivenPacks(projects: Projects): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  return vscode.Disposable.from(
    changed,
    registerCommand('showGivenPacks', () => pickAndShow(projects)),
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: (uri) => contentOf(projects, uri),
    }),
    vscode.languages.registerDocumentLinkProvider({ scheme: SCHEME }, { provideDocumentLinks: linksIn }),
    // A purge must also empty the documents that are open.
    projects.onDidChange(() => {
      for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === SCHEME) changed.fire(uri);
    }),
  );
}

async function pickAndShow(projects: Projects): Promise<void> {
  const given = await allGiven(projects);
  if (given.length === 0) {
    return showInfo(
      'No agent has been given a pack yet. One is kept whenever an agent asks for context or a hook adds some.',
    );
  }
  const namesProject = (await projects.all()).length > 1;
  const items = given.map(({ project, pack }) => ({
    label: inert(oneLine(pack.occasion)),
    detail: inert(
      [formatMinute(pack.at), pack.to.name, namesProject && project.label, countMemories(pack.items.length)]
        .filter(Boolean)
        .join(' · '),
    ),
    uri: uriOf(pack),
  }));
  const picked = await vscode.window.showQuickPick(items, {
    title: 'What Agents Were Given',
    placeHolder: 'Which pack? The newest is first.',
    matchOnDetail: true,
  });
  if (!picked) return;
  const document = await vscode.workspace.openTextDocument(picked.uri);
  await vscode.window.showTextDocument(await vscode.languages.setTextDocumentLanguage(document, SCHEME));
}

/** Newest first. Two worktrees of one project have the same packs. */
async function allGiven(projects: Projects): Promise<Given[]> {
  const byKey = new Map<string, Given>();
  for (const project of (await projects.all()).toReversed()) {
    for (const pack of await project.session.givenPacks()) byKey.set(digestOf(pack), { project, pack });
  }
  return [...byKey.values()].sort((left, right) => right.pack.at.localeCompare(left.pack.at));
}

function uriOf(pack: GivenPack): vscode.Uri {
  const path = `/Given to ${oneLine(pack.to.name).replace(/[/\\]/g, ' ')}, ${formatMinute(pack.at)}`;
  return vscode.Uri.from({ scheme: SCHEME, path, query: digestOf(pack) });
}

async function contentOf(projects: Projects, { query }: vscode.Uri): Promise<string> {
  const given = (await allGiven(projects)).find(({ pack }) => digestOf(pack) === query);
  if (!given) return 'This pack is no longer kept.\n';
  const { project, pack } = given;
  const summaries = await Promise.allSettled(pack.items.map(({ id }) => project.session.summary(id)));
  const known = summaries.filter((summary) => summary.status === 'fulfilled');
  return describePack(pack, project.label, new Map(known.map(({ value }) => [value.id, value.headline])));
}

function linksIn(document: vscode.TextDocument): vscode.DocumentLink[] {
  return [...document.getText().matchAll(ID_AT_LINE_START)].map(({ 0: id, index }) => ({
    range: new vscode.Range(document.positionAt(index), document.positionAt(index + id.length)),
    target: vscode.Uri.from({ scheme: 'command', path: 'mooring.open', query: JSON.stringify([id]) }),
    tooltip: 'Open this memory',
  }));
}
