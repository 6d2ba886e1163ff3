import { MooringError } from './errors';
import { formatNumber } from './text';

export const LIMITS = {
  textCharacters: 100_000,
  detailCharacters: 20_000,
  /** Titles, sources and reasons. */
  lineCharacters: 300,
  planCharacters: 1_000,
  tagCharacters: 60,
  anchorCharacters: 1_000,
  globCharacters: 100,
  globs: 30,
  checks: 30,
  checkSeconds: 86_400,
  tags: 30,
  anchors: 30,
  links: 100,
  otherWordings: 3,
  recallResults: 50,
  inspectedIds: 20,
  smallestBudget: 50,
  largestBudget: 20_000,
} as const;

export function requireLength(what: string, text: string, limit: number, remedy = 'Shorten it.'): void {
  if (text.length <= limit) return;
  throw new MooringError(
    'invalid',
    `The ${what} has ${formatNumber(text.length)} characters, and the limit is ${formatNumber(limit)}. ${remedy}`,
  );
}

export function requireCount(what: string, items: readonly unknown[], limit: number): void {
  if (items.length <= limit) return;
  throw new MooringError(
    'invalid',
    `There are ${formatNumber(items.length)} ${what}, and the limit is ${limit}. Keep those that matter most.`,
  );
}

export function requireRange(what: string, value: number, lowest: number, highest: number): void {
  if (Number.isInteger(value) && value >= lowest && value <= highest) return;
  throw new MooringError(
    'invalid',
    `The ${what} is ${value}. Give a whole number from ${lowest} to ${formatNumber(highest)}.`,
  );
}
