import { timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer as createHttpServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import {
  localhostHostValidation,
  localhostOriginValidation,
  toNodeHandler,
} from '@modelcontextprotocol/node';
import { createMcpHandler } from '@modelcontextprotocol/server';
import { sha256 } from '../core/digest';
import { MooringError, messageOf } from '../core/errors';
import { createServer, type ServerOptions } from './server';

export interface HttpOptions {
  /** 0 takes any free one. */
  port: number;
  token: string;
  onListening(url: string): void;
}

const LOOPBACK = '127.0.0.1';
const PATH = '/mcp';
/** Room for the longest memory, even if every character is escaped. */
const BODY_LIMIT_BYTES = 2 * 1024 * 1024;

/** Serves clients on this machine that know the token. Resolves when the process is told to stop. */
export async function serveOverHttp(
  options: ServerOptions,
  { port, token, onListening }: HttpOptions,
): Promise<void> {
  const handler = createMcpHandler(() => createServer(options), { maxRequestBodySize: BODY_LIMIT_BYTES });
  const handle = toNodeHandler(handler, { maxRequestBodySize: BODY_LIMIT_BYTES });
  // A web page can reach loopback too, under its own origin or by rebinding its name.
  const guards = [localhostHostValidation(), localhostOriginValidation()];
  const server = createHttpServer((request, response) => {
    if (!guards.every((passes) => passes(request, response))) return;
    if (!knowsToken(request, token)) {
      response
        .writeHead(401, { 'WWW-Authenticate': 'Bearer' })
        .end('Send the header "Authorization: Bearer TOKEN".');
    } else if (request.url?.split('?')[0] === PATH) {
      void handle(request, response);
    } else {
      response.writeHead(404).end(`Mooring is at ${PATH}.`);
    }
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: unknown) => {
    throw new MooringError(
      'refused',
      `Cannot listen on port ${port} (${messageOf(error)}). Choose another with --port.`,
    );
  });
  onListening(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}${PATH}`);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  server.close();
  await options.engine.close();
  await handler.close();
}

function knowsToken({ headers }: IncomingMessage, token: string): boolean {
  const given = /^Bearer (.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
  return timingSafeEqual(sha256([given]), sha256([token]));
}
