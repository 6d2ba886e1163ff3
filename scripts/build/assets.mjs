import { copyFileSync, cpSync, existsSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fetchModel } from './model.mjs';

const GRAMMARS = [
  'bash',
  'c-sharp',
  'cpp',
  'css',
  'go',
  'java',
  'javascript',
  'php',
  'powershell',
  'python',
  'ruby',
  'rust',
  'tsx',
  'typescript',
];

/** The first page, and all that it leads to. */
const MANUAL = ['README.md', 'CHANGELOG.md', 'LICENSE', 'docs', 'media/skills'];

const MODEL_FILES = await fetchModel('.cache/model').catch(giveUp);

/**
 * Copies what the bundles load at run time (WebAssembly, the model and the manual) beside them.
 * @param {string} dist
 * @returns {void}
 */
export function copyAssets(dist) {
  copyInto(dist, ['node_modules/sql.js/dist/sql-wasm.wasm']);
  copyInto(join(dist, 'model'), [
    ...MODEL_FILES,
    'node_modules/onnxruntime-web/dist/ort-wasm-simd-threaded.mjs',
    'node_modules/onnxruntime-web/dist/ort-wasm-simd-threaded.wasm',
  ]);
  copyInto(
    join(dist, 'grammars'),
    ['tree-sitter', ...GRAMMARS.map((name) => `tree-sitter-${name}`)].map(
      (name) => `node_modules/@vscode/tree-sitter-wasm/wasm/${name}.wasm`,
    ),
  );
  rmSync(join(dist, 'manual'), { recursive: true, force: true });
  for (const path of MANUAL) cpSync(path, join(dist, 'manual', path), { recursive: true });
}

/** @param {string} folder @param {string[]} files @returns {void} */
function copyInto(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const file of files) {
    const target = join(folder, basename(file));
    const current = existsSync(target) && statSync(target).ctimeMs > statSync(file).ctimeMs;
    if (!current) copyFileSync(file, target);
  }
}

/** The message says what to do, and a stack trace would bury it. @param {Error} error @returns {never} */
function giveUp(error) {
  console.error(`The build needs the search model. ${error.message}`);
  process.exit(1);
}
