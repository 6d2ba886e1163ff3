import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { copyAssets } from './scripts/build/assets.mjs';
import { thirdPartyNotices } from './scripts/build/notices.mjs';
import { writeOutput } from './scripts/build/output.mjs';
import { watchBundles } from './scripts/build/watch.mjs';

/** @satisfies {import('esbuild').BuildOptions} */
const common = {
  bundle: true,
  outdir: 'dist',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  write: false,
  metafile: true,
};

/** Bundled CommonJS packages expect these. */
const banner = {
  js: [
    "import { createRequire as __createRequire } from 'node:module';",
    'const require = __createRequire(import.meta.url);',
    "const __filename = require('node:url').fileURLToPath(import.meta.url);",
    "const __dirname = require('node:path').dirname(__filename);",
  ].join('\n'),
};

/**
 * Has the imports of these outside modules go through one module inside the bundle.
 * @param {RegExp} filter
 * @returns {import('esbuild').Plugin}
 */
const wrapped = (filter) => ({
  name: 'wrapped',
  setup({ onResolve, onLoad }) {
    onResolve({ filter }, ({ path, namespace }) =>
      namespace === 'wrapped' ? { path, external: true } : { path, namespace: 'wrapped' },
    );
    onLoad({ filter, namespace: 'wrapped' }, ({ path }) => ({ contents: `export * from '${path}';` }));
  },
});

/** A hook needs these only when an imported file has changed, and they would nearly double what it loads. */
const PARSERS = ['markdown-it', 'iconv-lite', 'chardet'];

/** Has their imports load `hook-parsers.cjs`. @type {import('esbuild').Plugin} */
const parsersApart = {
  name: 'parsers-apart',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: new RegExp(`^(?:${PARSERS.join('|')})$`) }, ({ path }) => ({
      path,
      namespace: 'parser',
    }));
    onResolve({ filter: /./, namespace: 'parser' }, ({ path }) => ({ path, external: true }));
    onLoad({ filter: /./, namespace: 'parser' }, ({ path }) => ({
      contents: `export default require('./hook-parsers.cjs')['${path}'];`,
    }));
  },
};

/** Leaves out a library that builds tables as it loads, where nothing calls it. @type {import('esbuild').Plugin} */
const onlyIfUsed = {
  name: 'only-if-used',
  setup({ onResolve }) {
    onResolve({ filter: /^crc-32$/ }, ({ path }) => ({
      path: createRequire(import.meta.url).resolve(path),
      sideEffects: false,
    }));
  },
};

/**
 * Importing `node:process` reads all its properties, and on Windows reading the title of a console that has none aborts
 * Node 22. @type {import('esbuild').Plugin}
 */
const globalProcess = {
  name: 'global-process',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(?:node:)?process$/ }, ({ kind }) => ({ path: kind, namespace: 'process' }));
    // Importing the CommonJS form would read them too.
    onLoad({ filter: /./, namespace: 'process' }, ({ path: kind }) => ({
      contents: `${kind === 'require-call' ? 'module.exports =' : 'export default'} globalThis.process;`,
    }));
  },
};

/** Each folder of webview/ with a main.tsx is a panel. */
const panels = readdirSync('webview')
  .map((name) => ({ in: `webview/${name}/main.tsx`, out: name }))
  .filter((entry) => existsSync(entry.in));

/** @type {import('esbuild').BuildOptions[]} */
const bundles = [
  // Apart and as CommonJS: every hook starts here, and Node's loader of ES modules would add a third of Node's own time.
  { ...common, entryPoints: { cli: 'src/cli/main.ts' }, format: 'cjs', external: ['./program.mjs'] },
  // Split, so that a command loads only the code that it runs.
  {
    ...common,
    entryPoints: {
      program: 'src/cli/program.ts',
      'engine-worker': 'src/extension/engine/worker.ts',
      'model-process': 'src/search/embedding/model-process.ts',
    },
    format: 'esm',
    outExtension: { '.js': '.mjs' },
    splitting: true,
    // An optional native binding of the PostgreSQL driver, which is never asked for.
    external: ['pg-native'],
    plugins: [globalProcess],
    banner,
  },
  // Hooks start on every prompt and tool call. As CommonJS in one piece, their code can be kept compiled.
  {
    ...common,
    entryPoints: {
      hook: 'src/cli/hook/start.ts',
      'hook-run': 'src/cli/hook/run.ts',
      'hook-worker': 'src/cli/hook/worker.ts',
      'hook-engine': 'src/engine/hooks/serve.ts',
    },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    // Some libraries call `import`, which code that is loaded from bytecode cannot do.
    supported: { 'dynamic-import': false },
    // Tree-sitter has a `require` of its own, which would hide the real one from its imports.
    plugins: [wrapped(/^(?:module|fs\/promises)$/), parsersApart, onlyIfUsed, globalProcess],
    minify: true,
  },
  {
    ...common,
    stdin: {
      contents: PARSERS.map((name) => `export { default as '${name}' } from '${name}';`).join('\n'),
      resolveDir: '.',
    },
    outdir: undefined,
    outfile: 'dist/hook-parsers.cjs',
    format: 'cjs',
    minify: true,
  },
  {
    ...common,
    entryPoints: { extension: 'src/extension/main.ts' },
    format: 'cjs',
    outExtension: { '.js': '.cjs' },
    // Otherwise all of the API is copied for each file that imports it, at every activation.
    plugins: [wrapped(/^vscode$/)],
    // Less to read at activation. Names stay, for the stack traces in the log.
    minifyWhitespace: true,
    minifySyntax: true,
  },
  {
    ...common,
    entryPoints: panels,
    outdir: 'dist/webview',
    platform: 'browser',
    target: 'chrome128',
    format: 'iife',
    minify: true,
    loader: { '.ttf': 'file' },
    assetNames: '[name]',
  },
];

/** @param {import('esbuild').BuildResult[]} builds @returns {void} */
function write(builds) {
  writeOutput('dist', [
    ...builds.flatMap(({ outputFiles }) => outputFiles ?? []),
    { path: 'dist/package.json', contents: '{ "type": "commonjs" }\n' },
    {
      path: 'dist/THIRD-PARTY-NOTICES.txt',
      contents: thirdPartyNotices(builds.flatMap(({ metafile }) => metafile ?? [])),
    },
  ]);
}

copyAssets('dist');
if (process.argv.includes('--watch')) await watchBundles(bundles, write);
else write(await Promise.all(bundles.map((options) => build(options))));
