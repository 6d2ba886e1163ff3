import type { Advice } from '../../core/journal/records';
import type { AssessedMemory } from '../../core/memory/memory';
import { statementOf } from '../../core/standing/statement';
import { isFaithfulCorrection } from '../../core/upkeep/correction';
import type { Store } from '../../store/store';
import type { Context } from '../context';
import { write } from '../memories/writing';
import { assessCheckable } from '../reading/assess';
import { inForce } from '../reading/selecting';
import { adviceBasis, adviceKey, adviceOn, type CodeDiff, diffsUnder, hasChangeUnder } from './advice';
import {
  type ChangeVerdict,
  type Consultation,
  changeQuestion,
  LONGEST_JUDGED_TEXT,
  type ModelVerdict,
} from './verdicts';

/** Up to `most` questions about changes that no model has read yet, the outdated first. The answers only advise. */
export async function changeConsultations(
  context: Context,
  store: Store,
  most: number,
): Promise<Consultation[]> {
  if (most <= 0) return [];
  const unread = (await assessCheckable(context, store.memories.select(inForce(context))))
    .filter((memory) => hasChangeUnder(memory) && statementOf(memory).length <= LONGEST_JUDGED_TEXT)
    .filter((memory) => !adviceOn(context, memory))
    .sort((left, right) => Number(right.standing === 'outdated') - Number(left.standing === 'outdated'));
  const consultations: Consultation[] = [];
  for (const memory of unread) {
    if (consultations.length === most) break;
    const basis = adviceBasis(context, memory);
    const diffs = await diffsUnder(context, memory);
    if (diffs.length === 0 && !memory.findings.some(({ mention }) => mention)) continue;
    const { prompt, read } = changeQuestion(memory, diffs);
    const apply = (answer: string): Promise<void> =>
      write(context, { scope: store.scope }, ({ find }) => {
        const advice = { basis, ...adviceFrom(read(answer), memory, diffs) };
        // A memory that was purged meanwhile must not come back in the model's words.
        const changes = find(memory.id)
          ? store.records.changeTo('advice', adviceKey(memory.id, basis), advice)
          : [];
        return {
          action: 'scan',
          changes: changes.map((change) => ({ ...change, about: [memory.id] })),
          result: undefined,
        };
      });
    consultations.push({ prompt, apply });
  }
  return consultations;
}

/** Nonsense is noted too, so that the same question is not paid for again. */
function adviceFrom(
  answer: ModelVerdict<ChangeVerdict> | undefined,
  { text, findings }: AssessedMemory,
  diffs: readonly CodeDiff[],
): Omit<Advice, 'basis'> {
  if (!answer) return { opinion: '' };
  const { verdict, sure, reason, draft } = answer;
  const view = verdict === 'holds' ? 'is still true' : 'is no longer true';
  const opinion =
    `A language model ${sure ? 'says' : 'thinks, but is not sure,'} that it ${view}. ${reason}`.trim();
  if (verdict === 'holds') return { opinion };
  const shown = {
    messages: findings.map(({ message }) => message),
    lines: diffs.flatMap(({ lines }) => lines),
  };
  const isFaithful = draft !== undefined && isFaithfulCorrection(draft, text, shown);
  return { opinion, isSurelyFalse: sure, ...(isFaithful && { draft }) };
}
