import { compareStatements } from '../statements/compare';
import { statementOf } from '../statements/statement';

/** Whether a title states what a rewrite took back. One that only names the subject stays true. */
export function isTitleOutdated(title: string, formerText: string, text: string): boolean {
  const [said, before, after] = [statementOf(title), statementOf(formerText), statementOf(text)];
  const gained = after.specifics.filter(({ key }) => !before.terms.has(key));
  const hasStaleSpecific = said.specifics.some(
    ({ key, dimension }) =>
      !after.terms.has(key) &&
      (before.terms.has(key) || (dimension && gained.some((term) => term.dimension === dimension))),
  );
  // A plain word counts only when taking it out was most of the edit, since any rewording loses some.
  const lost = [...before.terms.keys()].filter((key) => !after.terms.has(key));
  const hasReplacedWord = lost.filter((key) => said.terms.has(key)).length * 2 > lost.length;
  const contradicts = (other: string): boolean => compareStatements(title, other).relation === 'conflict';
  return hasStaleSpecific || hasReplacedWord || (contradicts(text) && !contradicts(formerText));
}
