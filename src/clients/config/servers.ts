import type { CommandLine } from '../launcher/start-command';
import { type Containers, JsonDocument } from './json-document';
import { isRecord } from './text';
import { addTomlServer, readTomlServer, removeTomlServer } from './toml-servers';

/** How a client's file holds the server named "mooring". */
export interface ServerFormat {
  /** Undefined without such a server. Empty for one that is no local program. */
  read(text: string): string[] | undefined;
  /** Keeps whatever else an existing entry says. */
  write(text: string, commandLine: CommandLine, containers: Containers): string;
  remove(text: string, containers: Containers): string;
}

export function mcpServers(fields: object = {}): ServerFormat {
  return inJson(
    () => ['mcpServers', 'mooring'],
    ([command, ...args], existing) => ({ ...fields, ...existing, command, args }),
  );
}

export const OPENCODE_SERVERS = inJson(
  (document) => {
    // Version 2 keeps servers one level down, and reads the older form as well.
    const isNested = isRecord(document.get(['mcp', 'servers'])) && !document.get(['mcp', 'servers', 'type']);
    return isNested && !document.get(['mcp', 'mooring']) ? ['mcp', 'servers', 'mooring'] : ['mcp', 'mooring'];
  },
  (command, existing) => ({ type: 'local', ...existing, command }),
);

export const CODEX_SERVERS: ServerFormat = {
  read: (text) => commandLineOf(readTomlServer(text)),
  write(text, [command, ...args]) {
    const existing = readTomlServer(text);
    return addTomlServer(existing ? removeTomlServer(text) : text, { ...fieldsOf(existing), command, args });
  },
  remove: removeTomlServer,
};

function inJson(
  pathIn: (document: JsonDocument) => string[],
  entry: (commandLine: CommandLine, existing: object) => object,
): ServerFormat {
  return {
    read(text) {
      const document = new JsonDocument(text);
      return commandLineOf(document.get(pathIn(document)));
    },
    write(text, commandLine, containers) {
      const document = new JsonDocument(text, containers);
      const path = pathIn(document);
      document.set(path, entry(commandLine, fieldsOf(document.get(path))));
      return document.text;
    },
    remove(text, containers) {
      const document = new JsonDocument(text, containers);
      document.remove(pathIn(document));
      return document.text;
    },
  };
}

function fieldsOf(entry: unknown): Record<string, unknown> {
  return isRecord(entry) ? entry : {};
}

function commandLineOf(entry: unknown): string[] | undefined {
  if (entry === undefined) return undefined;
  const { command, args } = fieldsOf(entry);
  return [command, args].flat().filter((part) => typeof part === 'string');
}
