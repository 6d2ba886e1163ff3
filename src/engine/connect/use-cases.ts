import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../context';
import type { ConnectRequest, ConnectResult, DisconnectRequest } from './changes';
import type { ClientConnection } from './status';

// Few runs need the parsers, and every hook waits for the engine to load. So the work is imported late.

export async function connect(context: Context, request: ConnectRequest): Promise<ConnectResult> {
  return (await import('./changes')).connect(context, request);
}

export async function disconnect(context: Context, request: DisconnectRequest): Promise<ConnectResult> {
  return (await import('./changes')).disconnect(context, request);
}

/** Every client in each scope. Starts the launcher once to see that it works, unless `probe` is false. */
export async function connections(context: Context, { probe = true } = {}): Promise<ClientConnection[]> {
  return (await import('./status')).connections(context, probe);
}

/** Makes the hooks of the connected clients follow the capture setting, and says what changed. */
export async function followCapture(context: Context): Promise<string[]> {
  return (await import('./capture-hooks')).followCapture(context);
}

/** Points an existing launcher at this installation. */
export async function refreshLauncher(context: Context): Promise<void> {
  if (existsSync(join(context.home, 'bin'))) await (await import('./changes')).refreshLauncher(context);
}
