import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { DAY_MS } from '../../../src/core/dates';
import { filesUnder } from '../../support/files';
import type { World } from './world';

/** Returns whether there was anything to harm. */
type Fault = (world: World) => boolean;

const onFile =
  (name: RegExp, harm: (path: string, bytes: Buffer, world: World) => void): Fault =>
  (world) => {
    const path = world.pick(
      filesUnder(world.home)
        .filter((file) => name.test(basename(file)))
        .sort(),
    );
    const bytes = path && readFileSync(path);
    if (!bytes?.length) return false;
    harm(path, bytes as Buffer, world);
    return true;
  };

const JOURNAL = /^journal\.jsonl$/;
const BACKUP = /Z-[a-z-]+\.jsonl$/;

function damage(path: string, bytes: Buffer, world: World): void {
  bytes[world.below(bytes.length)] = 0;
  writeFileSync(path, bytes);
}

export const FAULTS: Record<string, Fault> = {
  deleteJournal: onFile(JOURNAL, (path) => rmSync(path)),
  cutJournal: onFile(JOURNAL, (path, bytes, world) => truncateSync(path, world.below(bytes.length))),
  damageJournal: onFile(JOURNAL, damage),
  tearWrite: onFile(JOURNAL, (path) => appendFileSync(path, '{"crc":"00000000","data":{"format":1,"en')),
  deleteBackup: onFile(BACKUP, (path) => rmSync(path)),
  damageBackup: onFile(BACKUP, damage),
  deleteSnapshot: onFile(/^snapshot/, (path) => rmSync(path)),
  syncConflict: onFile(JOURNAL, (path, bytes, world) => {
    copyFileSync(path, join(world.storeFolder, `journal.sync-conflict-${++world.time}.jsonl`));
    truncateSync(path, bytes.lastIndexOf('\n', world.below(bytes.length)) + 1);
  }),
  killBackup: onFile(BACKUP, (path, bytes, world) =>
    writeFileSync(`${path}.killed.tmp`, bytes.subarray(0, world.below(bytes.length))),
  ),
  killRewrite: onFile(JOURNAL, (path) => {
    mkdirSync(`${path}.rewrite/killed`, { recursive: true });
    copyFileSync(path, `${path}.rewrite/killed/draft`);
    if (existsSync(`${path}.lock`)) return;
    mkdirSync(`${path}.lock`);
    utimesSync(`${path}.lock`, 0, 0);
  }),
  setClockBack: (world) => {
    world.time -= world.below(3 * DAY_MS);
    return true;
  },
};
