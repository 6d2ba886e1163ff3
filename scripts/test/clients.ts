import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureClients, REAL_CLIENTS } from '../clients/install';
import { main, ROOT, run } from '../commands.mjs';
import { canCutNetwork, withLoopbackOnly } from './network';

const FOLDER = 'test/real-clients';
const MINUTES_A_TEST = 6;

await main(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      client: { type: 'string', multiple: true },
      grep: { type: 'string' },
      keep: { type: 'string' },
    },
  });
  const clients = values.client?.flatMap((names) => names.split(',')) ?? REAL_CLIENTS;
  if (!clients.every((name) => REAL_CLIENTS.includes(name)))
    throw new Error(`--client takes ${REAL_CLIENTS.join(', ')}.`);
  if (process.arch !== 'x64' || !canCutNetwork())
    throw new Error(
      'The clients run only without a network. That takes root on x86-64 Linux, as in a container.',
    );

  const scenarios = readdirSync(join(ROOT, FOLDER)).filter((name) => name.endsWith('.scenarios.ts'));
  const mocha = [
    'node_modules/mocha/bin/mocha.js',
    ...(positionals.length > 0 ? positionals : scenarios.map((name) => join(FOLDER, name))),
    `--timeout=${MINUTES_A_TEST}m`,
    '--fail-zero',
    ...(values.grep ? ['--grep', values.grep] : []),
  ];
  const setup = { packages: ensureClients(), clients, keep: values.keep };
  const env = { PATH: process.env.PATH, MOORING_TEST_CLIENTS: JSON.stringify(setup) };
  return run(...withLoopbackOnly(process.execPath, mocha), { env });
});
