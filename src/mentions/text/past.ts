// What a text names as gone, or as not to be used, does not outdate it by being gone.

const PAST = new RegExp(
  String.raw`(?<![\w./-])(?:${[
    'removed|deleted|renamed|replaced|replaces|moved|dropped|retired|deprecated|migrated|switched|superseded',
    'rejected|reverted|abandoned|gone|old|legacy|obsolete|former|formerly|previously|originally|historically',
    'was|were|had|no longer|any ?more|(?<!is |are |be )used to|to be (?:removed|deleted)|(?:does|do)(?: not|n.t) exist',
  ].join('|')})(?![\w/-])`,
  'i',
);
/** From here on, a sentence about a change speaks of what came of it. */
const OUTCOME = /\b(?:(?<!used )to|into|by|with|now|instead(?! of)|favou?r of|so|use)\b|→|->/gi;
const RULED_OUT =
  /\b(?:(?:never|not|don.t|avoid|stop)\s+(?:re-?)?(?:us(?:e|ing)|add|create|import|introduce|call|bring)\w*|instead of|rather than|there is no)\b|[,(—] ?not\b|❌/i;
const HISTORY_HEADING =
  /\b(change ?log|history|release notes|recent (changes|updates)|what.s new|migrat(ion|ing) (from|guide|notes)|removed|deprecated|legacy|alternatives|considered options|symptoms?)\b|^#+\s+\[?v?\d+\.\d+\.\d+|\b20\d\d-\d\d-\d\d\b/i;
const PAST_STATUS =
  /^[#*\s>-]{0,8}status\b[\s*:"'_~]{0,12}(?:accepted~~\s*)?(superseded|deprecated|rejected|obsolete|archived)/im;

export function isAboutThePast(words: string): boolean {
  return PAST.test(words) || RULED_OUT.test(words);
}

/** Where a sentence starts to speak of the present: 0, its length, or after the "to" of "moved x to y". */
export function presentFrom(prose: string, written: string): number {
  const arrow = /`\s*(?:→|->)\s*`/.exec(written);
  const cue = PAST.exec(prose) ?? RULED_OUT.exec(prose);
  if (!cue) return arrow ? arrow.index + 1 : 0;
  const outcome = [...prose.matchAll(OUTCOME)].findLast(({ index }) => index >= cue.index + cue[0].length);
  const isChange = !/^(was|were|had|used to|previously|formerly|originally)$/i.test(cue[0]);
  if (!outcome || isAboutThePast(prose.slice(outcome.index))) return prose.length;
  return isChange || /now|so/i.test(outcome[0]) || /\b(moved|renamed|replaced)\b/i.test(prose)
    ? outcome.index
    : prose.length;
}

export function isHistoryHeading(line: string): boolean {
  return HISTORY_HEADING.test(line);
}

/** A decision record that says of itself that it is no longer in force. */
export function isPastRecord(text: string): boolean {
  return PAST_STATUS.test(text.slice(0, 1_500));
}
