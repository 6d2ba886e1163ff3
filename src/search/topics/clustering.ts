import { likenessTo, meanOf, type Point } from './points';

/** The least mean likeness of a memory to the group that takes it in. */
const LEAST_TO_JOIN = 0.03;
/** Joining costs the square of this. Further memories go to the nearest of the groups that these have formed. */
const MOST_SEEDS = 800;

/** Groups of indexes into `points`, of which the first ones shape the groups. A point that is like none is left out. */
export function cluster(points: readonly Point[]): number[][] {
  const seeds = points.slice(0, MOST_SEEDS);
  // About as many groups as each has members is the easiest to browse.
  const usual = Math.sqrt(seeds.length);
  // A few memories make broad topics, and many make narrower ones. A large group must be all the more alike.
  const least = Math.min(0.11, 0.009 * usual);
  const neededFor = (size: number): number => least * Math.max(1, size / Math.max(12, 1.2 * usual));
  const cores = joinNearest(seeds, neededFor).filter(
    ({ length }) => length >= Math.max(2, Math.min(5, usual / 4)),
  );
  const placed = new Set(cores.flat());
  const likeness = likenessTo(cores.map((core) => meanOf(core.map((index) => points[index] as Point))));
  for (const [index, point] of points.entries()) {
    if (placed.has(index)) continue;
    const toCores = likeness(point);
    const best = Math.max(...toCores);
    if (best >= LEAST_TO_JOIN) cores[toCores.indexOf(best)]?.push(index);
  }
  return cores;
}

interface Group {
  index: number;
  members: number[];
  /** The mean likeness to each group, by its index. */
  likeness: Float32Array;
  nearest?: { group: Group; likeness: number };
}

/** Average linkage: joins the two groups that are most alike, until none are alike enough. Nothing in it is random. */
function joinNearest(points: readonly Point[], neededFor: (size: number) => number): number[][] {
  const likenessOf = likenessTo(points);
  const all: Group[] = [];
  for (const [index, point] of points.entries()) {
    const likeness = new Float32Array(points.length);
    likeness.set(likenessOf(point, index));
    for (const earlier of all) earlier.likeness[index] = likeness[earlier.index] as number;
    all.push({ index, members: [index], likeness });
  }
  const groups = new Set(all);
  const findNearest = (group: Group): void => {
    group.nearest = undefined;
    for (const other of groups) {
      const likeness = group.likeness[other.index] as number;
      if (other === group || likeness <= (group.nearest?.likeness ?? 0)) continue;
      if (likeness > neededFor(group.members.length + other.members.length))
        group.nearest = { group: other, likeness };
    }
  };
  groups.forEach(findNearest);
  for (;;) {
    let kept: Group | undefined;
    for (const group of groups)
      if ((group.nearest?.likeness ?? 0) > (kept?.nearest?.likeness ?? 0)) kept = group;
    const joined = kept?.nearest?.group;
    if (!kept || !joined) return [...groups].map(({ members }) => members);
    groups.delete(joined);
    const share = joined.members.length / (kept.members.length + joined.members.length);
    kept.members.push(...joined.members);
    for (const { index, likeness } of groups) {
      const mean =
        (1 - share) * (kept.likeness[index] as number) + share * (joined.likeness[index] as number);
      kept.likeness[index] = likeness[kept.index] = mean;
    }
    for (const group of groups) {
      if (group.nearest?.group === kept || group.nearest?.group === joined) findNearest(group);
    }
  }
}
