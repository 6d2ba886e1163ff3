import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Reader } from '../core/memory/origin';
import type { HookEvent, HookFlags, Moment, Payload } from './hooks/event';
import type { CommandLine, HookCommands } from './launcher/start-command';

/** All that is special about one client. Every hook loads it, so it describes files and leaves editing to config/. */
export interface Client {
  /** Stored as the author of what its hooks save, and written into settings. It can never change. */
  name: string;
  title: string;
  aliases?: string[];
  /** The instruction files that it loads by itself, and how to tell it from an agent's name. */
  instructions?: { reader: Reader; agentName: RegExp };
  /** It keeps a server's instructions from the model, so the hook at the start brings them. */
  dropsInstructions?: boolean;
  /** What the person has to do before the client uses a new entry. */
  nextStep: string;
  /** For the project at `root`, or without one for the user. */
  server(root: string | undefined): ServerSetup;
  /** The variable in which it tells a server the project's folder. */
  projectVariable?: string;
  hooks?: ClientHooks;
}

export interface ServerSetup {
  /** JSON, or TOML by their extension. A new entry goes into the first. An existing one is found in any. */
  files: [string, ...string[]];
  /** What the entry says besides its command. */
  fields?: object;
  /** Where the entry is in JSON, given a way to look into the file. By default, mcpServers.mooring. */
  path?(get: (path: string[]) => unknown): string[];
  /** By default, `command` and `args`. */
  commandFields?(commandLine: CommandLine): object;
}

export interface ClientHooks {
  file(root: string | undefined): string;
  /** The number that the file must carry. */
  version?: number;
  /** Each gets an entry in the list at hooks.EVENT. */
  events: string[];
  entry(commands: HookCommands, event: string): object;
  /** Tells its payloads from Claude Code's. Only for a client that also runs the hooks set up for that one. */
  recognises?(payload: Payload): boolean;
  /** Undefined for an event that Mooring has nothing to do with. */
  read(payload: Payload, flags: HookFlags): Omit<HookEvent, 'client'> | undefined;
  /** Context and nothing else: no answer ever holds a decision. */
  answer(text: string, moment: Moment): object;
}

/** Where a client keeps the user's settings, which a variable may move. */
export function userFolder(variable: string, otherwiseUnderHome = ''): string {
  return resolve(process.env[variable] || join(homedir(), otherwiseUnderHome));
}
