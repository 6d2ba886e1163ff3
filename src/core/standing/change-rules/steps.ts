import type { CodeLine } from './code-lines';
import { EXITS, hasToken, isTelling } from './code-tokens';
import type { CodeComparison, Suspicion } from './comparison';

/** One or two lines that gave way to others. In a longer stretch, the step has mostly moved into a helper. */
const MAX_EDITS_OF_A_SWAP = 4;
const IMPORT = /^(?:import|from|use) /;
const CHECK_FOR_NOTHING =
  /\bif\W{0,3}(?:!|not\b)|\b(?:nil|null|none|undefined|err|len|length|(?:is_?)?empty)\b/i;
const FAILURE = /throw|raise|err/i;

/** A step or a guard is gone, with all that it named. */
export function removedStep(code: CodeComparison): Suspicion | undefined {
  const { edits, focus } = code;
  if (!code.hasFewEdits) return undefined;
  const addsNothing = edits.every(({ added }) => added.length === 0);
  const gainsNothing = !edits.some(({ gained }) => gained.some(isTelling));
  const steps = edits.filter(({ before, after, lost }) => {
    if (!before || IMPORT.test(before.text)) return false;
    if (!lost.some(isTelling) && !hasToken(lost, ...EXITS)) return false;
    if (addsNothing && code.isShort) return !after || hasToken(lost, '(', '&&', '||');
    if (after || lost.filter(isTelling).length < before.tokens.filter(isTelling).length) return false;
    return gainsNothing ? focus.isNear(before) : edits.length <= MAX_EDITS_OF_A_SWAP && focus.isOn(before);
  });
  return steps.length > 0 ? { reason: 'a step or a check was removed', edits: steps } : undefined;
}

/** The statement says "always" or "only", and a new `if` leaves early or goes round what it is about. */
export function addedException(code: CodeComparison): Suspicion | undefined {
  if (!code.wording.allowsNoException || !code.hasFewEdits || !code.isShort) return undefined;
  const edits = code.edits.filter(({ before }) => !before);
  const guard = edits.find(({ gained }) => hasToken(gained, 'if', 'unless'))?.after;
  if (!guard || CHECK_FOR_NOTHING.test(guard.text)) return undefined;
  // A check that fails loudly is no way round.
  if (edits.some(({ after }) => FAILURE.test(after?.text ?? ''))) return undefined;
  const leaves = edits.some(({ gained }) => hasToken(gained, 'return', 'continue', 'break'));
  if (!leaves && !wrapsWhatIsStated(guard, code)) return undefined;
  return { reason: 'it has a new exception, where the text allows none', edits };
}

function wrapsWhatIsStated(guard: CodeLine, { before, after, focus }: CodeComparison): boolean {
  const wrapped = new Set(after.filter(({ parent }) => parent === guard).map(({ text }) => text));
  return before.some((line) => wrapped.has(line.text) && focus.hasCue(line));
}
