import { randomInt } from 'node:crypto';
import { sha256 } from '../digest';

function randomCharacters(length: number): string {
  return Array.from({ length }, () => randomInt(36).toString(36)).join('');
}

export function newMemoryId(): string {
  return `m-${randomCharacters(8)}`;
}

/** The same id for the same seed. */
export function memoryIdFrom(seed: readonly string[]): string {
  const bytes = sha256([JSON.stringify(seed)]).subarray(0, 8);
  return `m-${Array.from(bytes, (byte) => (byte % 36).toString(36)).join('')}`;
}

export function newEntryId(): string {
  return `e-${randomCharacters(12)}`;
}

export function newSessionId(): string {
  return `s-${randomCharacters(8)}`;
}

/** Accepts an id as it gets copied out of a reply: in brackets, or in another case. */
export function normaliseId(id: string): string {
  return id
    .trim()
    .replace(/^\[(.*)\]$/, '$1')
    .toLowerCase();
}
