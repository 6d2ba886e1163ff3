import { stopwords as dutch } from '@orama/stopwords/dutch';
import { stopwords as english } from '@orama/stopwords/english';
import { stopwords as french } from '@orama/stopwords/french';
import { stopwords as german } from '@orama/stopwords/german';
import { stopwords as italian } from '@orama/stopwords/italian';
import { stopwords as portuguese } from '@orama/stopwords/portuguese';
import { stopwords as russian } from '@orama/stopwords/russian';
import { stopwords as spanish } from '@orama/stopwords/spanish';

export const ENGLISH_STOP_WORDS: ReadonlySet<string> = new Set([...english, 'a']);

/** Some of these are good English words ("die", "pod", "final"), so they are dropped from foreign text only. */
export const FOREIGN_STOP_WORDS: ReadonlySet<string> = new Set(
  [dutch, french, german, italian, portuguese, russian, spanish].flat(),
);

const SAMPLE_LENGTH = 2000;

/** Whether the English model can be expected to understand a text. Jargon and code count as English. */
export function looksEnglish(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH).normalize('NFKC').toLowerCase();
  if (!isMostlyLatin(sample)) return false;

  // Only words that stand alone, since pieces of paths and identifiers say nothing about the language.
  const words = sample.match(/(?<=^|[\s¿¡])[\p{L}']{2,}(?=[,.?!:;]?(?:\s|$))/gu) ?? [];
  const distinct = [...new Set(words)];
  const native = distinct.filter((word) => ENGLISH_STOP_WORDS.has(word)).length;
  const foreign = distinct.filter(
    (word) => !ENGLISH_STOP_WORDS.has(word) && (FOREIGN_STOP_WORDS.has(word) || /[^a-z']/.test(word)),
  ).length;
  return foreign < 2 || foreign <= native || foreign < new Set(sample.split(/\s+/)).size / 6;
}

function isMostlyLatin(sample: string): boolean {
  if (!/[^\s -~]/.test(sample)) return /[a-z]/.test(sample);
  return (sample.match(/\p{sc=Latin}/gu)?.length ?? 0) > (sample.match(/\p{L}/gu)?.length ?? 0) * 0.7;
}
