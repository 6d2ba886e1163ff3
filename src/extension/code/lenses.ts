import * as vscode from 'vscode';
import { groupBy, uniqueBy } from '../../core/collections';
import { shorten } from '../../core/text';
import type { AnchorLocation } from '../../engine/reading/anchor-locations';
import { argumentFor } from '../commands/command';
import type { Project } from '../project';
import { inert } from '../ui/inert';
import type { FileMemories } from './file-memories';

/** A plain space after an icon is dropped. */
const GAP = '\u00a0';
const MOST_ON_A_LINE = 2;
const CHARACTERS_ON_A_LINE = 80;

/** Names memories above their code. */
export function registerLenses(files: FileMemories): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  const provider: vscode.CodeLensProvider = {
    onDidChangeCodeLenses: changed.event,
    async provideCodeLenses(document) {
      if (!vscode.workspace.getConfiguration('mooring', document).get('codeLens')) return [];
      const found = await files.of(document.uri);
      if (!found) return [];
      const locations = found.locations.filter(({ isMarked }) => isMarked);
      return [...groupBy(locations, (location) => files.rangeIn(document, location).start.line)].flatMap(
        ([line, onLine]) =>
          commandsFor(found.project, onLine).map(
            (command) => new vscode.CodeLens(new vscode.Range(line, 0, line, 0), command),
          ),
      );
    },
  };
  return vscode.Disposable.from(
    changed,
    vscode.languages.registerCodeLensProvider({ scheme: 'file' }, provider),
    files.onDidChange(() => changed.fire()),
    vscode.workspace.onDidChangeConfiguration(
      (event) => event.affectsConfiguration('mooring.codeLens') && changed.fire(),
    ),
  );
}

function commandsFor(project: Project, onLine: readonly AnchorLocation[]): vscode.Command[] {
  const isOutdated = (location?: AnchorLocation): boolean => location?.row.standing === 'outdated';
  const urgency = (location: AnchorLocation): number =>
    Number(isOutdated(location)) + Number(location.isCause);
  const locations = uniqueBy(
    onLine.toSorted((left, right) => urgency(right) - urgency(left)),
    ({ row }) => row.id,
  );
  const shown = locations.slice(0, isOutdated(locations[0]) ? 1 : MOST_ON_A_LINE);
  const commands = shown.flatMap(({ row, isCause, anchorIndex }): vscode.Command[] => {
    const memory = argumentFor({ project, id: row.id });
    const open = { command: 'mooring.open', arguments: [memory] };
    if (row.standing !== 'outdated') {
      return [
        {
          ...open,
          title: `$(bookmark)${GAP}${inert(shorten(row.headline, CHARACTERS_ON_A_LINE / shown.length))}`,
        },
      ];
    }
    return [
      {
        ...open,
        title: `$(warning)${GAP}Outdated: ${inert(shorten(row.headline, CHARACTERS_ON_A_LINE / 2))}`,
        tooltip: row.evidence,
      },
      isCause
        ? { command: 'mooring.compare', title: 'Compare', arguments: [memory, anchorIndex] }
        : { command: 'mooring.edit', title: 'Edit', arguments: [memory] },
      { command: 'mooring.confirm', title: 'Confirm', arguments: [memory] },
    ];
  });
  const others = locations.length - shown.length;
  return others > 0
    ? [...commands, { command: 'mooring.activeFile.focus', title: `${others} more` }]
    : commands;
}
