import { ERROR_CODE } from './alarms';

/** What a line says, apart from where and when it was said. */
export interface Terms {
  /** By term, how much it tells one error from another. */
  weights: Map<string, number>;
  total: number;
  /** Quoted names and ports. Errors that differ in these are different errors. */
  subjects: string[];
}

const WEIGHT = { common: 0.25, word: 1, code: 1.5, longCode: 3 };
export const CODE_WEIGHT = WEIGHT.code;

const EMPTY_WORDS = new Set(
  `a an and are as at be been by for from has have in is it its of on or that the this to was were when while with
  err error errors exception fail failed fails failing failure fatal npm code redacted localhost`.split(
    /\s+/,
  ),
);
/** The words that most errors are made of. */
const COMMON_WORDS = new Set(
  `no not cannot can could unable find found such file directory module package named name command open read reading
  load resolve import imported require missing invalid unexpected expected received actual undefined null none type
  property properties value values object function argument defined does exist permission denied connect connection
  test tests build run running line token assert assertion equal strictly true false assignable attribute
  typeerror referenceerror syntaxerror valueerror keyerror attributeerror assertionerror importerror
  modulenotfounderror enoent eacces eperm err_assertion module_not_found err_module_not_found`.split(/\s+/),
);

const LOCATION = /\S+\.[a-z]{1,5}(?::\d+(?::\d+)?|\(\d+,\d+\))(?=:| - )/gi;
const FOLDERS = /[^\s'"`]*[/\\]/g;
const PORT = /(?:localhost:|\d\.\d+:|::1?:|\]:|\bport )(\d{2,5})\b/gi;
const QUOTED_NAME = /(?<!\w)['"`‘]([^\s'"`’]+)['"`’]/g;
const WORD = /[\p{L}\p{N}_]+(?:[.-][\p{L}\p{N}_]+)*/gu;
/** Counts, times, addresses and hashes change from run to run. */
const VOLATILE = /^(?:v?\d|(?=.*\d)[\da-f-]{7,}$|.$)/;

export function termsOf(line: string): Terms {
  const ports = [...line.matchAll(PORT)].map(([, port]) => `:${port}`);
  const text = line.replace(LOCATION, ' ').replace(FOLDERS, '');
  const weights = new Map(ports.map((port) => [port, WEIGHT.code]));
  for (const word of text.match(WORD) ?? []) {
    const term = word.toLowerCase();
    if (!EMPTY_WORDS.has(term) && !VOLATILE.test(term)) weights.set(term, weightOf(word));
  }
  const names = [...text.matchAll(QUOTED_NAME)].map(([, name = '']) => name.toLowerCase().match(WORD)?.[0]);
  const subjects = [...ports, ...names]
    .filter((name) => name !== undefined)
    .filter((name) => weights.has(name));
  return { weights, subjects, total: [...weights.values()].reduce((sum, weight) => sum + weight, 0) };
}

function weightOf(word: string): number {
  if (COMMON_WORDS.has(word.toLowerCase())) return WEIGHT.common;
  if (!ERROR_CODE.test(word)) return WEIGHT.word;
  return word.split('_').length > 2 ? WEIGHT.longCode : WEIGHT.code;
}
