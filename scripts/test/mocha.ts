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

/** Packages the extension, sets up an editor, and runs mocha. */
export async function runMochaWithEditor(args: string[]): Promise<Totals> {
  return runMocha(args, { MOORING_TEST_SETUP: JSON.stringify(await setUpEditor(throwAwayFolder())) });
}

export function runMocha(args: string[], variables: NodeJS.ProcessEnv = {}): Totals {
  // The tests start a thousand processes, none of which needs the certificates that each would read.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...variables };
  const totals = join(throwAwayFolder(), 'totals.json');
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
