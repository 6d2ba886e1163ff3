import { PassThrough } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Server } from '@modelcontextprotocol/server';
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio';
import { createServer, type ServerOptions } from './server';
import { createStandby } from './standby';

/** Serves one client over stdin and stdout. Resolves when stdin has closed and every call is answered. */
export function serveOverStdio(options: ServerOptions): Promise<void> {
  return serve(
    () => createServer(options),
    () => options.engine.close(),
  );
}

export function standByOverStdio(): Promise<void> {
  return serve(createStandby);
}

async function serve(create: () => Server, finishCalls?: () => Promise<void>): Promise<void> {
  // The transport drops unanswered calls when its input ends, so it gets an input that does not.
  const input = process.stdin.pipe(new PassThrough(), { end: false });
  const transport = new StdioServerTransport(input, process.stdout);
  const handle = serveStdio(create, { transport });
  await new Promise((resolve) => {
    process.stdin.once('end', resolve).once('close', resolve);
    process.once('SIGTERM', resolve).once('SIGINT', resolve);
    // The transport lets go of its input when it gives up, as after an oversized message.
    input.once('pause', resolve);
  });
  await nextTurn();
  await finishCalls?.();
  await nextTurn();
  await handle.close();
}
