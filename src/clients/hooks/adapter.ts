import type { HookCommands } from '../launcher/start-command';
import type { HookEvent, HookFlags, Payload } from './event';

/** How one client's hooks are registered, read and answered. */
export type ClientHooks = HookFormat & (HookLists | HookScript);

interface HookFormat {
  /** For the project at `root`, or without one for the user. */
  file(root: string | undefined): string;
  /** Tells its payloads from Claude Code's, in a hook that names no client or was set up for that one. */
  recognises?(payload: Payload): boolean;
  /** Undefined for an event that Mooring has nothing to do with. */
  read(payload: Payload, flags: HookFlags): Omit<HookEvent, 'client'> | undefined;
  /** Context and nothing else: no answer ever holds a decision. */
  answer(text: string, event: HookEvent): object;
}

/** A JSON file with a list of commands at hooks.EVENT. */
export interface HookLists {
  /** The number that the file must carry. */
  version?: number;
  events: string[];
  /** Registered only while capture is on. */
  captureEvents?: string[];
  /** Earlier versions registered these. */
  formerEvents?: string[];
  entry(commands: HookCommands, event: string): object;
}

/** A program that the client loads. The whole file is Mooring's. */
export interface HookScript {
  script(options: { capture: boolean; isForUser: boolean }): string;
}

export const TIMEOUT_SECONDS = 10;

/** Claude Code's layout of an entry, which others share. */
export function groupOf(hook: object, matcher: string | undefined): object {
  return { ...(matcher && { matcher }), hooks: [{ type: 'command', ...hook }] };
}

/** For a client that takes one command for all systems, and gives it to PowerShell on Windows. */
export function nativeCommand({ sh, powershell }: HookCommands): string {
  return process.platform === 'win32' ? powershell : sh;
}
