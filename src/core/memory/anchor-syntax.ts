import type { Place } from './anchor';

const LINES = /(?::(\d+)(?::\d+)?(?:[-–](\d+)(?::\d+)?)?|#L(\d+)(?:-L?(\d+))?)$/;

/** The path in `path:10-20` or `path#symbol`. What exists wins over what a name looks like. */
export function pathIn(spec: string, exists: (path: string) => boolean): string {
  const readings = readingsOf(spec).map(({ path }) => path);
  return readings.find(exists) ?? readings[1] ?? spec;
}

/** What a typed place could mean, the most literal first. File names can hold `#` and `:` too. */
export function readingsOf(spec: string): Place[] {
  const readings: Place[] = [{ path: spec }];
  const range = spec.match(LINES);
  if (range) {
    const start = Number(range[1] ?? range[3]);
    readings.push({
      path: spec.slice(0, range.index),
      lines: { start, end: Number(range[2] ?? range[4] ?? start) },
    });
  }
  for (const { index } of [...spec.matchAll(/#/g)].slice(0, 4)) {
    readings.push({ path: spec.slice(0, index), symbol: spec.slice(index + 1).trim() || undefined });
  }
  return readings;
}
