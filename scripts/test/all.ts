import { availableParallelism } from 'node:os';
import { main, run } from '../commands.mjs';
import { ensurePostgres } from '../postgres/install';
import { installEditorMeanwhile } from './editor-setup';
import { conclude, runMocha, runMochaWithEditor } from './mocha';
import { canCutNetwork } from './network';

const CHECKS = {
  Lint: ['node_modules/@biomejs/biome/bin/biome', 'check', '--error-on-warnings'],
  'Type check': ['node_modules/typescript/bin/tsc'],
};

/** Each of these needs the editor, or keeps two cores busy by itself. */
const RUN_LAST = [
  'test/store/faults/**/*.test.ts',
  'test/packaging/vsix.test.ts',
  'test/extension/vscode/**/*.test.ts',
];
const SIDE_BY_SIDE = ['--parallel', '--jobs', String(Math.max(2, availableParallelism() - 1))];

await main(async () => {
  // First, since the tests themselves may run without a network, and apt installs one thing at a time.
  ensurePostgres();
  canCutNetwork();
  const editorInstalled = installEditorMeanwhile();
  const failedChecks = Object.entries(CHECKS).filter(([, args]) => run(process.execPath, args) !== 0);
  const flags = process.argv.slice(2);
  const others = ['test', ...RUN_LAST.flatMap((files) => ['--ignore', files])];
  const first = runMocha([...others, ...SIDE_BY_SIDE, ...flags]);
  await editorInstalled;
  const last = await runMochaWithEditor([...RUN_LAST, ...flags]);
  for (const [name] of failedChecks) console.error(`${name} failed: see the top of this output.`);
  return conclude({
    passed: first.passed + last.passed,
    failed: first.failed + last.failed + failedChecks.length,
  });
});
