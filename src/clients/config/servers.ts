import { fieldsOf, isRecord } from '../../core/json';
import type { ServerSetup } from '../client';
import { type CommandLine, recogniseServer, type Shell } from '../launcher/start-command';
import type { FileEdits } from './file-edits';
import { JsonDocument } from './json-document';
import { markAdded, type Receipt, takeAdded } from './ledger';
import {
  addTomlSetting,
  extendTomlServer,
  readTomlServer,
  removeTomlSetting,
  replaceTomlServer,
} from './toml-servers';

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

/** Makes the entry, or gives it another command. Whatever else it says is kept. */
export function writeServer(
  text: string,
  setup: ServerSetup,
  receipt: Receipt,
  commandLine: CommandLine,
): string {
  const { fields, commandFields = ([command, ...args]) => ({ command, args }) } = setup;
  const existing = readServer(text, setup);
  const entry = { ...fields, ...fieldsOf(existing), ...commandFields(commandLine) };
  if (isToml(setup)) return replaceTomlServer(text, entry);
  const document = new JsonDocument(text, receipt.containers);
  document.set(pathIn(document, setup), entry);
  return document.text;
}

/** Adds those of `fields` that the entry lacks, and touches no line of the others. */
export function completeServer(text: string, setup: ServerSetup, fields: object = {}): string {
  const existing = fieldsOf(readServer(text, setup));
  const lacking = Object.entries(fields).filter(([name]) => !(name in existing));
  if (lacking.length === 0) return text;
  if (isToml(setup)) return extendTomlServer(text, Object.fromEntries(lacking));
  const document = new JsonDocument(text);
  for (const [name, value] of lacking) document.set([...pathIn(document, setup), name], value);
  return document.text;
}

/** Adds what the file must say beside the entry. */
export function addBeside(text: string, setup: ServerSetup, receipt: Receipt): string {
  const settings = Object.entries(setup.beside ?? {});
  if (isToml(setup)) return settings.reduce((sum, [name, value]) => addTomlSetting(sum, name, value), text);
  const document = new JsonDocument(text, receipt.containers);
  for (const [name, value] of settings.filter(([name]) => document.get([name]) === undefined)) {
    document.set([name], value);
    markAdded(receipt, name);
  }
  return document.text;
}

/** Takes out the entry, and what was added beside it. */
export function eraseServer(text: string, setup: ServerSetup, receipt: Receipt): string {
  const names = Object.keys(setup.beside ?? {});
  if (isToml(setup)) return names.reduce(removeTomlSetting, replaceTomlServer(text, undefined));
  const document = new JsonDocument(text, receipt.containers);
  document.remove(pathIn(document, setup));
  // In a file that was made for the entry, these are nobody's own, whoever added them.
  const isLeftOver =
    !receipt.existed && Object.keys(fieldsOf(document.get([]))).every((name) => names.includes(name));
  for (const name of names) if (takeAdded(receipt, name) || isLeftOver) document.remove([name]);
  return document.text;
}

function isToml({ files }: ServerSetup): boolean {
  return files[0].endsWith('.toml');
}

function pathIn(document: JsonDocument, setup: ServerSetup): string[] {
  return setup.path?.((path) => document.get(path)) ?? ['mcpServers', 'mooring'];
}
