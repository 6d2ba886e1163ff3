import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from '../commands.mjs';
import { throwAwayFolder } from '../throw-away';
import { setUpEditor } from './editor-setup';
import { withLoopbackOnly } from './network';

export interface Totals {
  passed: number;
  failed: number;
}

/** Packages the extension, sets up an editor, and runs mocha once with each list of arguments. */
export async function runMocha(...runs: string[][]): Promise<Totals> {
  const folder = throwAwayFolder();
  const setup = JSON.stringify(await setUpEditor(folder));
  // The tests start a thousand processes, none of which needs the certificates that each would read.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, MOORING_TEST_SETUP: setup };
  const results = runs.map((args, index) => runOnce(args, env, join(folder, `totals-${index}.json`)));
  return {
    passed: results.reduce((sum, { passed }) => sum + passed, 0),
    failed: results.reduce((sum, { failed }) => sum + failed, 0),
  };
}

function runOnce(args: string[], env: NodeJS.ProcessEnv, totals: string): Totals {
  const reporter = [
    '--reporter',
    join(ROOT, 'scripts/test/reporter.mjs'),
    '--reporter-option',
    `totals=${totals}`,
  ];
  const mocha = [join(ROOT, 'node_modules/mocha/bin/mocha.js'), ...reporter, ...args];
  const status = run(...withLoopbackOnly(process.execPath, mocha), { env });

  const { passes = 0, failures = 0 } = existsSync(totals) ? JSON.parse(readFileSync(totals, 'utf8')) : {};
  // A run that crashed or would not load has failed, even though no test did.
  return { passed: passes, failed: status === 0 ? failures : Math.max(failures, 1) };
}

/** Prints the last line of a test run and returns its exit code. */
export function conclude({ passed, failed }: Totals): number {
  console.log(`${passed} passed, ${failed} failed`);
  return failed === 0 ? 0 : 1;
}
