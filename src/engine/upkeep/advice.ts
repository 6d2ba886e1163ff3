import { digestOf } from '../../core/digest';
import type { Advice } from '../../core/journal/records';
import { lineDiff } from '../../core/line-diff';
import type { AnchorCheck } from '../../core/memory/anchor';
import type { AssessedMemory } from '../../core/memory/memory';
import { bearsOnStanding, statementOf } from '../../core/standing/statement';
import { currentPlace } from '../../core/trust/warnings';
import type { Context } from '../context';

/** What happened to one piece of anchored code. */
export interface CodeDiff {
  place: string;
  /** Redacted. */
  lines: string[];
}

const CONTEXT_LINES = 6;

export function hasChangeUnder({ standing }: AssessedMemory): boolean {
  return standing === 'outdated' || standing === 'edited';
}

/** Stands for this text over this code. Committing, or an edit elsewhere in the file, leaves it the same. */
export function adviceBasis({ project }: Context, memory: AssessedMemory): string {
  const code = changedAnchors(memory).map(({ anchor, now }) => {
    const file = now && project?.tree.read(now.path);
    return [anchor.fingerprint, file?.textOf(now?.lines) ?? file?.digest];
  });
  const mentions = memory.findings.flatMap(({ mention, replacement }) =>
    mention ? [[mention, replacement]] : [],
  );
  return digestOf([statementOf(memory), code, mentions]);
}

export function adviceKey(id: string, basis: string): string {
  return `${id} ${basis}`;
}

/** What a model said about the change under a memory, if it saw the text and the code that this worktree has. */
export function adviceOn(context: Context, memory: AssessedMemory): Advice | undefined {
  if (!hasChangeUnder(memory)) return undefined;
  const key = adviceKey(memory.id, adviceBasis(context, memory));
  return context.stores.of(memory.scope).records.get('advice', key);
}

/** Leaves out code whose former state is not known, and what is not text. */
export async function diffsUnder({ project }: Context, memory: AssessedMemory): Promise<CodeDiff[]> {
  const diffs: CodeDiff[] = [];
  for (const check of changedAnchors(memory)) {
    const { before, after = check.now ? undefined : '' } = (await project?.tree.compare(check.anchor)) ?? {};
    const lines = before === undefined || after === undefined ? [] : lineDiff(before, after, CONTEXT_LINES);
    if (lines.length > 0) diffs.push({ place: currentPlace(check), lines });
  }
  return diffs;
}

function changedAnchors(memory: AssessedMemory): AnchorCheck[] {
  return memory.checks.filter(
    ({ anchor, state }) => (state === 'changed' || state === 'missing') && bearsOnStanding(anchor, memory),
  );
}
