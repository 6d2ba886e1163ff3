import { MooringError } from '../../core/errors';
import { type Change, updateOf } from '../../core/journal/entry';
import { isSameAgent, oneNameOf } from '../../core/memory/agent-names';
import {
  checkpointText,
  DIGEST_CHARACTERS,
  DIGEST_TAG,
  digestLines,
  isDigest,
  isOpenHandoff,
  isOwnCheckpoint,
  type WorkState,
} from '../../core/memory/checkpoints';
import { newMemoryId } from '../../core/memory/ids';
import { Intake } from '../../core/memory/intake';
import type { Link, Memory, ScopedMemory } from '../../core/memory/memory';
import { planSuperseding } from '../../core/memory/revision';
import { runGit } from '../../platform/git';
import { currentBranch } from '../../store/projects/checkout';
import { type Context, requireProject } from '../context';
import { draftMemory, type Remembered } from '../memories/remember';
import type { RememberOutcome } from '../memories/repeat';
import { write } from '../memories/writing';
import { inForce } from '../reading/selecting';
import { isVisibleTo } from '../stores';

export interface CheckpointInput extends WorkState {
  /** The agent that should take over, which makes this a handoff. */
  to?: string;
  source?: string;
}

/** Records where work stands on this branch, in place of the last such record. */
export async function checkpoint(
  context: Context,
  { to, source, ...progress }: CheckpointInput,
): Promise<Remembered> {
  const { root, git } = requireProject(context).checkout;
  if (!progress.done.trim() || !progress.next.trim()) {
    throw new MooringError(
      'invalid',
      'A checkpoint needs both what is done and what comes next. Fill in the empty one.',
    );
  }
  const intake = new Intake();
  const recipient = intake.line('recipient', to);
  const handoffTo = recipient && oneNameOf(recipient);
  const draft: Memory = {
    ...(await draftMemory(
      context,
      { text: checkpointText(progress), kind: 'checkpoint', certainty: 'observed', scope: 'project', source },
      intake,
    )),
    // Work in progress is meant to change its files, and the next checkpoint must be free to replace this one.
    anchors: [],
    review: 'unreviewed',
    handoffTo,
    state: handoffTo ? 'open' : undefined,
    commit: git && (await runGit(root, ['rev-parse', '--verify', '--quiet', 'HEAD']))?.trim(),
  };
  const { outcome, memory } = await write<RememberOutcome>(context, { scope: 'project' }, (writeInfo) => {
    const earlier = checkpointsOnBranch(context);
    const replaced = earlier.filter((other) => !isDigest(other) && isReplacedBy(other, draft));
    const twin = repeatedBy(context, draft, replaced);
    if (twin) return { action: 'checkpoint', changes: [], result: { outcome: 'existing', memory: twin } };
    const saved = {
      ...draft,
      links: replaced.map(({ id }): Link => ({ relation: 'supersedes', target: id })),
    };
    const rolledUp = saved.status === 'active' ? planDigest(replaced, earlier.findLast(isDigest), saved) : [];
    return {
      action: 'checkpoint',
      changes: [
        { type: 'create', memory: saved },
        ...planSuperseding(saved, undefined, writeInfo),
        ...rolledUp,
      ],
      result: { outcome: 'created', memory: { ...saved, scope: 'project' } },
    };
  });
  return {
    id: memory.id,
    outcome,
    memory,
    redacted: intake.redacted,
    notices: intake.notices,
  };
}

/** The checkpoint that says just the same, if saving `draft` would replace no other. */
function repeatedBy(context: Context, draft: Memory, replaced: readonly Memory[]): ScopedMemory | undefined {
  const fields = ['kind', 'status', 'branch', 'commit', 'handoffTo', 'state'] as const;
  return context.stores
    .of('project')
    .memories.withText(draft.text)
    .find(
      (twin) =>
        fields.every((field) => twin[field] === draft[field]) &&
        (twin.author.alias ?? twin.author.name) === draft.author.name &&
        isVisibleTo(twin, context.actor) &&
        (twin.status === 'proposed' || (replaced.length === 1 && replaced[0]?.id === twin.id)),
    );
}

/** Oldest first, with digests and handoffs. */
export function checkpointsOnBranch(context: Context): ScopedMemory[] {
  const branch = context.project && currentBranch(context.project.checkout);
  return context.stores
    .select({ ...inForce(context), kinds: ['checkpoint'] }, 'project')
    .filter((memory) => isOwnCheckpoint(memory) && memory.branch === branch);
}

/** A handoff waits for its recipient, unless that is who writes now, or is being written to again. */
function isReplacedBy(earlier: Memory, next: Memory): boolean {
  if (!isOpenHandoff(earlier)) return true;
  return [next.handoffTo, next.author.name].some((name) => isSameAgent(name, earlier.handoffTo));
}

function planDigest(replaced: readonly Memory[], digest: Memory | undefined, next: Memory): Change[] {
  const withoutDate = (line: string): string => line.slice(line.indexOf(': '));
  const lines = replaced.flatMap(digestLines).filter((line) => !digest?.text.includes(withoutDate(line)));
  if (lines.length === 0) return [];
  const text = [digest?.text, ...lines].join('\n');
  if (digest?.review === 'unreviewed' && text.length <= DIGEST_CHARACTERS)
    return updateOf(digest, { text, confirmedAt: next.createdAt });
  const { handoffTo: _to, state: _state, commit: _commit, source: _source, ...common } = next;
  const heading = 'Failures and decisions from earlier checkpoints:';
  return [
    {
      type: 'create',
      memory: {
        ...common,
        id: newMemoryId(),
        text: [heading, ...lines].join('\n'),
        tags: [DIGEST_TAG],
        links: [],
      },
    },
  ];
}
