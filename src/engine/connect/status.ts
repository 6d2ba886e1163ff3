import { FileEdits } from '../../clients/config/file-edits';
import { isHooked } from '../../clients/config/hooks';
import { findServer } from '../../clients/config/servers';
import { probeLauncher } from '../../clients/launcher/launcher';
import { runsHere, type Shell } from '../../clients/launcher/start-command';
import { CLIENTS } from '../../clients/registry';
import { MooringError } from '../../core/errors';
import type { Scope } from '../../core/memory/memory';
import type { Context } from '../context';
import { holdsManyProjects } from './locate';

export interface ClientConnection {
  client: string;
  title: string;
  scope: Scope;
  /** The file that holds the server's entry, or would. */
  file: string;
  connected: boolean;
  /** Whether our hooks are registered. Absent for a client that gets none. */
  hooks?: boolean;
  form?: Shell;
  /** Whether the entry's command starts Mooring. Absent when it was not tried. */
  launcherWorks?: boolean;
  /** What is wrong, with the next step. */
  problem?: string;
}

export function connections(context: Context, probe: boolean): Promise<ClientConnection[]> {
  const draft = new FileEdits();
  const root = projectRootOf(context);
  const probes = new Map<Shell, Promise<string | undefined>>();
  const check = async (connection: ClientConnection): Promise<ClientConnection> => {
    const { form, client, scope } = connection;
    if (!form || !probe) return connection;
    if (runsHere(form) && !probes.has(form)) probes.set(form, probeLauncher(form));
    const problem = runsHere(form)
      ? await probes.get(form)
      : `The entry was made for another system. Run: mooring connect ${client}${scope === 'user' ? ' --user' : ''}`;
    return { ...connection, launcherWorks: problem === undefined, problem };
  };
  return Promise.all(
    [...(root === undefined ? [] : survey(draft, root)), ...survey(draft, undefined)].map(check),
  );
}

export function projectRootOf({ project }: Context): string | undefined {
  return project && !holdsManyProjects(project.checkout.root) ? project.checkout.root : undefined;
}

/** Every client: in the project at `root`, or without one for the user. */
export function survey(draft: FileEdits, root: string | undefined): ClientConnection[] {
  return CLIENTS.map((client) => {
    const setup = client.server(root);
    const absent: ClientConnection = {
      client: client.name,
      title: client.title,
      scope: root === undefined ? 'user' : 'project',
      file: setup.files[0],
      connected: false,
      hooks: client.hooks && false,
    };
    try {
      const server = findServer(draft, setup);
      const hooks = client.hooks && isHooked(draft, client.hooks, root);
      const isMeant =
        server && (hooks || server.clients.length === 0 || server.clients.includes(client.name));
      return { ...absent, hooks, ...(isMeant && { connected: true, file: server.file, form: server.form }) };
    } catch (error) {
      if (!(error instanceof MooringError)) throw error;
      return { ...absent, problem: error.message.replace(' Nothing was changed.', '') };
    }
  });
}
