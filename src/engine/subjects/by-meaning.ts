import type { Memory } from '../../core/memory/memory';
import { isComparable } from '../../core/upkeep/pairs';
import { LEAST_SUBJECT_COSINE } from '../../core/upkeep/subjects';
import { DIMENSIONS, meanDirection } from '../../search/embedding/model';
import { nearest, type Point, pointAt } from '../../search/neighbours';
import type { SearchIndex } from '../../search/search-index';
import { idIn, type NeighbourLog, textKeyOf } from '../../store/neighbour-log';

/** Enough for a chain of three, and one that has been archived since. */
const MOST_NEIGHBOURS = 3;

interface Text {
  key: string;
  updatedAt: string;
  point?: Point;
}

/**
 * Notes the nearest in meaning for each memory of one store, once it has a vector. Any change calls for another look,
 * since a memory that was archived or in another checkout may have missed those that came meanwhile.
 */
export class NeighbourFinder {
  private readonly texts = new Map<string, Text>();
  /** Not known to be in the log, in the order of their arrival. */
  private readonly due = new Map<string, Text>();

  constructor(
    private readonly index: SearchIndex,
    private readonly log: NeighbourLog,
  ) {}

  put(memory: Memory, now: Date): void {
    this.remove(memory.id);
    if (!isComparable(memory, now)) return;
    const text = { key: textKeyOf(memory), updatedAt: memory.updatedAt };
    this.texts.set(memory.id, text);
    this.due.set(memory.id, text);
  }

  remove(id: string): void {
    this.texts.delete(id);
    this.due.delete(id);
  }

  /** Works for about this long, newest first, and tells whether there is more to do. */
  work(ms: number): boolean {
    if (this.due.size === 0) return false;
    this.log.catchUp();
    this.index.catchUp();
    const ready: Text[] = [];
    for (const [id, text] of this.due) {
      if (this.log.wasCompared(text.key, text.updatedAt)) this.due.delete(id);
      else if (this.pointOf(id, text) && this.index.isEnglish(id)) ready.push(text);
      // The model knows no other language, so such a text is left to its words.
      else if (text.point) this.due.delete(id);
    }
    if (ready.length === 0) return false;
    const points: Point[] = [];
    for (const [id, text] of this.texts) {
      const point = this.pointOf(id, text);
      if (point) points.push(point);
    }
    const until = performance.now() + ms;
    const findings = [];
    for (let text = ready.pop(); text?.point; text = performance.now() < until ? ready.pop() : undefined) {
      const { key } = text;
      const found = nearest(text.point, points, {
        least: LEAST_SUBJECT_COSINE,
        most: MOST_NEIGHBOURS,
        accept: (other) => other !== key && this.index.isEnglish(idIn(other)),
      });
      findings.push({ ...text, nearest: found.map(({ id, cosine }) => ({ key: id, nearness: cosine })) });
      this.due.delete(idIn(key));
    }
    this.log.addInMeaning(findings);
    return ready.length > 0;
  }

  private pointOf(id: string, text: Text): Point | undefined {
    const vectors = text.point ? undefined : this.index.vectorsOf(id);
    if (vectors)
      text.point = pointAt(text.key, vectors.length > DIMENSIONS ? meanDirection(vectors) : vectors);
    return text.point;
  }
}
