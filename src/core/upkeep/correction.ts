import type { AssessedMemory } from '../memory/memory';
import { numbersInText, valueOfLiteral } from '../standing/numbers';
import type { Finding } from '../standing/standing';
import { statementOf } from '../standing/statement';
import { statementOf as readStatement } from '../statements/statement';

/** A new text for a memory. Only a person who has seen it applies it. */
export interface Correction {
  text: string;
  by: 'rules' | 'model';
  /** It answers only some of the findings, so the memory stays outdated. */
  isPartial: boolean;
}

/** The rules' text comes first, since it rests on history and not on a guess. */
export function correctionOf(memory: AssessedMemory, modelsDraft?: string): Correction | undefined {
  const { correctedText } = memory;
  if (correctedText) return { text: correctedText, by: 'rules', isPartial: leftByRules(memory).length > 0 };
  return modelsDraft ? { text: modelsDraft, by: 'model', isPartial: false } : undefined;
}

/** The findings that the rules' corrected text does not answer. An anchor whose code is gone is simply dropped. */
export function leftByRules(memory: AssessedMemory): Finding[] {
  const { findings, checks } = memory;
  const besidesText = statementOf({ ...memory, text: '' });
  const isReplaced = ({ mention = '', replacement }: Finding): boolean =>
    replacement !== undefined && !besidesText.includes(mention);
  const replaced = findings.filter(isReplaced).flatMap(({ mention }) => mention ?? []);
  return findings.filter((finding) => {
    const check = checks[finding.anchorIndex ?? -1];
    if (!check) return !isReplaced(finding);
    // The place is left out: a file that was renamed may also have changed in what the text states.
    const reason = finding.message.split(' has changed: ')[1] ?? '';
    return check.state !== 'missing' && !replaced.some((words) => reason.includes(words));
  });
}

interface Shown {
  /** The findings' messages. */
  messages: readonly string[];
  /** Lines of a diff. */
  lines: readonly string[];
}

/** It drops only numbers and names that the change took away, and adds only such as the change shows. */
export function isFaithfulCorrection(draft: string, text: string, { messages, lines }: Shown): boolean {
  const removed = [...messages, ...lines.filter((line) => line.startsWith('-'))].join('\n');
  const present = [...messages, ...lines.filter((line) => !line.startsWith('-'))].join('\n');
  return draft !== text && isAccountedFor(text, draft, removed) && isAccountedFor(draft, text, present);
}

/** Whether each number and name of `text` is in `other` too, or in `code`. */
function isAccountedFor(text: string, other: string, code: string): boolean {
  const values = new Set([
    ...numbersInText(other).flatMap(({ values }) => values),
    ...(code.match(/\d[\d_]*(\.\d+)?/g) ?? []).map(valueOfLiteral),
    ...numbersInText(code).flatMap(({ values }) => values),
  ]);
  const words = `${other}\n${code}`.toLowerCase();
  const names = readStatement(text).specifics.filter(({ shape }) => shape !== 'number');
  return (
    numbersInText(text).every((number) => number.values.some((value) => values.has(value))) &&
    names.every((name) => words.includes(name.text.toLowerCase()))
  );
}
