import { keywordsOf } from './keywords';

/** Texts that are further apart in meaning are on different subjects, even if nothing is nearer. */
export const LEAST_SUBJECT_COSINE = 0.5;

/** How much of the shorter text two must share to be taken for one subject. */
export const SHARE_OF_WORDS = {
  /** For lack of a vector. */
  least: 0.25,
  /** Whatever their vectors say. It holds a long row of like corrections together. */
  decisive: 0.5,
};

export interface Near {
  key: string;
  nearness: number;
}

/** The nearest in meaning to one text, other than these. */
export type NearestTo = (key: string, besides: readonly string[]) => Near | undefined;

/**
 * The texts on one subject with this one. A subject starts with two that are each other's nearest. A third joins if
 * it is the nearest to them and one of them is the nearest to it, and so on.
 */
export function subjectOf(key: string, nearestTo: NearestTo): string[] {
  const path = [key];
  let next = nearestTo(key, []);
  for (; next && !path.includes(next.key); next = nearestTo(next.key, [])) path.push(next.key);
  if (!next) return [];
  const members = path.slice(-2);
  for (;;) {
    const [outsider] = members.flatMap((member) => nearestTo(member, members) ?? []).sort(byNearness);
    if (!outsider || !members.includes(nearestTo(outsider.key, [])?.key ?? '')) break;
    members.push(outsider.key);
  }
  return members.includes(key) ? members.filter((member) => member !== key) : [];
}

export function byNearness(left: Near, right: Near): number {
  return right.nearness - left.nearness;
}

/** For each of `others`, how much of the shorter text it shares with `text`. Rare words weigh more. */
export function sharesOfWords(
  text: string,
  others: readonly string[],
  raritiesOf: (keywords: string[]) => ReadonlyMap<string, number>,
): number[] {
  if (others.length === 0) return [];
  const [ours, theirs] = [keywordsOf(text), others.map(keywordsOf)];
  const rarities = raritiesOf([...new Set([...ours, ...theirs.flat()])]);
  const weigh = (keywords: readonly string[]): number =>
    keywords.reduce((sum, keyword) => sum + (rarities.get(keyword) ?? 0), 0);
  return theirs.map((keywords) => {
    const shared = keywords.filter((keyword) => ours.includes(keyword));
    return shared.length < 2 ? 0 : weigh(shared) / Math.min(weigh(ours), weigh(keywords));
  });
}
