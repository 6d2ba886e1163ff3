import { isRecord } from '../../core/json';
import type { ServerSetup } from '../client';
import { type CommandLine, recogniseServer, type Shell } from '../launcher/start-command';
import type { FileEdits } from './file-edits';
import { type Containers, JsonDocument } from './json-document';
import { readTomlServer, replaceTomlServer } from './toml-servers';

export interface ServerEntry {
  file: string;
  form: Shell;
  key?: string;
  /** Those that were connected through it on this machine. None for a teammate's entry. */
  clients: string[];
}

/** The entry that Mooring wrote among a client's servers. */
export function findServer(draft: FileEdits, setup: ServerSetup): ServerEntry | undefined {
  for (const file of setup.files) {
    const found = draft.inspect(file, (text, { clients }) => {
      const entry = readServer(text, setup);
      const parts = isRecord(entry) ? [entry.command, entry.args].flat() : [];
      const ours = recogniseServer(parts.filter((part) => typeof part === 'string'));
      return ours && { file, ...ours, clients };
    });
    if (found) return found;
  }
  return undefined;
}

/** The server named "mooring", whoever wrote it. */
export function readServer(text: string, setup: ServerSetup): unknown {
  if (isToml(setup)) return readTomlServer(text);
  const document = new JsonDocument(text);
  return document.get(pathIn(document, setup));
}

/** Keeps whatever else an existing entry says. Without `commandLine`, removes the entry. */
export function writeServer(
  text: string,
  setup: ServerSetup,
  containers: Containers,
  commandLine?: CommandLine,
): string {
  const { fields, commandFields = ([command, ...args]) => ({ command, args }) } = setup;
  const existing = readServer(text, setup);
  const entry = commandLine && {
    ...fields,
    ...(isRecord(existing) && existing),
    ...commandFields(commandLine),
  };
  if (isToml(setup)) return replaceTomlServer(text, entry);
  const document = new JsonDocument(text, containers);
  if (entry) document.set(pathIn(document, setup), entry);
  else document.remove(pathIn(document, setup));
  return document.text;
}

function isToml({ files }: ServerSetup): boolean {
  return files[0].endsWith('.toml');
}

function pathIn(document: JsonDocument, setup: ServerSetup): string[] {
  return setup.path?.((path) => document.get(path)) ?? ['mcpServers', 'mooring'];
}
