import type { Kind } from '../memory/memory';
import type { DurableNote } from './finding';
import { asSentence, isFleeting, isJoking, namesSomething, standsAlone } from './lasting';

const FILLER =
  /^(?:(?:ok(?:ay)?|also|and|but|so|oh|ah|hey|yes|yeah|right|great|good|thanks|btw|by the way|fyi|please|just|one more thing|important|again)\b[\s,:!—–-]+)+/i;
const OBJECTION =
  /^(?:(?:no+|nope|wrong|wait|stop|actually|ugh|correction|that's (?:wrong|not right|incorrect)|not quite)(?:\s*[,.:!—–]+|\s+-|$|(?= (?:we|don't|use|never)\b))\s*)+/i;

const REMEMBER =
  /^(?:(?:can you |i want you to )?remember|keep in mind|bear in mind|(?:don't|do not|never) forget|make a note(?= that|:)|note (?:this )?for (?:the future|later|next time)|for future reference|for next time|for the record)\b(?: (?:this|that)\b)?(?: for (?:the future|later|next time|future sessions))?[\s,:—–-]*/i;
const REMINISCING =
  /^(?:when (?:we|i|you)|how|what|why|where|who|the (?:time|bug|day|thing)|me|our (?:chat|talk))\b/i;
/** "Remember the last tab" names a thing, where "remember the cache is shared" says something. */
const IS_A_THING =
  /^remember (?:the|my|our|which|me) (?!.*\b(?:is|are|has|have|must|needs?|uses?|runs?|lives?|only|can't|doesn't)\b)/i;
const HABITUAL = /\b(?:always|never|whenever|every|each|any ?time|(?:before|after|when) \w+ing)\b/i;
const HENCEFORTH =
  /[\s,]{0,9}\b(?:from now on|from here on(?: out)?|going forward|in (?:the )?future(?=,| (?:always|never|please|use|don't)))\b[\s,]*/i;

const HOUSE = '(?:this|our) (?:repo(?:sitory)?|project|code ?base|team|monorepo)';
const IN_THIS_HOUSE = new RegExp(`\\b(?:(?:in|on|for|across) ${HOUSE}|anywhere|ever|as a rule)\\b`, 'i');
/** An order about how to work. "Always show the total" is the task at hand, and "always fails" a report. */
const WORK = `use run commit push force-push merge rebase squash amend deploy release publish edit modify change touch
  delete remove write add create put keep store log import export call mock test lint format check validate pin install
  upgrade hard-?code set name prefix wrap pass throw catch swallow sleep skip disable ask prefer include update
  regenerate build document escape trust expose share rely`;
const ORDER = new RegExp(
  `^(?:you (?:should|must) )?(?:always|never)(?:,? ever)? (?:${WORK.split(/\s+/).join('|')}) `,
  'i',
);
const CALLED_A_RULE =
  /\b(?:that's|it's|this is) (?:our|a|the) (?:hard |house |team )?(?:convention|rule|policy)\b/i;
const CUSTOM = new RegExp(
  `^(?:(?:in|on) ${HOUSE},? (?:we|all|every|always|never|use)\\b|we (?:always|never|only) (?!(?:had|got|did|saw|have|need|get|\\w+[^e]ed)\\b)|we (?:don't|do not) (?:use|allow|commit|mock|support)\\b|(?:we|${HOUSE}) uses? .+\\b(?:not|never|instead of|rather than|everywhere)\\b|(?:our|the|team|house) (?:convention|rule|policy)(?: here)?(?: is|:))`,
  'i',
);
const PREFERENCE = /^i (?:always |generally |strongly |much )?prefer (?!(?:to|not|the|your|it|this|that)\b)/i;
const PROHIBITION = /^(?:don't|do not|stop \w+ing|avoid)\b(?! (?:worry|bother|know|care|think|see))/i;
/** A reason that will still be true next month. */
const STANDING_REASON =
  /\b(?:(?:is|are|it's|they're|gets?) (?:auto-?|re)?(?:generated|vendored|deprecated|banned|overwritten|frozen)|we (?:always|never|use|don't use)|(?:project|repo) uses)\b/i;
const GENERAL_TRUTH = new RegExp(
  `^(?:we (?:use|keep|store|deploy|run|put|write|name|target|support)\\b|${HOUSE} \\w+s\\b|our \\w+|use (?!an? |the )\\S+(?: here)?,? (?:not|instead of) \\S+(?: everywhere)?$)|\\b(?:lives?|go(?:es)?|runs?|belongs?) .+, (?:not|never) `,
  'i',
);
const ONE_SPOT =
  /\b(?:line \d+|the (?:bug|error|problem|issue|typo|failure|button|failing \w+)|i (?:meant|said|asked))\b/i;

const CHOICE =
  /^(?:(?:let's|we'll|we will|we're going to|we should) (?:go with|use|stick (?:with|to)|stay (?:with|on)|switch to|move to|keep|adopt|drop|standardi[sz]e on)|(?:we|i)(?:'ve| have)? (?:decided|chose|settled on|agreed|picked|went with)|(?:we're|we are|i'm) (?:going with|sticking with|switching to|moving to|staying (?:on|with)|dropping)|go with|decision:)\s/i;
/** A choice that lasts is of something with a name, or was agreed. The others are steps of the work. */
const AGREED = /^(?:we(?:'ve| have)? (?:decided|agreed|settled|chose)|decision:)/i;
const REASON = /\b(?:because|since|so that|due to|given that|as (?:it|they|we))\b/i;
const EXPLANATION = /^(?:because|otherwise|the reason|(?:it|they)(?:'s|'re)? (?!(?:was|were|looks?)\b))/i;

interface Reading {
  kind: Kind;
  statement: string;
}

/** What the user asked to be remembered, laid down as a rule, put right for good, or decided with a reason. */
export function findingsFromUser(sentences: readonly string[]): DurableNote[] {
  if (isJoking(sentences)) return [];
  const findings: DurableNote[] = [];
  let objects = false;
  for (const [index, sentence] of sentences.entries()) {
    const opening = sentence.replace(FILLER, '');
    objects ||= OBJECTION.test(opening);
    const words = opening.replace(OBJECTION, '').replace(FILLER, '');
    const next = sentences[index + 1] ?? '';
    const reason = EXPLANATION.test(next) && !isFleeting(next) ? next : '';
    const isRequested =
      isBareRequest(next) || (sentences[index - 1]?.endsWith(':') && isBareRequest(sentences[index - 1]));
    const reading = isRequested ? asRequested(words) : read(words, reason, objects);
    if (!reading || isFleeting(sentence) || !standsAlone(reading.statement)) continue;
    findings.push({
      kind: reading.kind,
      text: [reading.statement, reason].filter(Boolean).map(asSentence).join(' '),
      by: 'user',
      said: `${sentence} ${reason}`.trim(),
    });
  }
  return findings;
}

/** "Remember that.", about the sentence beside it. */
function isBareRequest(sentence = ''): boolean {
  const words = sentence.replace(FILLER, '');
  return REMEMBER.test(words) && /^[.!]*$/.test(words.replace(REMEMBER, ''));
}

function read(words: string, reason: string, objects: boolean): Reading | undefined {
  if (REMEMBER.test(words)) {
    const statement = words.replace(REMEMBER, '');
    const isErrand = /^to /i.test(statement) || /forget (?!that)/i.test(words);
    if (REMINISCING.test(statement) || IS_A_THING.test(words) || (isErrand && !HABITUAL.test(statement)))
      return undefined;
    return asRequested(statement.replace(/^to /i, ''));
  }
  if (HENCEFORTH.test(words))
    return { kind: 'convention', statement: words.replace(HENCEFORTH, ' ').trim().replace(FILLER, '') };
  const whole = `${words} ${reason}`;
  if (CHOICE.test(words)) {
    const [choice = '', because = reason] = words.split(REASON);
    const lasts = AGREED.test(choice) || namesSomething(choice);
    return because && lasts ? { kind: 'decision', statement: words } : undefined;
  }
  if (PREFERENCE.test(words)) return { kind: 'preference', statement: words };
  const isRule =
    ORDER.test(words) ||
    CALLED_A_RULE.test(words) ||
    CUSTOM.test(words) ||
    (PROHIBITION.test(words) && (IN_THIS_HOUSE.test(words) || STANDING_REASON.test(whole)));
  if (isRule) return { kind: 'convention', statement: words };
  const corrects = objects && GENERAL_TRUTH.test(words) && !ONE_SPOT.test(words);
  return corrects
    ? { kind: /^(?:we|use) /i.test(words) ? 'convention' : 'fact', statement: words }
    : undefined;
}

function asRequested(statement: string): Reading {
  const isRule = HABITUAL.test(statement) || PROHIBITION.test(statement) || /\bmust\b/i.test(statement);
  return { kind: PREFERENCE.test(statement) ? 'preference' : isRule ? 'convention' : 'fact', statement };
}
