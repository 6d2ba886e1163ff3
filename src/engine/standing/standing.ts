import { uniqueBy } from '../../core/collections';
import type { AnchorCheck } from '../../core/memory/anchor';
import type { ScopedMemory } from '../../core/memory/memory';
import { type Finding, type StandingReport, withReplacements } from '../../core/standing/standing';
import { bearsOnStanding } from '../../core/standing/statement';
import type { Context } from '../context';

const MOST_FINDINGS = 10;

/** By memory, whether what it states holds in this working tree. `checks` are those of its anchors. */
export async function standingsOf(
  { project }: Context,
  memories: readonly ScopedMemory[],
  checks: ReadonlyMap<string, readonly AnchorCheck[]>,
): Promise<Map<string, StandingReport>> {
  const reports = new Map<string, StandingReport>();
  if (!project) return reports;
  // A user-wide memory is about no project, whatever its words happen to name in this one.
  const ours = memories.filter(({ scope }) => scope === 'project');
  const summaries = await project.mentions.check(ours, checks);
  for (const memory of ours) {
    const { holding = 0, outdated = [], files = [] } = summaries.get(memory.id) ?? {};
    const own = [...(checks.get(memory.id) ?? []).entries()].filter(
      ([, { anchor, isLeftOut }]) => !isLeftOut && bearsOnStanding(anchor, memory),
    );
    if (own.length + holding + outdated.length === 0) continue;
    const findings: Finding[] = outdated.map(({ message, text, replacement }) => ({
      message,
      mention: text,
      replacement,
    }));
    for (const [anchorIndex, check] of own) {
      const judgement = await project.changes.judge(memory, check);
      if (judgement) findings.push({ ...judgement, anchorIndex });
    }
    const isEdited = own.some(([, { state }]) => state === 'changed');
    const corrected = withReplacements(
      memory.text,
      outdated.filter(({ index }) => index < memory.text.length),
    );
    reports.set(memory.id, {
      standing: findings.length > 0 ? 'outdated' : isEdited ? 'edited' : 'holds',
      findings: uniqueBy(findings, ({ message }) => message).slice(0, MOST_FINDINGS),
      correctedText: corrected === memory.text ? undefined : corrected,
      mentionedFiles: files,
    });
  }
  return reports;
}
