import { formatLink } from '../../core/memory/links';
import { dispatcher } from '../../protocol/dispatch';
import { MEMORY_PAGE } from '../../protocol/memory-page';
import { runMemoryCommand } from '../commands/command';
import { MENDING_HANDLERS } from './mending';
import type { PanelContext, PanelHost } from './panel';

export const MEMORY_PAGE_HOST: PanelHost = {
  title: 'Memory',
  opensBeside: true,
  dispatch: dispatcher<typeof MEMORY_PAGE, PanelContext>(MEMORY_PAGE, {
    ...MENDING_HANDLERS,
    load: ({ id }, { project }) => project.session.inspect(id),
    related: ({ id }, { project }) => project.session.related(id),

    async revise({ id, changes: { details, ...changes } }, { project }) {
      const { notices } = await project.session.revise({ id, ...changes, ...details });
      return { notices };
    },

    confirm: ({ id }, { project }) => runMemoryCommand('confirm', { project, id }),
    showOnBoard: ({ id }, { project }) => runMemoryCommand('openBoard', { project, id }),
    share: ({ id, isShared }, { project }) =>
      runMemoryCommand(isShared ? 'share' : 'unshare', { project, id }),

    async pin({ id, pinned }, { project }) {
      await project.session.pin(id, pinned);
    },

    async archive({ id }, { project }) {
      await project.session.archive(id);
    },

    async restore({ id }, { project }) {
      await project.session.restore(id);
    },

    async supersede({ id, laterId }, { project }) {
      const { links } = await project.session.show(laterId);
      await project.session.revise({ id: laterId, links: [...links.map(formatLink), `supersedes:${id}`] });
    },

    async keepBoth({ id, laterId }, { project }) {
      await project.session.revise({ id, holdsWith: [laterId] });
    },

    async decide({ id, decision, version }, { project }) {
      await project.session[decision](id, version);
    },
  }),
};
