import { type DurableNote, LEAD_IN } from './finding';
import { asSentence, isFleeting, namesSomething, standsAlone } from './lasting';

const FAILURE =
  /\b(?:fail(?:s|ed|ing|ures?)?|errors?|exceptions?|crash\w*|hangs?|hung|hanging|tim(?:ed|es|ing) out|timeouts?|flak\w+|deadlock\w*|leak\w*|broke|panic\w*|segfault\w*|thr[eo]ws?|rejected|refused)\b/i;
const ERROR_NAME = /\b(?:E[A-Z]{4,}|[A-Z]\w+(?:Error|Exception)|[45]\d\ds?)\b/;
const CAUSE = /\b(?:because|caused by|due to|root cause|the cause|came from|comes from)\b/i;
const FIX =
  /\b(?:(?:fixed|solved|resolved) (?:\w+ ){0,2}(?:by|with)|the (?:fix|solution|workaround) (?:is|was)|(?:fixe[sd]|solve[sd]|resolve[sd]) (?:it|this|that|the \w+))\b|^(?:fix|solution|workaround):/i;
const UNFINISHED =
  /\b(?:let me|i'll|i will|would|should fix|could|try(?:ing)?|still|not (?:fixed|solved)|didn't (?:fix|help))\b/i;
/** A slip that was mended on the spot teaches nobody anything. */
const SLIP =
  /\b(?:typos?|misspel\w+|my (?:own |last |previous )?(?:mistake|change|edit|refactor)|i (?:had |just )?(?:forgot|missed|left|accidentally|introduced|renamed|removed|mistyped|wrote)|(?:missing|unused|stray|extra) (?:an? )?(?:import|semicolon|comma|brace|bracket|parenthesis|variable)|syntax error|off-by-one|snapshots?|at first|old (?:name|path|signature|value)|updat\w+ the (?:tests?|mocks?|imports?|assertions?|expect\w+))\b/i;
/** The agent is passing on what memory, a tool or a document told it. */
const HEARSAY =
  /\b(?:mooring|(?:from|in|per|project) memory|memory says|according to|(?:output|log|readme|docs?|comment|page) says|as you (?:asked|said))\b/i;

const CHOICE = /^(?:i|we)(?:'ve| have)? (?:chose|chosen|went with|decided|opted|settled on|picked)\b/i;
const ALTERNATIVE = /\b(?:over|instead of|rather than|against)\b/i;
const REASON = /\b(?:because|since|so that)\b/i;
const SMALL_CHOICE =
  /\b(?:nam(?:e|es|ing)|variable|(?:for|while) loop|ternary|early return|wording|readab\w+|reads? better|cleaner|shorter|tidier|clearer|here)\b|\b(?:because|since) (?:it|they) (?:was|were|\w+ed)\b/i;

/** How many sentences after the cause may hold the fix. */
const FIX_WITHIN = 2;

/** An error with its cause and its fix, or a choice between alternatives with its reason. */
export function findingsFromAgent(sentences: readonly string[]): DurableNote[] {
  if (sentences.some((sentence) => HEARSAY.test(sentence))) return [];
  const plain = sentences.map((sentence) => sentence.replace(LEAD_IN, ''));
  const decisions = plain.filter(
    (sentence) =>
      [CHOICE, ALTERNATIVE, REASON].every((sign) => sign.test(sentence)) &&
      namesSomething(sentence.split(REASON)[0] ?? '') &&
      !SMALL_CHOICE.test(sentence),
  );
  return [
    ...findingOf('lesson', lessonIn(plain)),
    ...decisions.flatMap((sentence) => findingOf('decision', [sentence])),
  ];
}

function lessonIn(sentences: readonly string[]): string[] {
  const namesFailure = (sentence = ''): boolean => FAILURE.test(sentence) || ERROR_NAME.test(sentence);
  const cause = sentences.findIndex(
    (sentence, index) =>
      CAUSE.test(sentence) && (namesFailure(sentence) || namesFailure(sentences[index - 1])),
  );
  if (cause < 0) return [];
  const fix = sentences.slice(cause, cause + 1 + FIX_WITHIN).find((sentence) => FIX.test(sentence));
  if (!fix) return [];
  const first = namesFailure(sentences[cause]) ? cause : cause - 1;
  const lesson = [...new Set([...sentences.slice(first, cause + 1), fix])];
  if (!lesson.some(namesSomething)) return [];
  return lesson.some((sentence) => SLIP.test(sentence) || UNFINISHED.test(sentence)) ? [] : lesson;
}

function findingOf(kind: DurableNote['kind'], sentences: readonly string[]): DurableNote[] {
  const [first] = sentences;
  if (!first || !standsAlone(first) || sentences.some(isFleeting)) return [];
  return [{ kind, text: sentences.map(asSentence).join(' '), by: 'agent', said: sentences.join(' ') }];
}
