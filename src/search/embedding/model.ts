/** Names the model and the way text is cut for it. Change it, and every vector is computed anew. */
export const MODEL_ID = 'all-MiniLM-L6-v2/int8/1';
export const DIMENSIONS = 384;

/** One unit vector for each chunk of a text, end to end. */
export type Vectors = Float32Array;

/** The model's process announces itself, then answers each string that it is sent with one vector. */
export type ModelMessage =
  { type: 'ready' } | { type: 'failed'; cause: string } | { type: 'vector'; vector: Float32Array };

/** The cosine of the closest pair of chunks. */
export function bestCosine(a: Vectors, b: Vectors): number {
  let best = -1;
  for (let i = 0; i < a.length; i += DIMENSIONS) {
    for (let j = 0; j < b.length; j += DIMENSIONS) best = Math.max(best, dot(a, i, b, j));
  }
  return best;
}

/** The cosine of two texts as wholes, so that one shared passage does not make them alike. */
export function wholeCosine(a: Vectors, b: Vectors): number {
  return Math.min(1, dot(meanDirection(a), 0, meanDirection(b), 0));
}

/** The mean of the vectors that lie end to end in `rows`, scaled to length one. */
export function meanDirection(rows: Float32Array): Float32Array {
  const sum = new Float32Array(DIMENSIONS);
  for (let row = 0; row < rows.length; row += DIMENSIONS) {
    for (let i = 0; i < DIMENSIONS; i++) sum[i] = (sum[i] as number) + (rows[row + i] as number);
  }
  const length = Math.sqrt(dot(sum, 0, sum, 0)) || 1;
  for (let i = 0; i < DIMENSIONS; i++) sum[i] = (sum[i] as number) / length;
  return sum;
}

// The hot loop of every search. Four separate sums let the processor overlap the additions.
function dot(a: Float32Array, aStart: number, b: Float32Array, bStart: number): number {
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  for (let i = aStart, j = bStart, end = aStart + DIMENSIONS; i < end; i += 4, j += 4) {
    s0 += (a[i] as number) * (b[j] as number);
    s1 += (a[i + 1] as number) * (b[j + 1] as number);
    s2 += (a[i + 2] as number) * (b[j + 2] as number);
    s3 += (a[i + 3] as number) * (b[j + 3] as number);
  }
  return s0 + s1 + s2 + s3;
}
