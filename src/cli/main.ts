#!/usr/bin/env node
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { endProcess, ignoreLostReader } from './exit';

/** Hooks start here after every tool call, so this is built as CommonJS, and loads only what it then runs. */
async function run(args: string[], assetsDir: string): Promise<number> {
  const { positionals, values } = parseArgs({
    args,
    options: { project: { type: 'string' }, help: { type: 'boolean', short: 'h' } },
    strict: false,
  });
  if (positionals[0] === 'hook' && !values.help) {
    const { startHook }: typeof import('./hook/start') = createRequire(__filename)('./hook.cjs');
    // With nothing written, standard output need not even be opened.
    return (await startHook(args, assetsDir)) === 'screened' ? process.exit(0) : 0;
  }
  ignoreLostReader();
  // In case it never comes to an end of its own. Not set sooner, or Commander would end `help` with it.
  process.once('exit', () => {
    process.exitCode ??= 1;
  });
  const program: typeof import('./program') = await import('./program.mjs' as string);
  return program.runProgram(args, assetsDir);
}

void run(process.argv.slice(2), __dirname).then(endProcess);
