import { lexicon } from '../statements/lexicon/lookup';

const LENGTH = { fewestWords: 3, mostCharacters: 400 };

const JOKE =
  /\b(?:lol|lmao|rofl|ha(?:ha)+|he(?:he)+|jk|kidding|joking|sarcasm)\b|(?:^|\s)(?:\/s|[:;]-?[)DP])(?:\s|$)|[😀-😏😛-😝🙃🙄🤣🤡🤪💀]/iu;
const PASSING =
  /\b(?:for now|right now|just now|for the (?:moment|time being|demo|rest of)|at the moment|today|tonight|tomorrow|yesterday|temporar\w+|this (?:once|time|one|pr|commit|branch|task|ticket|change|fix|session|chat|conversation|run|morning|afternoon|week|sprint)|next week|at some point|some ?day|eventually|(?:by|this|next|until) (?:mon|tues|wednes|thurs|fri|satur|sun)day|yet|until (?:i|we|you)|while (?:i|we|you)|when you(?:'re| are) (?:done|finished)|in a (?:minute|bit|sec|hurry)|remind me|i'm (?:still|about|going to|out|off|away)|(?:said|from|mentioned) earlier|above)\b/i;
const UNSURE =
  /\b(?:maybe|perhaps|probably|possibly|might|likely|seems?|i (?:think|guess|wonder|suspect|suppose)|not sure|what if|should we|could be|hypothetically)\b/i;
/** It leans on words that are not part of it. */
const DANGLING =
  /^(?:i(?! (?:\w+ly |much )?(?:prefer|always|never|use|want|like|chose|chosen|decided|went|opted|settled|picked)|'ve)|it|its|ours|mine|that|this(?! (?:repo|project|codebase|team|service|app|package))|these|those|they|he|she|you(?:'re| are| were| said))\b|^(?:\S+ ){1,4}(?:it|that|this|these|those|them)(?: again| way| one| here)?(?:[,.!]|$| (?:because|since|like)\b)|\b(?:like (?:this|that)|option (?:\d|[a-d]|one|two|three)|the (?:first|second|third|last|other|former|latter)(?: one| option| approach|,| because)|(?:this|that) (?:file|function|line|test|one|approach)|your (?:suggestion|plan|idea|version|approach))\b/i;
/** Code, a path, a version, or a capital inside a sentence. */
const NAME = /`|\w[_./]\w|[a-z]\d|\d\.\d|[A-Z]{2}|[a-z][A-Z]|[a-z,] (?!I\b)[A-Z]/;
const LONG_QUOTATION = /["“](?:[^\s"“”]+ ){5}[^"“”]*["”]/;

export function isJoking(message: readonly string[]): boolean {
  return message.some((sentence) => JOKE.test(sentence));
}

/** Asked, guessed, quoted, or meant for the moment. */
export function isFleeting(sentence: string): boolean {
  return /[?:]$/.test(sentence) || [PASSING, UNSURE, LONG_QUOTATION].some((sign) => sign.test(sentence));
}

/** What lasts is nearly always about something with a name. */
export function namesSomething(words: string): boolean {
  const isTool = (word: string): boolean =>
    lexicon()
      .senseOf(word, false)
      .families.some(({ kind }) => kind === 'choice');
  return NAME.test(words) || (words.toLowerCase().match(/[a-z][\w-]+/g) ?? []).some(isTool);
}

/** Whether a reader who was not there can understand it. */
export function standsAlone(statement: string): boolean {
  return (
    statement.length <= LENGTH.mostCharacters &&
    statement.split(/\s+/).length >= LENGTH.fewestWords &&
    !statement.includes('\ufffd') &&
    !DANGLING.test(statement)
  );
}

/** With a full stop, and a capital unless it opens with what may be a name in code. */
export function asSentence(words: string): string {
  const text = words.trim().replace(/(?<![\s,;.!])[\s,;.!]+$/, '');
  const opensPlainly =
    /^(?:the|an?|let's|we(?:'\w+)?|our|i|all|every|always|never|don't|do|use|stop|in|on|when|before|after|run|no|only)\s/;
  return `${opensPlainly.test(text) ? text.charAt(0).toUpperCase() + text.slice(1) : text}.`;
}
