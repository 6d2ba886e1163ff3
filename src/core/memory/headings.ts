/** The headings that an import puts before a statement, or a topic that its writer did: `Guide › Testing: `. */
const HEADINGS = /^[^\n]{1,260}?(?::\s+|：)(?=\S)/;
export const CRUMB = ' › ';

export function haveSameHeadings(left: string, right: string): boolean {
  const prefix = HEADINGS.exec(left)?.[0];
  return prefix !== undefined && right.startsWith(prefix);
}

/** The two texts without the headings that they share, if they share any. */
export function withoutSharedHeadings(left: string, right: string): [string, string] | undefined {
  const prefix = HEADINGS.exec(left)?.[0] ?? '';
  const crumbs = prefix.split(CRUMB).map((_, index, all) => all.slice(0, index).join(CRUMB) + CRUMB);
  const shared = [...crumbs.slice(1), prefix].findLast((start) => start !== '' && right.startsWith(start));
  return shared === undefined ? undefined : [left.slice(shared.length), right.slice(shared.length)];
}

/** Parts an imported text from its headings. Its key names them too, which tells their colons from the closing one. */
export function splitHeadings(text: string, key: string): { headings: string[]; statement: string } {
  const opening = text.slice(0, 300).split('\n', 1)[0] ?? '';
  const ends = [...opening.matchAll(/:(?: |$)|：/g)].map(({ index }) => index);
  const isInKey = (end: number, crumb: number): boolean =>
    key.includes(opening.slice(0, end).split(CRUMB).at(crumb) ?? '');
  // The last crumb may be the line that introduced a list, which is no part of the key.
  const end =
    ends.findLast((at) => isInKey(at, -1)) ??
    ends.find((at) => opening.slice(0, at).includes(CRUMB) && isInKey(at, 0));
  const statement = text.slice((end ?? 0) + 1).trim();
  return end && statement
    ? { headings: opening.slice(0, end).split(CRUMB), statement }
    : { headings: [], statement: text };
}
