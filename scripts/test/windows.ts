import { copyFileSync, cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { main, ROOT } from '../commands.mjs';
import { startMachine } from '../windows/machine';
import { ensureWindowsNode } from '../windows/node';

/** Node 24 does not start under Wine 8. Node 23.4 does, and has the faults on Windows that are reported for 24. */
const VERSIONS = ['22.24.0', '23.4.0'];
/** A space and letters outside ASCII, each of which has broken something. */
const PROFILE = 'Zoë Müller';

await main(async () => {
  const { values } = parseArgs({ options: { node: { type: 'string' }, grep: { type: 'string' } } });
  const versions = VERSIONS.filter((version) => version.startsWith(values.node ?? ''));
  if (versions.length === 0) throw new Error(`--node takes one of ${VERSIONS.join(', ')}.`);
  const programs = new Map(versions.map((version) => [version, ensureWindowsNode(version)]));
  const machine = await startMachine();
  const results: string[] = [];
  let status = 0;
  for (const [version, program] of programs) {
    const folder = join(machine.folder, `node-${version}`);
    const installed = join(folder, PROFILE, 'mooring');
    mkdirSync(installed, { recursive: true });
    copyFileSync(program, join(folder, 'node.exe'));
    // A filter makes Node copy in JavaScript. Its own way garbles such names on Windows.
    for (const name of ['dist', 'package.json'])
      cpSync(join(ROOT, name), join(installed, name), { recursive: true, filter: () => true });
    await build({
      entryPoints: [join(ROOT, 'test/windows/suite.ts')],
      outfile: join(folder, 'suite.mjs'),
      bundle: true,
      platform: 'node',
      format: 'esm',
      banner: { js: "const require = process.getBuiltinModule('module').createRequire(import.meta.url);" },
      define: { PROFILE_NAME: JSON.stringify(PROFILE) },
    });
    console.error(`Testing Node ${version} on ${machine.name}…`);
    const only = values.grep ? [`--test-name-pattern=${values.grep}`] : [];
    const passed = await machine.run(join(folder, 'node.exe'), [
      '--test-reporter=spec',
      ...only,
      'suite.mjs',
    ]);
    results.push(`Node ${version} on ${machine.name}: ${passed ? 'passed' : 'failed'}`);
    if (!passed) status = 1;
  }
  console.log(results.join('\n'));
  return status;
});
