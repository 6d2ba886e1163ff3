import { createInterface } from 'node:readline/promises';

/** Numbers the values at the terminal, and asks until the answer names some, all or none of them. */
export async function chooseSeveral<Value>(
  heading: string,
  values: readonly Value[],
  label: (value: Value) => string,
): Promise<Value[]> {
  console.error([heading, ...values.map((value, index) => `  ${index + 1}  ${label(value)}`)].join('\n'));
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  try {
    for (;;) {
      const answer = await terminal
        .question('Which ones? Numbers, "all", or Enter for none: ')
        .catch(() => '');
      if (/^\s*a(ll)?\s*$/i.test(answer)) return [...values];
      const numbers = new Set(answer.match(/[^\s,]+/g)?.map(Number));
      const chosen = values.filter((_, index) => numbers.has(index + 1));
      if (chosen.length === numbers.size) return chosen;
      console.error(`Give numbers from 1 to ${values.length}.`);
    }
  } finally {
    terminal.close();
  }
}
