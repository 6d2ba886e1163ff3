import { isTime } from '../dates';
import type { Filter } from './filter';
import { KINDS, type Kind } from './memory';

/** What a query asks for besides, or in place of, a search for its words. */
export interface Question {
  /** The newest memories that pass this filter. */
  newest?: Pick<Filter, 'kind' | 'since' | 'until'>;
  /** Where work stopped. */
  checkpoint?: boolean;
  /** Whether a search for its words is wanted too, and where its matches go. */
  search?: 'first' | 'last';
}

const LONGEST_QUESTION = 200;
const LONGEST_TIME = 4;

const SEARCH: Question = { search: 'first' };

const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/));

/** Words that frame a question, and say nothing of its subject. */
const FRAME =
  wordSet(`a about am an and any are been can changed changes current currently did do does doing done during earlier far for from
  get give had happened has have here i in is it kind let list ll made make me my new now of on open our over please project s
  save saved should show since so stored summary tell that the there these things this to up us user ve was we were what when where which
  work worked working you`);
const EVERYTHING =
  wordSet(`* ** .* % all anything everything know known latest lately learn learned learnt memories newest
  recent recently remember remembered`);
const LEFT_OFF = /\b(le(ave|ft) (\w+ )?off|where (did )?(we|i|you|work) stop(ped)?)\b/;
const RESUMING =
  /\b(where (were|was|are) (we|i)|(were|was) (we|i|you) (doing|working)|(last|previous) (session|conversation|time)|next( steps?)?|resume|continue|status|progress|hand ?off|catch (me |us )?up)\b/;

/** Reads only questions that it understands word for word. Any other is a search. */
export function readQuestion(query: string, givenKind?: Kind): Question {
  if (query.length > LONGEST_QUESTION) return SEARCH;
  const text = query.toLowerCase().replace(/[?!,'’"]|\.(?=\s|$)/g, ' ');
  const { time, words } = withoutTime(wordsIn(text));
  const isFrame = (rest: string): boolean => wordsIn(rest).every((word) => FRAME.has(word));
  const phrase = words.join(' ');
  if (LEFT_OFF.test(phrase)) {
    const hasSubject = !isFrame(phrase.replace(LEFT_OFF, '').replace(/pick|last/, ''));
    return { checkpoint: true, search: hasSubject ? 'last' : undefined };
  }
  // A word or two, such as "status" or "user claims", may as well be a subject.
  const mayBeSubject = words.length <= 2 && /[a-z]/.test(phrase) && !time && !givenKind;
  if (!time && RESUMING.test(phrase) && isFrame(phrase.replace(RESUMING, '')))
    return { checkpoint: true, search: mayBeSubject ? 'first' : undefined };

  const telling = words.filter((word) => !FRAME.has(word));
  const [kind, ...otherKinds] = new Set(telling.filter((word) => !EVERYTHING.has(word)).map(kindNamed));
  const isUnderstood = telling.every((word) => EVERYTHING.has(word) || kindNamed(word));
  const clashes = otherKinds.length > 0 || (kind && givenKind && kind !== givenKind);
  if (!isUnderstood || clashes || (!time && telling.length === 0 && query.trim())) return SEARCH;
  const isOneDay = time && /^(yesterday|\d{4}-\d\d-\d\d)$/.test(time) && !words.includes('since');
  return {
    newest: { kind, since: time, until: isOneDay ? time : undefined },
    search: mayBeSubject && telling.length === 1 ? 'first' : undefined,
  };
}

function wordsIn(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

function kindNamed(word: string): Kind | undefined {
  return /^decided?$/.test(word) ? 'decision' : KINDS.find((kind) => word === kind || word === `${kind}s`);
}

/** Takes out the longest run of words that is a time. A bare amount such as "30 days" is more likely a subject. */
function withoutTime(words: readonly string[]): { time?: string; words: string[] } {
  for (let length = LONGEST_TIME; length > 0; length--) {
    for (let start = 0; start + length <= words.length; start++) {
      const time = words.slice(start, start + length).join(' ');
      const isPast = /\b(today|yesterday|this|last|past|ago)\b/.test(time) || words[start - 1] === 'since';
      const isAskedAbout = /^\d{4}-/.test(time) && words.length > 1;
      if ((isPast || isAskedAbout) && isTime(time)) return { time, words: words.toSpliced(start, length) };
    }
  }
  return { words: [...words] };
}
