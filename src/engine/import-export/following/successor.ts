import type { WorkingTree } from '../../../anchors/working-tree';
import { isOurOwn } from '../../../formats/import/find';
import { knownFormatOf } from '../../../formats/import/formats';
import { isFollowable } from './file-states';

const MOST_CANDIDATES = 2_000;
const SHORTEST_LINE = 12;
/** Of the old lines, how many the successor must have, and of its own lines, how many must be old. */
const LEAST_SHARE = { ofOld: 0.5, ofNew: 0.2 };

/**
 * The file to which most of these passages have gone from `path`, if they have. It goes by content, so that it works
 * before a commit, without git, on the way back in history, and where a pointer such as `@AGENTS.md` stays behind.
 */
export function successorFinder(
  tree: WorkingTree,
): (path: string, passages: readonly string[]) => string | undefined {
  let candidates: { path: string; lines: Set<string> }[] | undefined;
  return (path, passages) => {
    const old = [...linesOf(passages.join('\n'))];
    const heldIn = (lines: ReadonlySet<string>): number => old.filter((line) => lines.has(line)).length;
    const remains = tree.read(path);
    if (heldIn(linesOf(remains?.text)) >= old.length * LEAST_SHARE.ofOld) return undefined;
    candidates ??= candidatesIn(tree).map((other) => ({
      path: other,
      lines: linesOf(tree.read(other)?.text),
    }));
    const fitting = candidates
      // Text that leaves a file which stays, for ordinary documentation, has left memory.
      .filter((other) => other.path !== path && (!remains || knownFormatOf(other.path)))
      .map((other) => ({ ...other, held: heldIn(other.lines) }))
      .filter(
        ({ held, lines }) => held >= old.length * LEAST_SHARE.ofOld && held >= lines.size * LEAST_SHARE.ofNew,
      );
    return fitting.sort((left, right) => right.held - left.held)[0]?.path;
  };
}

/** Files of a known format first, which also settles a tie. */
function candidatesIn(tree: WorkingTree): string[] {
  const paths = tree.files
    .list(0)
    .map(({ path }) => path)
    .filter((path) => isFollowable(path) && isOurOwn(path));
  return [...new Set([...paths.filter(knownFormatOf), ...paths])].slice(0, MOST_CANDIDATES);
}

function linesOf(text = ''): Set<string> {
  const lines = text.split('\n').map((line) => line.trim());
  return new Set(lines.filter((line) => line.length >= SHORTEST_LINE));
}
