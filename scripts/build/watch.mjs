import { context } from 'esbuild';

/** @typedef {import('esbuild').BuildResult} BuildResult */

/** The maps are inline, so that the next ordinary build leaves none behind to be shipped. */
const DEBUGGABLE = /** @type {const} */ ({
  sourcemap: 'inline',
  minify: false,
  minifyWhitespace: false,
  minifySyntax: false,
  logLevel: 'silent',
});

/**
 * Builds the bundles for debugging, and each again whenever one of its files changes. The problem matcher in
 * .vscode/tasks.json reads the lines that this prints.
 * @param {import('esbuild').BuildOptions[]} bundles
 * @param {(builds: BuildResult[]) => void} write gets the latest build of every bundle, if none has errors
 * @returns {Promise<void>}
 */
export async function watchBundles(bundles, write) {
  /** @type {BuildResult[]} */
  const latest = [];
  const underWay = new Set(bundles.keys());

  /** @param {number} index @returns {import('esbuild').Plugin} */
  const reporter = (index) => ({
    name: 'reporter',
    setup({ onStart, onEnd }) {
      onStart(() => {
        if (underWay.size === 0) console.log('Building...');
        underWay.add(index);
      });
      onEnd((result) => {
        latest[index] = result;
        underWay.delete(index);
        if (underWay.size === 0) finish(latest, write);
      });
    },
  });

  console.log('Building...');
  for (const [index, options] of bundles.entries()) {
    const plugins = [...(options.plugins ?? []), reporter(index)];
    // Node's debugger reads the sources from disk, and a panel's cannot.
    const sourcesContent = options.platform === 'browser';
    await (await context({ ...options, ...DEBUGGABLE, sourcesContent, plugins })).watch();
  }
}

/** @param {BuildResult[]} builds @param {(builds: BuildResult[]) => void} write @returns {void} */
function finish(builds, write) {
  const errors = builds.flatMap(({ errors }) => errors.map((error) => describe('error', error)));
  const warnings = builds.flatMap(({ warnings }) => warnings.map((warning) => describe('warning', warning)));
  try {
    if (errors.length === 0) write(builds);
  } catch (error) {
    errors.push(`error: ${error instanceof Error ? error.message : error}`);
  }
  // A file that is in several bundles is reported by each.
  for (const line of new Set([...errors, ...warnings])) console.error(line);
  console.log(`${errors.length === 0 ? 'Built' : 'Failed, so dist/ is as it was'}. Watching for changes.`);
}

/** @param {string} severity @param {import('esbuild').Message} message @returns {string} */
function describe(severity, { location, text }) {
  const place = location ? `${location.file}:${location.line}:${location.column + 1}: ` : '';
  return `${place}${severity}: ${text}`;
}
