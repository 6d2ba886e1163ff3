#!/usr/bin/env node
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { endProcess } from './exit';

/** Hooks start here after every tool call, so this is built as CommonJS, and loads only what it then runs. */
async function run(args: string[], assetsDir: string): Promise<number> {
  const { positionals, values } = parseArgs({
    args,
    options: { project: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
    strict: false,
  });
  if (positionals[0] !== 'hook' || values.help) {
    // In case it never comes to an end of its own.
    process.exitCode = 1;
    const program: typeof import('./program') = await import('./program.mjs' as string);
    return program.runProgram(args, assetsDir);
  }
  await (createRequire(__filename)('./hook.cjs') as typeof import('./hook/start')).startHook(args, assetsDir);
  return 0;
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', () => undefined);

void run(process.argv.slice(2), __dirname).then(endProcess);
