import { diffWordsWithSpace } from 'diff';

/** Unchanged text, and the replacement that follows it. */
export interface DiffRun {
  same: string;
  removed: string;
  added: string;
}

const MOST_EDITS = 1_000;

/** Neighbouring changed words make one run, which reads better than words that alternate. */
export function diffRuns(before: string, after: string): DiffRun[] {
  const parts = diffWordsWithSpace(before, after, { maxEditLength: MOST_EDITS });
  if (!parts) return [{ same: '', removed: before, added: after }];
  let run: DiffRun = { same: '', removed: '', added: '' };
  const runs = [run];
  for (const [index, { value, added, removed }] of parts.entries()) {
    const isGap = value === ' ' && index < parts.length - 1;
    if (added) run.added += value;
    else if (removed) run.removed += value;
    else if (index === 0) run.same = value;
    else if (isGap) {
      run.removed += value;
      run.added += value;
    } else {
      run = { same: value, removed: '', added: '' };
      runs.push(run);
    }
  }
  return runs;
}
