/** The headings that an import puts before a statement, or a topic that its writer did: `Guide › Testing: `. */
const HEADINGS = /^[^\n]{1,260}?(?::\s+|：)(?=\S)/;
const CRUMB = ' › ';
/** Under such a heading, a statement would mislead by itself. So might one under a heading that we cannot read. */
const REVERSES =
  /\b(no|not|never|avoid\w*|anti\w*|bad|wrong|forbid\w*|prohibit\w*|deprecat\w*|reject\w*|pitfalls?|mistakes?|out of scope)\b|n['’]ts?\b|\bdonts?\b|[^ -~]/i;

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

/** For narrow lists, in which all the statements under one heading would look alike. */
export function withHeadingsLast(text: string): string {
  const prefix = HEADINGS.exec(text)?.[0];
  if (!prefix) return text;
  const [statement, headings] = [text.slice(prefix.length), prefix.replace(/[:：]\s*$/, '').split(CRUMB)];
  const from = headings.findIndex((heading) => REVERSES.test(heading));
  return from < 0 ? `${statement} · ${headings.at(-1)}` : `${headings.slice(from).join(CRUMB)}: ${statement}`;
}
