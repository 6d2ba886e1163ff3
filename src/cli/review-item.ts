import { diffArrays } from 'diff';
import { describeActor } from '../core/memory/actors';
import { headline, oneLine, shorten } from '../core/text';
import { CHOICE_LABELS } from '../core/upkeep/review';
import type { ReviewedMemory, ReviewItem } from '../engine/upkeep/review';
import { style } from './style';

const CONTEXT_CHARACTERS = 60;

/** One item of `mooring review`: why it waits, its memories, and what can be done about it. */
export function describeItem(item: ReviewItem): string {
  const { key, type, why, memories, draft, findings = [], correction, advice, sourceLine } = item;
  const [first] = memories;
  const { approve, reject } = CHOICE_LABELS[type];
  const proposed = type === 'merge' ? draft : first?.pending?.fields.text;
  const choices = [
    ...(correction && !sourceLine ? ['correct: Accept Correction'] : []),
    `approve: ${approve}`,
    reject ? `reject: ${reject}` : 'keep ID: pick a side',
  ];
  return [
    `${style.strong(type)} ${findings.length > 0 ? 'It may no longer be true.' : oneLine(why)}`,
    ...memories.map(
      (memory) =>
        `  ${style.id(memory.id)} ${lineOf(memory)} ${style.quiet(`- ${describeActor(memory.author)}`)}`,
    ),
    ...findings.flatMap(({ message, lines = [] }) => [
      fact('because', message),
      ...lines.map((line) => `    ${oneLine(line)}`),
    ]),
    advice && !why.includes(advice.opinion) && fact('advice', advice.opinion),
    type === 'proposed' && first?.source && fact('from', first.source),
    proposed && fact('would be', shorten(proposed, 400)),
    correction &&
      fact(
        correction.by === 'model' ? "a language model's correction" : 'correction',
        wordDiff(first?.text ?? '', correction.text),
      ),
    sourceLine && fact('mend it in', `${sourceLine.path}:${sourceLine.line}`),
    style.quiet(`  ${oneLine(key)}  ${choices.join('; ')}`),
  ]
    .filter(Boolean)
    .join('\n');
}

/** What an agent wrote may be approved on this line alone, so the targets of its links stay in sight. */
function lineOf(memory: ReviewedMemory): string {
  return memory.origin ? headline(memory, 200) : shorten(memory.title ?? memory.text, 200);
}

function fact(label: string, value: string): string {
  return `  ${style.quiet(`${label}:`)}  ${oneLine(value)}`;
}

/** As `git diff --word-diff` writes it. Every change is shown, and only what stays is cut short. */
function wordDiff(before: string, after: string): string {
  const words = (text: string): string[] => text.split(/(\s+)/);
  return diffArrays(words(oneLine(before)), words(oneLine(after)))
    .map(({ value, added, removed }) => {
      const text = value.join('');
      if (added) return `{+${text}+}`;
      if (removed) return `[-${text}-]`;
      return text.length > 3 * CONTEXT_CHARACTERS
        ? `${text.slice(0, CONTEXT_CHARACTERS)}…${text.slice(-CONTEXT_CHARACTERS)}`
        : text;
    })
    .join('');
}
