import { MooringError } from '../../core/errors';
import type { Anchor } from '../../core/memory/anchor';
import { Intake } from '../../core/memory/intake';
import type { AssessedMemory } from '../../core/memory/memory';
import { planRevision, requirePerson } from '../../core/memory/revision';
import { versionOf } from '../../core/memory/version';
import { leftByRules } from '../../core/upkeep/correction';
import type { Context } from '../context';
import { type Anchoring, reanchor, withNamedFiles } from '../memories/anchoring';
import { latest, writeEntry } from '../memories/writing';
import { assessOne } from '../reading/assess';
import { mendingOf } from './mending';

export interface CorrectInput {
  id: string;
  /** The corrected text that the person saw. It is refused if another is offered by now. */
  text: string;
}

export interface Corrected {
  /** What to undo. */
  entryIds: string[];
  notices: string[];
}

/** Accepts the correction that is offered for one memory. What it does not answer stays outdated. */
export async function correct(context: Context, { id, text }: CorrectInput): Promise<Corrected> {
  requirePerson(context.actor, 'accept a correction');
  const memory = await assessOne(context, context.stores.require(id, context.actor));
  const { correction, sourceLine } = mendingOf(context, memory);
  if (sourceLine) {
    throw new MooringError(
      'refused',
      `${memory.id} was imported, and follows its file. Correct ${sourceLine.path}:${sourceLine.line} instead.`,
    );
  }
  const overtaken = new MooringError(
    'refused',
    `${memory.id} or its code has changed meanwhile. Look again, then decide.`,
  );
  if (correction?.text !== text) throw overtaken;
  const { scope } = memory;
  const intake = new Intake();
  const left = correction.isPartial ? leftByRules(memory) : [];
  const unanswered = left.flatMap(({ anchorIndex }) => anchorIndex ?? []);
  const anchors = await anchorsFor(memory, { text, unanswered }, { context, scope, intake });
  const reason = `Accepted the correction of ${correction.by === 'model' ? 'a language model' : 'the rules'}`;
  const { entryId } = await writeEntry(context, { scope, reason }, (writeInfo) => {
    const current = latest(context, memory);
    if (versionOf([current]) !== versionOf([memory])) throw overtaken;
    // Confirming would also vouch for the names that are still wrong.
    const confirmedAt = left.some(({ mention }) => mention) ? undefined : writeInfo.at;
    const changes = planRevision(current, { text: intake.text(text), anchors, confirmedAt }, writeInfo);
    return { action: 'revise', changes, result: undefined };
  });
  if (left.length > 0) intake.notice(`It is still outdated: ${left.map(({ message }) => message).join(' ')}`);
  return { entryIds: entryId ? [entryId] : [], notices: intake.notices };
}

/** On the code as it is now, but for those whose change the new text does not answer. */
async function anchorsFor(
  memory: AssessedMemory,
  { text, unanswered }: { text: string; unanswered: readonly number[] },
  anchoring: Anchoring,
): Promise<Anchor[]> {
  const anchors: Anchor[] = [];
  for (const [index, anchor] of memory.anchors.entries())
    anchors.push(...(unanswered.includes(index) ? [anchor] : await reanchor([anchor], anchoring)));
  return withNamedFiles(anchors, { text, formerText: memory.text }, anchoring);
}
