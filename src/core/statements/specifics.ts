import { weightOf } from './alignment';
import type { Claim } from './claims';
import { type Statement, statementOf } from './statement';

/** The numbers, identifiers, paths, names and negations of the sources that a merged draft lost. */
export function droppedSpecifics(draft: string, sources: readonly string[]): string[] {
  const kept = statementOf(draft);
  return [...new Set(sources.flatMap((source) => specificsMissing(statementOf(source), kept)))];
}

/** As the source writes them. */
export function specificsMissing(source: Statement, draft: Statement): string[] {
  const missing = source.specifics.filter((term) => !draft.terms.has(term.key)).map((term) => term.text);
  return [...missing, ...denialsMissing(source, draft)];
}

export function denialsMissing(source: Statement, draft: Statement): string[] {
  if (source.denials.length === 0) return [];
  const denied = new Set(draft.denials.flatMap((claim) => [...claim.keys]));
  return source.denials.filter((claim) => !isStillDenied(claim, denied)).map((claim) => claim.denial ?? '');
}

/** A negation somewhere in the draft is not enough: it must be about the same thing. */
function isStillDenied({ focus, terms }: Claim, denied: ReadonlySet<string>): boolean {
  const about = focus.length > 0 ? focus : terms;
  const matter = about.filter((term) => weightOf(term) === 1);
  const needed = matter.length > 0 ? matter : about;
  return needed.filter((term) => denied.has(term.key)).length * 2 > needed.length;
}
