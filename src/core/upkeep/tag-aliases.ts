import { distance } from 'fastest-levenshtein';

export interface AliasProposal {
  from: string;
  to: string;
}

/** In shorter words, one letter is too often the whole difference: `react` and `redact`. */
const SHORTEST_FOR_TYPO = 8;

export function aliasKey({ from, to }: AliasProposal): string {
  return [from, to].sort().join(' ');
}

/** Tags that differ only in separators, a plural or one slip of a letter. The rarer one gives way. */
export function proposeAliases(uses: ReadonlyMap<string, number>): AliasProposal[] {
  const byUse = [...uses].sort(
    ([left, leftUses], [right, rightUses]) => rightUses - leftUses || left.localeCompare(right),
  );
  const keptByForm = new Map<string, string>();
  const longFormsByOpening = new Map<string, string[]>();
  const proposals: AliasProposal[] = [];
  for (const [tag] of byUse) {
    const form = plainForm(tag);
    const isLongWord = form.length >= SHORTEST_FOR_TYPO && !/\d/.test(form);
    const relatives = (isLongWord && longFormsByOpening.get(form.slice(0, 2))) || [];
    const to = keptByForm.get(relatives.find((other) => distance(form, other) <= 1) ?? form);
    if (to) {
      proposals.push({ from: tag, to });
      continue;
    }
    keptByForm.set(form, tag);
    if (isLongWord) longFormsByOpening.set(form.slice(0, 2), [...relatives, form]);
  }
  return proposals;
}

function plainForm(tag: string): string {
  return tag
    .replace(/(?<!\d)[-_./]|[-_./](?!\d)/g, '')
    .replace(/(?<=...)ies$/, 'y')
    .replace(/(?<=..[^s])(?<!http)s$/, '');
}
