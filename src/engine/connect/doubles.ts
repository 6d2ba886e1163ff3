import { dirname } from 'node:path';
import { FileEdits } from '../../clients/config/file-edits';
import { findServer } from '../../clients/config/servers';
import { runsHere } from '../../clients/launcher/start-command';
import { clientNamed } from '../../clients/registry';
import { MooringError } from '../../core/errors';

/** Whether the client, started in `folder`, finds an entry of ours in a project's settings or the user's. */
export function hasOwnEntry(clientName: string, folder: string): boolean {
  const client = clientNamed(clientName);
  const draft = new FileEdits();
  const folders = client.plugin?.().inheritsServers ? upwardsFrom(folder) : [folder];
  return [...folders, undefined].some((root) => {
    try {
      const found = findServer(draft, client.server(root));
      return found !== undefined && runsHere(found.form);
    } catch (error) {
      // The client cannot read that file either.
      if (error instanceof MooringError) return false;
      throw error;
    }
  });
}

function upwardsFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upwardsFrom(dirname(folder))];
}
