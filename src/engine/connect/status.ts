import type { Client } from '../../clients/client';
import { FileEdits } from '../../clients/config/file-edits';
import { isHooked } from '../../clients/config/hooks';
import { findServer } from '../../clients/config/servers';
import { isInstalled } from '../../clients/installed';
import { probeLauncher } from '../../clients/launcher/launcher';
import { runsHere, type Shell } from '../../clients/launcher/start-command';
import { asPlugin } from '../../clients/plugins/as-plugin';
import { CLIENTS } from '../../clients/registry';
import { MooringError } from '../../core/errors';
import type { Scope } from '../../core/memory/memory';
import { type Call, readCalls } from '../../platform/calls';
import { pathWithin } from '../../platform/files';
import { tryRealPath } from '../../platform/real-path';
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
  /** The client's word for its plugin, and whether that is installed. Only for all projects, where it has one. */
  plugin?: { noun: string; installed: boolean };
  /** Whether the client itself was found on this machine. */
  installed?: boolean;
  /** When it last used a tool, and last ran a hook, within this scope. */
  lastCalls?: Partial<Record<Call['channel'], string>>;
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
  const calls = readCalls(context.home);
  const installed = CLIENTS.filter(isInstalled).map(({ name }) => name);
  const describe = (connection: ClientConnection): ClientConnection => {
    const { client, scope } = connection;
    const own = calls.filter(
      (call) => call.client === client && (scope === 'user' || isInProject(call, context)),
    );
    const last = (channel: Call['channel']): string | undefined => {
      const latest = own.find((call) => call.channel === channel);
      return latest && new Date(latest.at).toISOString();
    };
    return {
      ...connection,
      installed: installed.includes(client),
      lastCalls: { tools: last('tools'), hooks: last('hooks') },
    };
  };
  return Promise.all(
    [...(root === undefined ? [] : survey(draft, root)), ...survey(draft, undefined)]
      .map(describe)
      .map(check),
  );
}

function isInProject({ folder }: Call, { project }: Context): boolean {
  return (
    project !== undefined && pathWithin(project.checkout.root, tryRealPath(folder) ?? folder) !== undefined
  );
}

export function projectRootOf({ project }: Context): string | undefined {
  return project && !holdsManyProjects(project.checkout.root) ? project.checkout.root : undefined;
}

/** Every client: in the project at `root`, or without one for the user. */
export function survey(draft: FileEdits, root: string | undefined): ClientConnection[] {
  return CLIENTS.map((client) => {
    const inSettings = connectionOf(draft, client, root);
    const plugin = root === undefined ? asPlugin(client) : undefined;
    if (!plugin || !client.plugin) return inSettings;
    const inPlugin = connectionOf(draft, plugin, root);
    const shown = inSettings.connected || !(inPlugin.connected || inPlugin.problem) ? inSettings : inPlugin;
    return {
      ...shown,
      hooks: inSettings.hooks || inPlugin.hooks,
      plugin: { noun: client.plugin().noun, installed: inPlugin.connected },
    };
  });
}

function connectionOf(draft: FileEdits, client: Client, root: string | undefined): ClientConnection {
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
    const isMeant = server && (hooks || server.clients.length === 0 || server.clients.includes(client.name));
    return { ...absent, hooks, ...(isMeant && { connected: true, file: server.file, form: server.form }) };
  } catch (error) {
    if (!(error instanceof MooringError)) throw error;
    return { ...absent, problem: error.message.replace(' Nothing was changed.', '') };
  }
}
