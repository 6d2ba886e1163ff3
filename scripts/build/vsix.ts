import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT, runQuietly } from '../commands.mjs';
import { leftoverFiles } from './output.mjs';

/** What VS Code shows for the extension. Relative links and images, such as the README's, are dead there. */
const PAGE = 'media/extension-page.md';

/** Packages the built extension as the file `vsix`. */
export function packageExtension(vsix: string): void {
  const scratch = mkdtempSync(join(tmpdir(), 'mooring-vsix-'));
  const ignoreFile = join(scratch, 'ignore');
  const leftovers = leftoverFiles(join(ROOT, 'dist')).map((name) => `dist/${name}`);
  writeFileSync(ignoreFile, [readFileSync(join(ROOT, '.vscodeignore'), 'utf8'), ...leftovers].join('\n'));
  try {
    vsce(ROOT, vsix, '--ignoreFile', ignoreFile, '--readme-path', PAGE);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Packages the extension in `folder` as the file `vsix`. */
export function vsce(folder: string, vsix: string, ...flags: string[]): void {
  const program = join(ROOT, 'node_modules/@vscode/vsce/vsce');
  // Everything is bundled, and the project has no public address to name.
  const standalone = ['--no-dependencies', '--allow-missing-repository'];
  runQuietly(process.execPath, [program, 'package', '--out', vsix, ...standalone, ...flags], { cwd: folder });
}
