import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Names the files that earlier builds left behind. npm reads it by itself, and so does `packageExtension`. */
const LEFTOVERS = '.npmignore';
const GRACE_MS = 60 * 60 * 1000;

/**
 * Writes a build without disturbing programs that still run the one before: each file is replaced in one
 * step, and chunks that they may yet load stay for an hour, marked as not to be shipped.
 * @param {string} dist
 * @param {{ path: string, contents: Uint8Array | string }[]} files
 * @returns {void}
 */
export function writeOutput(dist, files) {
  // Chunks first, so that no entry point ever names one that is not there yet.
  for (const { path, contents } of files.toSorted((a, b) => +isChunk(b.path) - +isChunk(a.path))) {
    replaceFile(path, contents);
  }
  const current = new Set(files.map(({ path }) => basename(path)));
  const leftovers = readdirSync(dist).filter((name) => /\.[cm]?js$/.test(name) && !current.has(name));
  replaceFile(join(dist, LEFTOVERS), leftovers.map((name) => `${name}\n`).join(''));
  for (const path of leftovers.map((name) => join(dist, name))) {
    const written = statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - written > GRACE_MS) rmSync(path, { force: true });
  }
}

/** @param {string} dist @returns {string[]} the names of the files in it that must not ship */
export function leftoverFiles(dist) {
  const list = join(dist, LEFTOVERS);
  return existsSync(list) ? [LEFTOVERS, ...readFileSync(list, 'utf8').split('\n').filter(Boolean)] : [];
}

/** @param {string} path @returns {boolean} */
function isChunk(path) {
  return /-[A-Z\d]{8}\.m?js$/.test(path);
}

/** @param {string} path @param {Uint8Array | string} contents @returns {void} */
function replaceFile(path, contents) {
  const draft = join(dirname(path), `.draft-${process.pid}`);
  const isProgram = Buffer.from(contents.slice(0, 2)).toString() === '#!';
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents, { mode: isProgram ? 0o755 : 0o644 });
  renameSync(draft, path);
}
