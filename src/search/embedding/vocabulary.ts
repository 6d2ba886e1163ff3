import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { DIMENSIONS, meanDirection } from './model';

/** Where the model's table of word pieces starts in its file, which the build pins by hash. One byte a number, around 128. */
const TABLE_OFFSET = 288_599;
const TABLE_ZERO = 128;
const LONGEST_WORD = 32;
const MOST_CACHED = 10_000;

/** What the model's files say about single words, without running the model. */
export class Vocabulary {
  private pieces: ReadonlyMap<string, number> | undefined;
  private readonly vectors = new Map<string, Float32Array>();

  constructor(private readonly modelFolder: string) {}

  /** A word's meaning out of context, as a unit vector. Call it only once the model has answered, so that its file is there. */
  vectorOf(word: string): Float32Array {
    const known = this.vectors.get(word);
    if (known) return known;
    const ids = this.piecesOf(word.slice(0, LONGEST_WORD));
    const rows = new Uint8Array(ids.length * DIMENSIONS);
    const file = openSync(join(this.modelFolder, 'model_quantized.onnx'), 'r');
    try {
      for (const [row, id] of ids.entries())
        readSync(file, rows, row * DIMENSIONS, DIMENSIONS, TABLE_OFFSET + id * DIMENSIONS);
    } finally {
      closeSync(file);
    }
    const centred = new Float32Array(rows);
    for (let i = 0; i < centred.length; i++) centred[i] = (centred[i] as number) - TABLE_ZERO;
    const vector = meanDirection(centred);
    if (this.vectors.size >= MOST_CACHED) this.vectors.clear();
    this.vectors.set(word, vector);
    return vector;
  }

  /** Longest piece first, as the model's own tokenizer cuts words. */
  private piecesOf(word: string): number[] {
    const ids: number[] = [];
    for (let start = 0, end = word.length; start < word.length; ) {
      const id = this.read().get((start > 0 ? '##' : '') + word.slice(start, end));
      if (id !== undefined) ids.push(id);
      if (id !== undefined || end === start + 1) [start, end] = [end, word.length];
      else end--;
    }
    return ids;
  }

  private read(): ReadonlyMap<string, number> {
    this.pieces ??= new Map(
      Object.entries(JSON.parse(readFileSync(join(this.modelFolder, 'tokenizer.json'), 'utf8')).model.vocab),
    );
    return this.pieces;
  }
}
