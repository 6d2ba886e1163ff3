import type { Embeddable } from './backlog';
import { DIMENSIONS, meanDirection, type Vectors } from './embedding/model';
import { type Sketch, sketchOf } from './embedding/sketch';
import { looksEnglish } from './text/language';

export interface Document extends Embeddable {
  readonly id: string;
  /** Its place in the term index, once it has one. */
  slot: number;
  /** Worked out when first needed. */
  english: boolean | undefined;
  meaning: Meaning | undefined;
  openingWords: readonly string[] | undefined;
}

/** What questions are compared with. */
interface Meaning {
  /** Absent if nothing of the document is in English. */
  vectors: Vectors | undefined;
  /** Only for a single chunk. */
  sketch: Sketch | undefined;
}

export function isEnglish(document: Document): boolean {
  document.english ??= looksEnglish(document.text);
  return document.english;
}

/** The text and its `when` count alike. Embedded as one, the short line would drown in the text. */
export function meaningOf(document: Document): Meaning | undefined {
  if (document.meaning || !document.vectors) return document.meaning;
  const { when, whenVectors } = document;
  const stated = isEnglish(document) ? document.vectors : undefined;
  const needed = when && whenVectors && looksEnglish(when) ? whenVectors : undefined;
  const vectors = stated && needed ? blend(stated, needed) : (stated ?? needed);
  const meaning = { vectors, sketch: vectors?.length === DIMENSIONS ? sketchOf(vectors) : undefined };
  if (whenVectors || !when) document.meaning = meaning;
  return meaning;
}

function blend(chunks: Vectors, line: Vectors): Vectors {
  const blended = new Float32Array(chunks.length);
  const pair = new Float32Array(2 * DIMENSIONS);
  pair.set(line.subarray(0, DIMENSIONS));
  for (let start = 0; start < chunks.length; start += DIMENSIONS) {
    pair.set(chunks.subarray(start, start + DIMENSIONS), DIMENSIONS);
    blended.set(meanDirection(pair), start);
  }
  return blended;
}
