import type { Section } from './document';

const STEP =
  /^[^\p{L}\p{N}]{0,8}(?:(?:step|schritt|[ée]tape|paso|passo|etapa|stap|krok|шаг|ステップ|手順|步[骤驟]|단계) ?#?(\d{1,2})(?!\d|\.\d)|第?(\d{1,2}) ?(?:步|단계))/iu;
const NUMBERED = /^(\d{1,2})[.)] /;
/** Under any other heading, numbered ones are as often rules or parts. */
const OF_A_PROCEDURE =
  /\b(steps|step[ -]by[ -]step|(work)?flow|process|procedure|how to|quick ?start)\b|流程|手順/i;

/** Of a text that opens as `Step 2` does. */
export function stepNumberIn(text: string): number | undefined {
  const [, before, after] = STEP.exec(text.slice(0, 40).normalize('NFKC')) ?? [];
  return before || after ? Number(before ?? after) : undefined;
}

/** The subsections that count up as the steps of one procedure. */
export function stepsAmong({ heading, children }: Section): Section[] {
  const isProcedure = OF_A_PROCEDURE.test(heading);
  const numbers = children.map(
    (child) =>
      stepNumberIn(child.heading) ?? Number(isProcedure ? NUMBERED.exec(child.heading)?.[1] : undefined),
  );
  const [first, last] = [numbers.findIndex(Number.isInteger), numbers.findLastIndex(Number.isInteger)];
  const counted = numbers.filter(Number.isInteger);
  // What stands between two steps, such as "Step 2b" or a note, belongs to them.
  const rises = counted.every((number, index) => number >= (counted[index - 1] ?? 0));
  return first < last && rises ? children.slice(first, last + 1) : [];
}
