import * as vscode from 'vscode';
import { BRIEF } from '../../protocol/brief';
import { dispatcher } from '../../protocol/dispatch';
import { MENDING_HANDLERS } from './mending';
import type { PanelContext, PanelHost } from './panel';

export const BRIEF_HOST: PanelHost = {
  title: 'Resume Work',
  opensBeside: true,
  dispatch: dispatcher<typeof BRIEF, PanelContext>(BRIEF, {
    ...MENDING_HANDLERS,
    load: (_, { project }) => project.session.briefOutline(),

    async acknowledge({ id }, { project }) {
      await project.session.revise({ id, state: 'acknowledged' });
    },

    async copy(_, { project }) {
      await vscode.env.clipboard.writeText((await project.session.contextPack()).text);
    },

    async command({ name }, { project }) {
      await vscode.commands.executeCommand(`mooring.${name}`, { root: project.root });
    },
  }),
};
