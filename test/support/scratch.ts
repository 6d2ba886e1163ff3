import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The built product: bundles, WebAssembly and the model. */
export const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

const scratchRoot = realpathSync(mkdtempSync(join(tmpdir(), 'mooring-test-')));
process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));

/** A new folder holding `files`, removed when the tests end. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(scratchRoot, 'dir-'));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder: string, files: Record<string, string | Uint8Array>) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export function git(folder: string, ...args: string[]) {
  const settings = ['user.name=Test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  return execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
  }).trim();
}

export function commitAll(folder: string, message = 'Change') {
  git(folder, 'add', '--all');
  git(folder, 'commit', '--allow-empty', '-m', message);
}

/** A new repository on `main` with one commit, unrelated to every other. */
export function scratchRepository(files = {}) {
  const folder = scratchFolder(files);
  git(folder, 'init', '--initial-branch=main');
  commitAll(folder, `Start ${folder}`);
  return folder;
}
