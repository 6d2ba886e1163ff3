import { uniqueBy } from '../core/collections';
import type { Match } from '../core/memory/match';
import { byScore, type Candidate, fuse } from './candidates';
import type { WordMatches } from './text/word-matches';

export interface SearchHit {
  id: string;
  /** From 0 to 1. */
  score: number;
  match: Match;
}

// No threshold tells a paraphrase from a question that has no answer, so hits are graded instead of cut.

/** Of words and meaning together, whatever the other candidates have. */
const STRENGTH = { close: 0.4, loose: 0.1 };
/** The share of a question that a text must hold where there is no cosine. */
const BY_WORDS = { close: 0.45, onSubject: 0.27, loose: 0.12 };
/** What shared words add to the cosine of unrelated texts: "guitar tabs" lands near "indent with tabs". */
const SHARED_WORD_LIFT = 0.2;
/** One text can come near by accident. This many that come almost as near put a question in the store's field. */
const CROWD = { size: 5, margin: 0.07 };
/** Lifts the text with the very identifier asked for above those that only have its parts. */
const EXACT_BONUS = 0.3;
const LEADING_HITS = 5;
const PLACES_FOR_NAMES = 3;

/** The hits among the candidates, best first. None if the question is about something else. */
export function grade(
  candidates: readonly Candidate[],
  query: WordMatches,
  { limit, storeSize }: { limit: number; storeSize: number },
): SearchHit[] {
  const chance = cosineByChance(storeSize);
  const graded = candidates.map(({ document: { id, slot }, score, coverage, cosine }) => {
    const names = query.namesHeld(slot);
    const holdsAll = query.holdsAll(slot);
    const [strength, bars] = cosine === undefined ? [coverage, BY_WORDS] : [fuse(coverage, cosine), STRENGTH];
    const isClose = holdsAll || strength >= bars.close;
    const isEvident = isClose || names.length > 0;
    return {
      id,
      names,
      score: holdsAll && names.length > 0 ? score + (1 - score) * EXACT_BONUS : score,
      match: isClose ? ('close' as const) : ('loose' as const),
      isOnSubject:
        isEvident ||
        (cosine === undefined
          ? coverage >= BY_WORDS.onSubject
          : cosine - SHARED_WORD_LIFT * coverage >= chance),
      isHit: isEvident || strength >= bars.loose,
    };
  });
  const fairlyNear = candidates.filter(({ cosine = 0 }) => cosine >= chance - CROWD.margin);
  if (fairlyNear.length < CROWD.size && !graded.some(({ isOnSubject }) => isOnSubject)) return [];
  const hits = uniqueBy(graded.filter(({ isHit }) => isHit).sort(byScore), ({ id }) => id);
  return withPlacesForNames(hits, limit).map(({ id, score, match }) => ({ id, score, match }));
}

/** The more texts there are, the nearer the nearest unrelated one comes. */
function cosineByChance(storeSize: number): number {
  return Math.max(0.24, 0.13 + 0.06 * Math.log10(storeSize));
}

/** However many texts resemble the rest of the question, the best holder of each of its names comes near the top. */
function withPlacesForNames<Hit extends { score: number; names: readonly string[] }>(
  hits: readonly Hit[],
  limit: number,
): Hit[] {
  const leading = hits.slice(0, Math.min(LEADING_HITS, Math.ceil(limit / 2)));
  const seen = new Set(leading.flatMap(({ names }) => names));
  const others = hits.slice(leading.length);
  const named = others
    .filter(({ names }) => names.filter((name) => !seen.has(name) && seen.add(name)).length > 0)
    .slice(0, PLACES_FOR_NAMES);
  const lifted = named.map((hit) => ({ ...hit, score: others[0]?.score ?? hit.score }));
  return [...leading, ...lifted, ...others.filter((hit) => !named.includes(hit))].slice(0, limit);
}
