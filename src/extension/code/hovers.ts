import * as vscode from 'vscode';
import { uniqueBy } from '../../core/collections';
import type { AnchorLocation } from '../../engine/reading/anchor-locations';
import { argumentFor } from '../commands/command';
import type { Project } from '../project';
import { tooltipOf } from '../ui/tooltip';
import type { FileMemories } from './file-memories';

const MOST_MEMORIES = 3;
/** Longer code shows its memories on its first line only, or they would follow the pointer everywhere. */
const MOST_LINES = 20;

export function registerHovers(files: FileMemories): vscode.Disposable {
  return vscode.languages.registerHoverProvider(
    { scheme: 'file' },
    {
      async provideHover(document, { line }) {
        if (!vscode.workspace.getConfiguration('mooring', document).get('hover')) return undefined;
        const found = await files.of(document.uri);
        const here = (found?.locations ?? []).filter((location) => {
          const { start, end } = files.rangeIn(document, location);
          const last = end.line - start.line < MOST_LINES ? end.line : start.line;
          return location.isMarked && start.line <= line && line <= last;
        });
        if (!found || here.length === 0) return undefined;
        const parts = uniqueBy(here, ({ row }) => row.id)
          .slice(0, MOST_MEMORIES)
          .map(async (location) => [
            tooltipOf(await found.project.session.show(location.row.id)),
            linksFor(found.project, location),
          ]);
        return new vscode.Hover((await Promise.all(parts)).flat());
      },
    },
  );
}

/** The only trusted Markdown, and it holds nothing of the memory but its id. */
function linksFor(project: Project, { row, isCause, anchorIndex }: AnchorLocation): vscode.MarkdownString {
  const input = JSON.stringify([argumentFor({ project, id: row.id }), anchorIndex]);
  const query = encodeURIComponent(input).replaceAll('(', '%28').replaceAll(')', '%29');
  const labels = [
    'Open',
    'Edit',
    ...(isCause ? ['Compare'] : []),
    ...(row.standing === 'outdated' ? ['Confirm', 'Archive'] : []),
  ];
  const commandOf = (label: string): string => `mooring.${label.toLowerCase()}`;
  const links = new vscode.MarkdownString(
    labels.map((label) => `[${label}](command:${commandOf(label)}?${query})`).join(' · '),
  );
  links.isTrusted = { enabledCommands: labels.map(commandOf) };
  return links;
}
