/** Keeps weights steady in a small store, where one text in three does not make a word common. */
const IMAGINED_TEXTS = 20;

/** The weight of a word, by how many texts there are and how many of them hold it. */
export function rarityAmong(texts: number, holders: number): number {
  return Math.log(1 + (texts + IMAGINED_TEXTS) / (Math.max(1, holders) + 0.5));
}
