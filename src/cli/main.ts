#!/usr/bin/env node
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { endProcess } from './exit';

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
if (positionals[0] === 'hook' && !values.help) {
  const { startHook } = createRequire(import.meta.url)('./hook.cjs') as typeof import('./hook/start');
  await startHook(args, assetsDir);
} else exitCode = await (await import('./program')).runProgram(args, assetsDir);
endProcess(exitCode);
