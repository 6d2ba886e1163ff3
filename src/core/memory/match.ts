/** How sure a search is of a memory. A loose match is on the subject, but may not answer the question. */
export type Match = 'close' | 'loose';

/** Absent where no search was made, as in a brief. */
export interface Graded {
  match?: Match;
}

export function isLoose({ match }: Graded): boolean {
  return match === 'loose';
}
