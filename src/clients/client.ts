import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Scope } from '../core/memory/memory';
import type { Reader } from '../core/memory/origin';
import type { ClientHooks } from './hooks/adapter';
import type { CommandLine } from './launcher/start-command';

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
  /** What the client will still ask the person, which Mooring never answers for them. */
  trustSteps?: Partial<Record<Scope, string>>;
  /** Its command, and the folders that it makes for the user. Any of them shows that it is installed. */
  traces?(): { program: string; folders: string[] };
  /** For the project at `root`, or without one for the user. */
  server(root: string | undefined): ServerSetup;
  /**
   * What lets the tools run without asking, where that is kept apart from the server's entry.
   * `mainRoot` differs from `root` in a linked worktree.
   */
  permission?(root: string | undefined, mainRoot: string | undefined): Permission | undefined;
  /** For a client that misses a project's settings when it is started in a subfolder. */
  plugin?(): Plugin;
  /** The variable in which it tells a server the project's folder. */
  projectVariable?: string;
  hooks?: ClientHooks;
}

export interface ServerSetup {
  /** JSON, or TOML by their extension. A new entry goes into the first. An existing one is found in any. */
  files: [string, ...string[]];
  /** What the entry says besides its command. */
  fields?: object;
  /** Those further fields that let the tools run without asking. */
  approval?: object;
  /** What the file must say at its top level. A value that is there already stays. */
  beside?: Record<string, string | number>;
  /** More arguments for `mooring serve`. */
  args?: string[];
  /** Where the entry is in JSON, given a way to look into the file. By default, mcpServers.mooring. */
  path?(get: (path: string[]) => unknown): string[];
  /** By default, `command` and `args`. */
  commandFields?(commandLine: CommandLine): object;
}

/** An item of a list in a JSON file. */
export interface ListedPermission {
  file: string;
  list: string[];
  item: string | Record<string, string | null>;
}

/** In a list, or as the whole text of a file of its own. It is personal, so its file is kept out of commits. */
export type Permission = ListedPermission | { file: string; text: string };

/** The server and the hooks in a folder of their own, which the client loads in every project. */
export interface Plugin {
  /** The client's word for it. */
  noun: string;
  nextStep: string;
  server: ServerSetup;
  /** Whether the client also starts the servers in the settings of the folders above its own. */
  inheritsServers?: boolean;
  hooksFile: string;
  /** Shell text before a hook's command, which skips it where the client's settings have that hook too. */
  hookGuard?(event: string): string;
  permission: Permission;
}

/** Where a client keeps the user's settings, which a variable may move. */
export function userFolder(variable: string, otherwiseUnderHome = ''): string {
  return resolve(process.env[variable] || join(homedir(), otherwiseUnderHome));
}
