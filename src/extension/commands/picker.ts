import * as vscode from 'vscode';
import { uniqueBy } from '../../core/collections';
import { formatAge } from '../../core/dates';
import { messageOf } from '../../core/errors';
import { type Graded, isLoose } from '../../core/memory/match';
import type { MemoryGroup } from '../../engine/reading/groups';
import type { MemoryRow } from '../../engine/reading/rows';
import { KIND_LOOKS } from '../../protocol/kinds';
import type { Project } from '../project';
import type { MemoryRef, Projects } from '../projects';
import { inert } from '../ui/inert';
import { captionOf, iconOf, isInForce, marksOf } from '../ui/marks';
import { throttled } from '../ui/throttle';

interface Item extends vscode.QuickPickItem {
  memory?: MemoryRef;
}

interface Found {
  project: Project;
  row: MemoryRow & Graded & { score?: number; passage?: string };
}

const EMPTY: Partial<Record<MemoryGroup, string>> = {
  pinned: 'Nothing is pinned',
  retired: 'Nothing is archived',
  drifted: 'Nothing is outdated',
  waiting: 'Nothing waits for review',
  shared: 'Nothing is shared',
};
/** What a search offers, for the groups that hold more or less than all that is in force. */
const BELONGS: Partial<Record<MemoryGroup, (row: MemoryRow) => boolean>> = {
  retired: (row) => !isInForce(row) && row.status !== 'proposed',
  waiting: (row) =>
    row.status === 'proposed' || (isInForce(row) && (row.hasPending || row.review === 'unreviewed')),
  shared: (row) => row.sharing !== undefined,
};
const MOST_ITEMS = 30;
const TYPING_DELAY_MS = 60;

/** A quick pick that starts with the newest memories and searches, in every project, as the user types. */
export function pickMemory(
  projects: Projects,
  { placeholder, group = 'recent', query = '' }: { placeholder: string; group?: MemoryGroup; query?: string },
): Promise<MemoryRef | undefined> {
  const picker = vscode.window.createQuickPick<Item>();
  let shownFor: string | undefined;
  let isAccepted = false;
  return new Promise((resolve) => {
    const accept = (item: Item | undefined): void => {
      if (!item?.memory) return;
      resolve(item.memory);
      picker.hide();
    };
    const search = throttled(async () => {
      const asked = picker.value;
      const items = await itemsFor(projects, asked.trim(), group).catch((error) => [
        note('error', messageOf(error)),
      ]);
      if (asked !== picker.value) return;
      shownFor = asked;
      picker.items = items;
      picker.busy = false;
      if (isAccepted) accept(items.find(({ memory }) => memory));
    }, TYPING_DELAY_MS);
    const ask = (): void => {
      isAccepted = false;
      picker.busy = true;
      search.request();
    };
    picker.onDidChangeValue(ask);
    picker.onDidAccept(() => {
      // An early Enter means the best answer to what was typed, not a row left from before.
      isAccepted = shownFor !== picker.value;
      if (!isAccepted) accept(picker.selectedItems[0]);
    });
    picker.onDidHide(() => {
      search.dispose();
      picker.dispose();
      resolve(undefined);
    });
    picker.placeholder = placeholder;
    picker.value = query;
    ask();
    picker.show();
  });
}

async function itemsFor(projects: Projects, query: string, group: MemoryGroup): Promise<Item[]> {
  const all = await projects.all();
  const answers = await Promise.all(all.map((project) => search(project, query, group)));
  const found = answers
    .flatMap((answer) => answer.found)
    .sort(({ row: left }, { row: right }) =>
      query
        ? Number(isLoose(left)) - Number(isLoose(right)) || (right.score ?? 0) - (left.score ?? 0)
        : right.updatedAt.localeCompare(left.updatedAt),
    );
  const shown = uniqueBy(found, ({ row }) => row.id).slice(0, MOST_ITEMS);
  const items = shown.map((entry) => itemOf(entry, all.length > 1));
  const firstLoose = shown.findIndex(({ row }) => isLoose(row));
  if (firstLoose >= 0)
    items.splice(firstLoose, 0, { label: 'Loose matches', kind: vscode.QuickPickItemKind.Separator });
  if (items.length === 0)
    items.push(note('info', query ? 'No relevant memory' : (EMPTY[group] ?? 'No memories yet')));
  const notices = new Set(answers.flatMap((answer) => answer.notices));
  return [...items, ...[...notices].map((notice) => note('info', notice))];
}

async function search(
  project: Project,
  query: string,
  group: MemoryGroup,
): Promise<{ found: Found[]; notices: string[] }> {
  const belongs = BELONGS[group];
  const { rows, notices } = query
    ? await project.session.recallRows({
        query,
        limit: MOST_ITEMS,
        status: belongs ? 'all' : undefined,
        pinned: group === 'pinned' || undefined,
      })
    : { ...(await project.session.browse({ group, limit: MOST_ITEMS })), notices: [] };
  const offered = belongs ? rows.filter(belongs) : rows;
  return { found: offered.map((row) => ({ project, row })), notices };
}

function itemOf({ project, row }: Found, namesProject: boolean): Item {
  const facts = [
    KIND_LOOKS[row.kind].singular,
    row.scope === 'user' ? 'all projects' : namesProject && project.label,
    // The passage needs the room. All that came with one import has the same age.
    !row.passage && (row.importedFrom ?? formatAge(row.updatedAt, new Date())),
    ...marksOf(row),
    row.evidence,
    row.passage,
  ];
  return {
    label: `$(${iconOf(row).id}) ${inert(captionOf(row))}`,
    detail: inert(facts.filter(Boolean).join(' · ')),
    alwaysShow: true,
    memory: { project, id: row.id },
  };
}

function note(icon: string, text: string): Item {
  return { label: `$(${icon})`, description: inert(text), alwaysShow: true };
}
