import * as vscode from 'vscode';
import { nameOf } from '../../core/board/cards';
import { isVisible } from '../../core/board/visibility';
import { messageOf, unlessNotFound } from '../../core/errors';
import { formatLink } from '../../core/memory/links';
import type { Link } from '../../core/memory/memory';
import { BOARD } from '../../protocol/board';
import { dispatcher } from '../../protocol/dispatch';
import { onDidRunChecks } from '../brief/checks';
import { watch } from '../code/drift-monitor';
import { runMemoryCommand } from '../commands/command';
import type { MemoryRef } from '../projects';
import { throttled } from '../ui/throttle';
import { CHECK_HANDLERS } from './board-checks';
import { MENDING_HANDLERS } from './mending';
import { openBeside } from './navigation';
import type { PanelContext, PanelHost } from './panel';

const TREE_DELAY_MS = 1_000;

/** Whether the board last showed a run or a visibility, which a change to any file can bear on. */
let dependsOnTree = false;

export const BOARD_HOST: PanelHost = {
  title: 'Board',
  watch(refresh) {
    const soon = throttled(refresh, TREE_DELAY_MS);
    const files = watch(
      '**/*',
      ({ path }) => dependsOnTree && !/\/\.git\/(?!index$)/.test(path) && soon.request(),
    );
    return vscode.Disposable.from(soon, files, onDidRunChecks(refresh));
  },
  dispatch: dispatcher<typeof BOARD, PanelContext>(BOARD, {
    ...MENDING_HANDLERS,
    ...CHECK_HANDLERS,
    link: ({ id, ...link }, { project }) => setLink({ project, id }, link, true),
    unlink: ({ id, ...link }, { project }) => setLink({ project, id }, link, false),
    setPlans: (plans, { project }) => project.session.setPlans(plans),

    openFile: ({ path, line }, { project, column }) => openBeside(project.uriOf(path), line, column),

    async load(_, { project }) {
      const board = await project.session.board();
      dependsOnTree = isVisible(board.visibility) || board.checks.some(({ run }) => run);
      return board;
    },

    async summaries({ ids }, { project }) {
      const found = await Promise.all(ids.map((id) => project.session.summary(id).catch(unlessNotFound)));
      return found.filter((summary) => summary !== undefined);
    },

    async create({ kind, fields: { text = '', ...fields }, tie }, { project }) {
      const links = tie?.direction === 'out' ? [formatLink({ ...tie, target: tie.other })] : [];
      const { id, outcome, memory, notices } = await project.session.remember({
        ...fields,
        kind,
        text,
        links,
      });
      if (outcome === 'existing') notices.unshift(`${nameOf(memory)} says this already.`);
      if (tie?.direction === 'in') {
        // The card is saved by now, so its form must close whatever becomes of the link.
        await setLink({ project, id: tie.other }, { relation: tie.relation, target: id }, true).catch(
          (error) => notices.push(`Not linked: ${messageOf(error)}`),
        );
      }
      return { id, notices };
    },

    async revise({ id, changes, previousText }, { project }) {
      const { notices } = await project.session.revise({ ...changes, id, previousText });
      return { id, notices };
    },

    confirm: ({ id }, { project }) => runMemoryCommand('confirm', { project, id }),
    archive: ({ id }, { project }) => runMemoryCommand('archive', { project, id }),

    async acknowledge({ id }, { project }) {
      await project.session.revise({ id, state: 'acknowledged' });
    },

    async export(_, { project }) {
      await vscode.commands.executeCommand('mooring.exportBoard', { root: project.root });
    },
  }),
};

/** Starts from the links as they are now, which an agent may have added to since the panel last heard. */
async function setLink(
  { project: { session }, id }: MemoryRef,
  link: Link,
  isWanted: boolean,
): Promise<void> {
  const links = new Set((await session.show(id)).links.map(formatLink));
  if (isWanted) links.add(formatLink(link));
  else links.delete(formatLink(link));
  await session.revise({ id, links: [...links] });
}
