import * as vscode from 'vscode';
import { headline } from '../../core/text';
import type { CHECKS } from '../../protocol/board';
import type { Handlers } from '../../protocol/dispatch';
import { askAndRunChecks, cancelChecks, runningChecks } from '../brief/checks';
import { inert } from '../ui/inert';
import { showInfo } from '../ui/notify';
import type { PanelContext } from './panel';

export const CHECK_HANDLERS: Handlers<typeof CHECKS, PanelContext> = {
  checkOffers: (_, { project }) => project.session.checkOffers(),
  runningChecks: async (_, { project }) => runningChecks(project),
  cancelChecks: async (_, { project }) => cancelChecks(project),

  async addCheck(input, { project }) {
    await project.session.addCheck(input);
  },

  async runChecks({ names }, { project }) {
    await askAndRunChecks(project, names);
  },

  async removeCheck({ name }, { project: { session } }) {
    const { entryId } = await session.removeCheck(name);
    if (entryId)
      showInfo(`Removed the check ${name}.`, { Undo: () => session.undo({ entryIds: [entryId] }) });
  },

  async supportWithCheck({ name }, { project: { session } }) {
    const claims = await session.list({ kind: 'claim' });
    if (claims.length === 0) return showInfo('There is no claim yet. Add one under Columns first.');
    const picked = await vscode.window.showQuickPick(
      claims.map((claim) => ({ label: inert(headline(claim)), description: claim.label, id: claim.id })),
      { placeHolder: `Which claim does the check ${name} support?`, matchOnDescription: true },
    );
    if (picked) await session.supportWithCheck({ name, claim: picked.id });
  },
};
