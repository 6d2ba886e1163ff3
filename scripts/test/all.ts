import { availableParallelism } from 'node:os';
import { main, run } from '../commands.mjs';
import { ensurePostgres } from '../postgres/install';
import { conclude, runMocha } from './mocha';

const CHECKS = {
  Lint: ['node_modules/@biomejs/biome/bin/biome', 'check', '--error-on-warnings'],
  'Type check': ['node_modules/typescript/bin/tsc'],
};

/** Each of these keeps two cores busy by itself. */
const RUN_ALONE = ['test/store/faults', 'test/extension/vscode'];
const SIDE_BY_SIDE = ['--parallel', '--jobs', String(Math.max(2, availableParallelism() - 1))];

await main(async () => {
  const failedChecks = Object.entries(CHECKS).filter(([, args]) => run(process.execPath, args) !== 0);
  // Now, since the tests themselves may run without a network.
  ensurePostgres();
  const flags = process.argv.slice(2);
  const others = ['test', ...RUN_ALONE.flatMap((folder) => ['--ignore', `${folder}/**`])];
  const { passed, failed } = await runMocha([...others, ...SIDE_BY_SIDE, ...flags], [...RUN_ALONE, ...flags]);
  for (const [name] of failedChecks) console.error(`${name} failed: see the top of this output.`);
  return conclude({ passed, failed: failed + failedChecks.length });
});
