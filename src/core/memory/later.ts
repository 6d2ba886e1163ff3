import type { Graded } from './match';
import type { AssessedMemory } from './memory';

type Ranked = AssessedMemory & Graded & { score: number };

/**
 * Moves each memory in front of the earlier ones on its subject, where it takes their score and grade. What has to
 * stay behind is quoted beneath them anyway.
 */
export function laterFirst<Result extends Ranked>(ranked: readonly Result[]): Result[] {
  const waiting = new Set(ranked);
  const ordered: Result[] = [];
  const place = (memory: Result, { score, match }: Ranked): void => {
    if (!waiting.delete(memory)) return;
    const grade = { ...memory, score, ...(match && { match }) };
    for (const other of ranked.filter((candidate) => waiting.has(candidate))) {
      const passed = [memory, ...ranked.slice(0, ranked.indexOf(other)).filter((one) => waiting.has(one))];
      if (goesBefore(other, memory, passed)) place(other, grade);
    }
    ordered.push(grade);
  };
  for (const memory of ranked) place(memory, memory);
  return ordered;
}

function goesBefore(other: Ranked, memory: Ranked, passed: readonly Ranked[]): boolean {
  if (other.standing === 'outdated' || other.fromBranch) return false;
  if (isLater(other, memory)) return isApproved(other) || !passed.some(isApproved);
  return isLater(memory, other) && isApproved(other) && !isApproved(memory);
}

function isLater({ id }: Ranked, than: Ranked): boolean {
  return than.later.some((later) => later.id === id);
}

function isApproved({ review }: Ranked): boolean {
  return review === 'approved';
}
