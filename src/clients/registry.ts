import { MooringError } from '../core/errors';
import { oneNameOf } from '../core/memory/agent-names';
import type { Reader } from '../core/memory/origin';
import { quote } from '../core/text';
import { claudeCode } from './claude-code/client';
import type { Client } from './client';
import { codex } from './codex/client';
import { copilot } from './copilot/client';
import { cursor } from './cursor/client';
import { gemini } from './gemini/client';
import { opencode } from './opencode/client';
import { windsurf } from './windsurf/client';

/** In the order that people are shown. */
export const CLIENTS: Client[] = [claudeCode, copilot, cursor, codex, gemini, opencode, windsurf];

export const CLIENT_CHOICES: string = CLIENTS.map(({ name }) => name).join(', ');

export function clientNamed(input: string): Client {
  const letters = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');
  const client = CLIENTS.find(({ name, aliases = [] }) =>
    [name, ...aliases].map(letters).includes(letters(oneNameOf(input))),
  );
  if (client) return client;
  throw new MooringError('invalid', `There is no client ${quote(input)}. Choose from ${CLIENT_CHOICES}.`);
}

/** Whose instruction files an agent is known to have read already. Cline has such files, but no adapter. */
export function readersLike(name: string): Reader[] {
  const readers = CLIENTS.flatMap(({ instructions }) =>
    instructions?.agentName.test(name) ? instructions.reader : [],
  );
  return /\bcline\b/i.test(name) ? [...readers, 'cline'] : readers;
}
