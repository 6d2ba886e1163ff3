import type { AssessedMemory } from '../../core/memory/memory';
import { isSourcePassage } from '../../core/standing/statement';
import { correctionOf } from '../../core/upkeep/correction';
import type { Mending } from '../../core/upkeep/mending';
import type { Context } from '../context';
import { adviceOn, hasChangeUnder } from './advice';

export function mendingOf(context: Context, memory: AssessedMemory): Mending {
  const { findings } = memory;
  if (!hasChangeUnder(memory)) return { findings };
  const { opinion, isSurelyFalse = false, draft } = adviceOn(context, memory) ?? {};
  return {
    findings,
    correction: correctionOf(memory, draft),
    advice: opinion ? { opinion, isSurelyFalse } : undefined,
    sourceLine: sourceLineOf(context, memory),
  };
}

/** The first line of its passage that names something outdated, or else the passage's first. */
function sourceLineOf({ project }: Context, memory: AssessedMemory): Mending['sourceLine'] {
  const anchorIndex = memory.checks.findIndex(({ anchor }) => isSourcePassage(anchor, memory));
  const { path, lines } = memory.checks[anchorIndex]?.now ?? {};
  if (path === undefined) return undefined;
  const passage = project?.tree.read(path)?.textOf(lines)?.split('\n') ?? [];
  const offset = passage.findIndex((line) =>
    memory.findings.some(({ mention }) => mention && line.includes(mention)),
  );
  return { anchorIndex, path, line: (lines?.start ?? 1) + Math.max(0, offset) };
}
