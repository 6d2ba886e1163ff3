import { resolve } from 'node:path';
import type { Command } from 'commander';
import { CLIENTS } from '../../clients/registry';
import { newSessionId } from '../../core/memory/ids';
import type { Actor } from '../../core/memory/memory';
import type { Engine } from '../../engine/engine';
import { LazyEngine } from '../../mcp/lazy-engine';
import type { ServerOptions } from '../../mcp/server';
import { noteCall } from '../../platform/calls';
import { defaultHome } from '../../platform/home';
import { portNumber } from '../options';
import type { Runner } from '../runner';
import { withPathsFrom } from '../server-paths';

const DEFAULT_PORT = 7717;
const READ_ONLY = ['--read-only', 'offer no tool that writes, and do no upkeep'] as const;

interface ServeOptions {
  key?: string;
  readOnly?: boolean;
  unlessConnected?: string;
}

export function addServerCommands(program: Command, runner: Runner): void {
  const serverOptions = (readOnly = false, key?: string): ServerOptions => {
    let folder: string | undefined;
    const open = async (): Promise<Engine> => {
      const { locateProject, whyNoProject } = await import('../../engine/connect/locate');
      folder = program.opts().project ?? locateProject(key);
      if (folder === undefined)
        return runner.openEngine({ folder, whyNoProject: whyNoProject(), embedInBackground: true });
      return withPathsFrom(folder, await runner.openEngine({ folder, embedInBackground: true }));
    };
    const onUse = ({ name: client }: Actor): void => {
      if (CLIENTS.some(({ name }) => name === client))
        noteCall(defaultHome(), { client, channel: 'tools', folder: resolve(folder ?? '.') });
    };
    return { engine: new LazyEngine(open, { upkeep: !readOnly, onUse }), readOnly, session: newSessionId() };
  };

  program
    .command('mcp')
    .description('serve memory to an agent over MCP, until standard input closes')
    .option(...READ_ONLY)
    .option('--http', 'serve over HTTP on loopback instead, until interrupted')
    .option('--port <number>', 'for --http; 0 takes any free one', portNumber, DEFAULT_PORT)
    .action(({ readOnly, http, port }: { readOnly?: boolean; http?: boolean; port: number }) => {
      const options = serverOptions(readOnly);
      return http ? overHttp(options, port, runner) : overStdio(options);
    });

  program
    .command('serve', { hidden: true })
    .description('like mcp, for a connected client, which may start it in any folder')
    .option('--key <key>', 'stands for the project whose settings started it')
    .option(...READ_ONLY)
    .option('--unless-connected <client>', "offer no tools if this client's own settings start Mooring too")
    .action(async ({ key, readOnly, unlessConnected }: ServeOptions) => {
      if (
        unlessConnected &&
        (await import('../../engine/connect/doubles')).hasOwnEntry(unlessConnected, process.cwd())
      )
        await (await import('../../mcp/stdio')).standByOverStdio();
      else await overStdio(serverOptions(readOnly, key));
    });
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
