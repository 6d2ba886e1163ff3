import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** A client's use of Mooring: through a tool of the MCP server, or through a hook. */
export interface Call {
  client: string;
  channel: 'tools' | 'hooks';
  /** Where the client was working. */
  folder: string;
}

const FOLDER = 'calls';
const FILE_NAME = /^([\w-]+)\.(tools|hooks)\.\w+$/;

/**
 * Notes the time of a call as that of one small file, so that processes need no lock. Every hook pays for this:
 * it loads nothing, waits for no disk and never fails.
 */
export function noteCall(home: string, { client, channel, folder }: Call): void {
  const name = `${client}.${channel}.${shortHash(folder)}`;
  if (!FILE_NAME.test(name)) return;
  try {
    if (!existsSync(join(home, FOLDER))) mkdirSync(join(home, FOLDER), 0o700);
    // Cutting a file short makes some file systems flush it, and the text is always the same.
    const path = join(home, FOLDER, name);
    writeFileSync(path, folder, { flag: existsSync(path) ? 'r+' : 'w', mode: 0o600 });
  } catch {
    // Without a home, or with one that is read-only, the call goes unnoted.
  }
}

/** The latest call of each client, channel and folder, newest first. `at` is in milliseconds. */
export function readCalls(home: string): (Call & { at: number })[] {
  const calls: (Call & { at: number })[] = [];
  try {
    for (const name of readdirSync(join(home, FOLDER))) {
      const [, client, channel] = FILE_NAME.exec(name) ?? [];
      if (!client || (channel !== 'tools' && channel !== 'hooks')) continue;
      const path = join(home, FOLDER, name);
      calls.push({ client, channel, folder: readFileSync(path, 'utf8'), at: statSync(path).mtimeMs });
    }
  } catch {
    // What cannot be read counts as not noted.
  }
  return calls.sort((one, other) => other.at - one.at);
}

/** FNV-1a, since loading node:crypto takes longer than all the rest. */
function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash >>> 0).toString(36);
}
