import { bestCosine } from './embedding/model';
import { cosineCeiling, type Sketch, sketchOf } from './embedding/sketch';

export interface Point {
  id: string;
  /** One unit vector for the whole text. */
  direction: Float32Array;
  sketch: Sketch;
}

export interface Neighbour {
  id: string;
  cosine: number;
}

export function pointAt(id: string, direction: Float32Array): Point {
  return { id, direction, sketch: sketchOf(direction) };
}

/** The few of `others` that are nearest to `point` and at least as near as `least`, nearest first. */
export function nearest(
  point: Point,
  others: readonly Point[],
  { least, most, accept }: { least: number; most: number; accept?: (id: string) => boolean },
): Neighbour[] {
  const found: Neighbour[] = [];
  let bar = least;
  for (const other of others) {
    if (cosineCeiling(point.sketch, other.sketch) < bar) continue;
    const cosine = bestCosine(point.direction, other.direction);
    if (cosine < bar || accept?.(other.id) === false) continue;
    found.push({ id: other.id, cosine });
    found.sort((left, right) => right.cosine - left.cosine);
    if (found.length > most) bar = found.pop()?.cosine ?? bar;
  }
  return found;
}
