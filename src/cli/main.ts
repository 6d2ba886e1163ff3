#!/usr/bin/env node
import { createRequire } from 'node:module';
import { endProcess } from './exit';

// Hooks start here after every tool call. Importing one of Node's modules would load all that it has.
const load = createRequire(import.meta.url);
const { fileURLToPath } = load('node:url') as typeof import('node:url');
const { parseArgs } = load('node:util') as typeof import('node:util');

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', () => undefined);

const args = process.argv.slice(2);
const assetsDir = fileURLToPath(new URL('.', import.meta.url));
const { positionals, values } = parseArgs({
  args,
  options: { project: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
  strict: false,
});

let exitCode = 0;
if (positionals[0] === 'hook' && !values.help)
  await (load('./hook.cjs') as typeof import('./hook/start')).startHook(args, assetsDir);
else exitCode = await (await import('./program.js')).runProgram(args, assetsDir);
endProcess(exitCode);
