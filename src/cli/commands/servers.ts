import type { Command } from 'commander';
import { newSessionId } from '../../core/memory/ids';
import type { Engine } from '../../engine/engine';
import { LazyEngine } from '../../mcp/lazy-engine';
import type { ServerOptions } from '../../mcp/server';
import { portNumber } from '../options';
import type { Runner } from '../runner';
import { withPathsFrom } from '../server-paths';

const DEFAULT_PORT = 7717;
const READ_ONLY = ['--read-only', 'offer no tool that writes, and do no upkeep'] as const;

export function addServerCommands(program: Command, runner: Runner): void {
  const open = async (key?: string): Promise<Engine> => {
    const { locateProject, whyNoProject } = await import('../../engine/connect/locate');
    const folder: string | undefined = program.opts().project ?? locateProject(key);
    if (folder === undefined)
      return runner.openEngine({ folder, whyNoProject: whyNoProject(), embedInBackground: true });
    return withPathsFrom(folder, await runner.openEngine({ folder, embedInBackground: true }));
  };

  program
    .command('mcp')
    .description('serve memory to an agent over MCP, until standard input closes')
    .option(...READ_ONLY)
    .option('--http', 'serve over HTTP on loopback instead, until interrupted')
    .option('--port <number>', 'for --http; 0 takes any free one', portNumber, DEFAULT_PORT)
    .action(({ readOnly, http, port }: { readOnly?: boolean; http?: boolean; port: number }) => {
      const options = serverOptions(() => open(), readOnly);
      return http ? overHttp(options, port, runner) : overStdio(options);
    });

  program
    .command('serve', { hidden: true })
    .description('like mcp, for a connected client, which may start it in any folder')
    .option('--key <key>', 'stands for the project whose settings started it')
    .option(...READ_ONLY)
    .action(({ key, readOnly }: { key?: string; readOnly?: boolean }) =>
      overStdio(serverOptions(() => open(key), readOnly)),
    );
}

function serverOptions(open: () => Promise<Engine>, readOnly = false): ServerOptions {
  return { engine: new LazyEngine(open, { upkeep: !readOnly }), readOnly, session: newSessionId() };
}

async function overStdio(options: ServerOptions): Promise<void> {
  await (await import('../../mcp/stdio')).serveOverStdio(options);
}

async function overHttp(options: ServerOptions, port: number, runner: Runner): Promise<void> {
  const { token, path } = await options.engine.use({ type: 'system', name: 'server' }, (session) =>
    session.httpToken(),
  );
  const onListening = (url: string): void =>
    runner.print({
      json: { url, tokenFile: path },
      text: `Serving ${url}\nClients send "Authorization: Bearer TOKEN", with the token in ${path}`,
    });
  await (await import('../../mcp/http')).serveOverHttp(options, { port, token, onListening });
}
