import assert from 'node:assert/strict';
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { WorkingTree } from '../../src/anchors/working-tree';
import { formatPlace } from '../../src/core/memory/anchor';
import { DIST, scratchFolder, writeFiles } from '../support/scratch';

/** A scratch project with a working tree on it. */
export function project(files, root = scratchFolder(files)) {
  const tree = new WorkingTree(root, DIST);
  const check = async (anchor) => (await tree.check([anchor]))[0];
  return {
    root,
    tree,
    check,
    write: (changes) => writeFiles(root, changes),
    remove: (path) => rmSync(join(root, path), { recursive: true }),
    rename(from, to) {
      mkdirSync(dirname(join(root, to)), { recursive: true });
      renameSync(join(root, from), join(root, to));
    },
    /** Through JSON, as it would be stored. */
    async anchor(spec) {
      const captured = await tree.capture(spec);
      assert.ok('anchor' in captured, captured.problem);
      return JSON.parse(JSON.stringify(captured.anchor));
    },
    async problem(spec) {
      const captured = await tree.capture(spec);
      assert.ok('problem' in captured, `${spec} was accepted`);
      return captured.problem;
    },
    /** Such as `moved src/b.ts#total` or `missing`. */
    async verdict(anchor) {
      const { state, now } = await check(anchor);
      return now ? `${state} ${formatPlace(now, anchor.type)}` : state;
    },
  };
}

/** The state of an anchor after its file is rewritten. */
export async function stateAfter(spec, before, after) {
  const path = spec.split(/[#:]/)[0];
  const { anchor, write, check } = project({ [path]: before });
  const captured = await anchor(spec);
  write({ [path]: after });
  return (await check(captured)).state;
}
