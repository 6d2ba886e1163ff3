/** How sure a search is of a memory. A loose match is on the subject, but may not answer the question. */
export type Match = 'close' | 'loose';

/** Absent where no search was made, as in a brief. */
export interface Graded {
  match?: Match;
}

export function isLoose({ match }: Graded): boolean {
  return match === 'loose';
}

const MOST_LEADING = 3;

export const NOTHING_CLOSE = 'Nothing clearly answers this. These are loose matches:';

/** The ids of the loose matches that get one line each: all but the few that lead the answer. */
export function trailingLoose(results: readonly (Graded & { id: string })[]): Set<string> {
  const firstClose = results.findIndex((result) => !isLoose(result));
  const leading = firstClose < 0 ? MOST_LEADING : Math.min(firstClose, MOST_LEADING);
  return new Set(
    results
      .slice(leading)
      .filter(isLoose)
      .map(({ id }) => id),
  );
}
