import { countMemories, formatNumber } from '../../core/text';
import { OUTCOMES, rememberIn, scopeOfWindow } from '../commands/saving';
import type { Project } from '../project';
import type { Projects } from '../projects';
import type { Found, Reply } from './reply';

type SlashCommand = (projects: Projects, text: string, reply: Reply) => Promise<void>;

const MOST_STALE = 15;

/** None of them asks a model. */
export const SLASH_COMMANDS: Record<string, SlashCommand> = { remember, brief, stale };

async function remember(projects: Projects, text: string, reply: Reply): Promise<void> {
  if (!text) return reply.say('Say what to remember, as in `/remember Prices are kept in cents`.');
  const project = await projects.current();
  if (!project) {
    reply.say('Not saved yet, because several projects are open.');
    return reply.stream.button({
      title: 'Choose a Project...',
      command: 'mooring.remember',
      arguments: [text],
    });
  }
  const { id, outcome, notices } = await rememberIn(project, { text, scope: scopeOfWindow() });
  reply.say(`${OUTCOMES[outcome]}:`);
  reply.list([await foundIn(project, id)], 'full');
  for (const notice of notices) reply.say(notice);
}

/** The pack that an agent would get, in its order, but laid out for a person. */
async function brief(projects: Projects, task: string, reply: Reply): Promise<void> {
  const all = await projects.all();
  for (const project of all) {
    if (all.length > 1) reply.title(project.label);
    const { text, omitted } = await project.session.contextPack({ task });
    if (!text) reply.say(task ? 'No memory is about that.' : 'Nothing is remembered yet.');
    // A line that is not indented starts a memory, a heading or a remark.
    for (const block of text.split(/\n(?=\S)/).filter(Boolean)) {
      const id = /^\[(m-\w+)\]/.exec(block)?.[1];
      if (id) reply.list([await foundIn(project, id)], 'full');
      else if (/^[^:\n]+:$/.test(block)) reply.heading(block.slice(0, -1));
      else if (!block.startsWith('Over budget:')) reply.say(block);
    }
    if (omitted > 0) reply.say(`${formatNumber(omitted)} more did not fit. The Memories view has them all.`);
  }
}

async function stale(projects: Projects, _text: string, reply: Reply): Promise<void> {
  const all = (await projects.all()).filter(({ root }) => root !== undefined);
  if (all.length === 0)
    return reply.say('No project is open, so there is no code to check memories against.');
  const found: Found[] = [];
  let total = 0;
  for (const project of all) {
    const page = await project.session.browse({ group: 'drifted', scope: 'project', limit: MOST_STALE });
    total += page.total;
    found.push(...(await Promise.all(page.rows.map(({ id }) => foundIn(project, id)))));
  }
  if (total === 0) return reply.say('No memory was found to be outdated.');
  reply.say(`The project no longer agrees with ${countMemories(total)}:`);
  reply.list(found, 'brief');
  if (total > found.length) {
    reply.stream.button({ title: `Show All ${formatNumber(total)}`, command: 'mooring.memories.focus' });
  }
}

async function foundIn(project: Project, id: string): Promise<Found> {
  return { project, memory: await project.session.show(id) };
}
