import { setupOf } from '../catalog';
import { recogniseServer, type Shell } from '../launcher/start-command';
import type { ClientName } from '../names';
import type { FileEdits } from './file-edits';
import { hasHooks } from './hooks';

export interface ServerEntry {
  file: string;
  form: Shell;
  key?: string;
  /** Those that were connected through it on this machine. None for a teammate's entry. */
  clients: ClientName[];
}

/** Our entry among a client's servers: for the project at `root`, or without one for the user. */
export function findServer(
  draft: FileEdits,
  client: ClientName,
  root: string | undefined,
): ServerEntry | undefined {
  const { serverFiles, servers } = setupOf(client, root);
  for (const file of serverFiles) {
    const entry = draft.inspect(file, (text, { clients }) => {
      const ours = recogniseServer(servers.read(text) ?? []);
      return ours && { file, ...ours, clients };
    });
    if (entry) return entry;
  }
  return undefined;
}

export function isHooked(draft: FileEdits, client: ClientName, root: string | undefined): boolean {
  const { hooks } = setupOf(client, root);
  return hooks !== undefined && draft.inspect(hooks.file, (text) => hasHooks(text, hooks.format)) === true;
}
