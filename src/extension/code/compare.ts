import { posix } from 'node:path';
import * as vscode from 'vscode';
import { hasDrifted } from '../../core/memory/anchor';
import { quote } from '../../core/text';
import { currentPlace } from '../../core/trust/warnings';
import type { AnchorComparison } from '../../engine/reading/inspect';
import { argumentIn, queryFor, registerMemoryCommand } from '../commands/command';
import type { MemoryRef, Projects } from '../projects';
import { inert } from '../ui/inert';
import { showInfo } from '../ui/notify';
import type { DriftMonitor } from './drift-monitor';

const SCHEME = 'mooring-code';

/** Shows anchored code, then against now, in VS Code's own diff editor. */
export function registerCompare(projects: Projects, drift: DriftMonitor): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  return vscode.Disposable.from(
    changed,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      async provideTextDocumentContent(uri) {
        const { id = '', root } = argumentIn(uri) ?? {};
        const query = new URLSearchParams(uri.query);
        const { project } = await projects.locate(id, root);
        const comparison = (await project.session.compareAnchors(id))[Number(query.get('anchor'))];
        return comparison?.[query.get('side') === 'before' ? 'before' : 'after'] ?? '';
      },
    }),
    drift.onDidCheck(() => {
      for (const { uri } of vscode.workspace.textDocuments) if (uri.scheme === SCHEME) changed.fire(uri);
    }),
    registerMemoryCommand(
      projects,
      'compare',
      { placeholder: 'Whose code to compare?', group: 'drifted' },
      ([memory], anchorIndex) => compare(memory, anchorIndex),
    ),
  );
}

async function compare(memory: MemoryRef, anchorIndex: unknown): Promise<void> {
  const { session } = memory.project;
  const [comparisons, { headline }] = await Promise.all([
    session.compareAnchors(memory.id),
    session.summary(memory.id),
  ]);
  const drifted = comparisons.filter(({ state }) => hasDrifted(state));
  if (drifted.length === 0) return showInfo(`No code has changed under ${quote(headline)}.`);
  const comparison =
    (typeof anchorIndex === 'number' && comparisons[anchorIndex]) || (await chooseAmong(drifted));
  if (!comparison) return;
  const { anchor, before, after } = comparison;
  const place = currentPlace(comparison);
  if (before === undefined)
    return showInfo(`No copy of ${place} was kept: it is binary, very large or a file of secrets.`);
  if (before === after) return showInfo(`${place} has changed, but outside the part of it that was kept.`);
  // The path gives both sides the language of the file.
  const side = (name: 'before' | 'after'): vscode.Uri =>
    vscode.Uri.from({
      scheme: SCHEME,
      path: `/${anchor.path}`,
      query: queryFor(memory, { anchor: String(comparisons.indexOf(comparison)), side: name }),
    });
  const title = inert(`${posix.basename(place)} (Then ↔ ${comparison.now ? 'Now' : 'Missing'})`);
  await vscode.commands.executeCommand('vscode.diff', side('before'), side('after'), title);
}

async function chooseAmong(drifted: AnchorComparison[]): Promise<AnchorComparison | undefined> {
  if (drifted.length === 1) return drifted[0];
  const items = drifted.map((comparison) => ({
    label: inert(currentPlace(comparison)),
    description: comparison.state,
    comparison,
  }));
  return (await vscode.window.showQuickPick(items, { placeHolder: 'Which code to compare?' }))?.comparison;
}
