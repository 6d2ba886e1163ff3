import { type AssessedMemory, detailsOf } from '../memory/memory';

const FILLER = new Set(
  'a an the is are be we you our it its this that to of in for please always should must remember note'.split(
    ' ',
  ),
);
const WORD = /[\p{L}\p{N}_]+(?:['’./-][\p{L}\p{N}_]+)*[+#]*|[<>=!]=?/gu;

/** The words that carry meaning, in order. Negations, numbers and names are all among them. */
function gistOf(memory: AssessedMemory): string {
  const text = [
    memory.label ?? '',
    memory.title ?? '',
    memory.text,
    ...detailsOf(memory).map(([, value]) => value),
  ].join(' ');
  const words =
    text
      .toLowerCase()
      .replace(/!(?!\S)/g, '')
      .match(WORD) ?? [];
  return words.filter((word) => !FILLER.has(word)).join(' ') || text;
}

/**
 * Drops the candidates that only say again what an earlier one, or an included one, says. Nearness in
 * meaning is not enough for that: a statement and its opposite are near.
 */
export function withoutRedundant(
  candidates: readonly AssessedMemory[],
  included: readonly AssessedMemory[],
): AssessedMemory[] {
  const said = new Set(included.map(gistOf));
  return candidates.filter((memory) => {
    const gist = gistOf(memory);
    return !said.has(gist) && said.add(gist);
  });
}
