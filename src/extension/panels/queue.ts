import { asksIfStillTrue } from '../../core/upkeep/review';
import type { Handlers } from '../../protocol/dispatch';
import type { QUEUE } from '../../protocol/triage';
import { describeTidied } from '../upkeep/upkeep';
import { MENDING_HANDLERS, requireSavedCode } from './mending';
import type { PanelContext } from './panel';

let turn = 0;

export const QUEUE_HANDLERS: Handlers<typeof QUEUE, PanelContext> = {
  ...MENDING_HANDLERS,
  slice: ({ digest }, { project }) => project.slice(digest),

  async load({ types }, { project }) {
    return { turn, ...(await project.list('review', { types })) };
  },

  async decide({ decisions }, { project }) {
    const confirmed = decisions.filter(
      ({ item, choice }) => asksIfStillTrue(item.type) && choice === 'approve',
    );
    await requireSavedCode(
      project,
      confirmed.flatMap(({ item }) => item.ids),
    );
    return { ...(await project.session.triage(decisions)), turn: ++turn };
  },

  async undo({ entryIds }, { project }) {
    const { kept } = await project.session.undo({ entryIds });
    return { kept };
  },

  async scan(_, { project, upkeep, report }) {
    return describeTidied(await upkeep.tidy(project, report));
  },

  async stopScan(_, { upkeep }) {
    upkeep.stop();
  },
};
