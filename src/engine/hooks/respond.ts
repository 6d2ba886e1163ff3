import type { HookEvent } from '../../clients/hooks/event';
import { harmless } from '../../core/replies/harmless';
import { type Context, requireProject } from '../context';
import { settings } from '../settings';
import { type Cues, cuesFor, happeningIn } from './cues';
import type { Indexer } from './index/indexer';
import { Answer } from './inject';
import { captures } from './screen';
import { advance, withSessionState } from './session-state';
import type { Happening } from './watch/due-files';
import { outdatedByAgent, takeBaseline } from './watch/sweep';
import { readWatch } from './watch/watch-state';

export interface Means {
  indexers: { project: Indexer; user: Indexer };
  /** Those that screening found, if it could. */
  cues?: Cues;
  guidance?: string;
  /** Adds a text to the agent's context. */
  say(text: string): void;
}

/** Does what a moment of a conversation calls for. */
export async function respond(context: Context, event: HookEvent, means: Means): Promise<void> {
  const chosen = settings(context);
  const { moment } = event;
  if (chosen.hooks === 'off') return;
  if (moment.type === 'compact' || moment.type === 'stop') {
    if (moment.type === 'compact')
      await withSessionState(context.home, event, async (state) => advance(state, event, context.clock()));
    if (captures(event, chosen)) await capture(context, event);
    return;
  }
  const happening = happeningIn(requireProject(context).checkout.root, moment);
  const text = await answer(context, event, happening, means);
  if (text) means.say(harmless(text));
  await means.indexers.project.save();
  await takeBaseline(context, (await means.indexers.project.current()).head, happening);
}

async function answer(
  context: Context,
  event: HookEvent,
  happening: Happening,
  means: Means,
): Promise<string> {
  const { moment } = event;
  const { storeFolder: folder, view } = requireProject(context);
  const { project, user } = means.indexers;
  const outdated =
    moment.type === 'tool'
      ? await outdatedByAgent(context, (await project.current()).head, happening)
      : undefined;
  return withSessionState(context.home, event, async (state) => {
    const now = context.clock();
    advance(state, event, now);
    const answer = new Answer(context, state);
    if (moment.type === 'start') {
      const occasion = moment.emptied ? 'After compaction or clearing' : 'Session start';
      await answer.brief(event.subagent ? 'Sub-agent start' : occasion, means.guidance);
      return answer.text;
    }
    // First, since the brief would give the same memories with less.
    if (outdated) answer.outdated(outdated);
    if (state.owesBrief) await answer.brief('After compaction', means.guidance);
    const { prompt, files, fix } =
      means.cues ??
      (await cuesFor(event, happening, {
        indexes: [await project.current(), await user.current()],
        watch: readWatch({ folder, view }),
        told: state.told,
        now,
        assetsDir: context.assetsDir,
      }));
    if (fix) await answer.fix(fix);
    if (prompt) await answer.aboutPrompt(prompt);
    if (files) await answer.aboutFiles(files, occasionOf(happening));
    return answer.text;
  });
}

function occasionOf({ moment, read }: Happening): string {
  return moment.type === 'edit' ? 'Before editing' : read.length > 0 ? 'Reading' : 'After editing';
}

async function capture(context: Context, event: HookEvent): Promise<void> {
  // Loaded late: the other events hold up the user, and need none of it.
  const capturing = await import('./capture');
  await withSessionState(context.home, event, async (state) => {
    if (event.moment.type === 'compact') await capturing.checkpointBeforeCompaction(context, event);
    await capturing.capture(context, state, event);
  });
}
