import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Client } from '../../clients/client';
import { addGuidance, hasGuidance, removeGuidance } from '../../clients/config/agents-md';
import { type FileChange, FileEdits } from '../../clients/config/file-edits';
import { addHooks, removeHooks } from '../../clients/config/hooks';
import {
  launcherPath,
  launcherScripts,
  probeLauncher,
  type Scripts,
  signpostScripts,
} from '../../clients/launcher/launcher';
import { lastingRuntime } from '../../clients/launcher/runtime';
import type { Shell } from '../../clients/launcher/start-command';
import { asPlugin } from '../../clients/plugins/as-plugin';
import { CLIENTS, clientNamed } from '../../clients/registry';
import { MooringError } from '../../core/errors';
import type { Scope } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { VERSION } from '../../core/version';
import { makePrivateFolder } from '../../platform/files';
import { withLock } from '../../store/lock';
import { explainStorageError } from '../../store/storage-errors';
import { type Context, requireProject } from '../context';
import { settings } from '../settings';
import { addServer, approve, type Job, removeServer, withdrawApproval } from './entries';
import { holdsManyProjects } from './locate';
import { projectRootOf, survey } from './status';

export interface DisconnectRequest {
  /** A client's name or alias. */
  client: string;
  /** By default, the project. */
  scope?: Scope;
  /** The client's plugin, which is for all projects, instead of its settings. */
  plugin?: boolean;
  /** Only say what would change. */
  dryRun?: boolean;
}

export interface ConnectRequest extends DisconnectRequest {
  /** False leaves a client's hooks as they are. */
  hooks?: boolean;
  /** False adds no permission to use the tools without asking. */
  autoApprove?: boolean;
  agentsMd?: boolean;
  /** Start through Git's shell, which works on Windows as well as elsewhere. */
  portable?: boolean;
}

export interface ConnectResult {
  client: string;
  title: string;
  scope: Scope;
  changes: FileChange[];
  /** What to know before agreeing. */
  notices: string[];
  /** What the person has to do in the client. */
  nextStep?: string;
  /** Says what the changes allow, if they include a permission. */
  permission?: string;
  /** What the client will still ask for. */
  trustStep?: string;
  /** The client's word for its plugin, if a start in a subfolder needs one and it is not installed. */
  lacksPlugin?: string;
  /** Whether asking for the block in AGENTS.md would add it. */
  lacksGuidance?: boolean;
}

export async function connect(context: Context, request: ConnectRequest): Promise<ConnectResult> {
  return carryOut(context, request, (job) => {
    const { draft, client, root } = job;
    installLauncher(context, job);
    const form = addServer(job, request.portable === true);
    job.check = () => requireStart(client, form);
    if (request.hooks !== false) addHooks(draft, client, root, settings(context).capture === 'on');
    const isApproving = request.autoApprove !== false && approve(job);
    if (request.agentsMd) draft.edit(guidanceFile(requireRoot(context)), addGuidance);
    return {
      permission: isApproving
        ? `${client.title} may then use Mooring's tools without asking. They change nothing but memories.`
        : undefined,
      trustStep: client.trustSteps?.[root === undefined ? 'user' : 'project'],
      nextStep: client.nextStep,
      lacksPlugin: root === undefined || isUserWide(draft, client) ? undefined : client.plugin?.().noun,
      lacksGuidance: root !== undefined && guidanceIn(draft, root) === 'absent',
    };
  });
}

export function disconnect(context: Context, request: DisconnectRequest): Promise<ConnectResult> {
  return carryOut(context, request, (job) => {
    const { draft, root } = job;
    const hadConnections = draft.hasConnections;
    // Leaving for all projects takes the plugin along.
    const plugin = root === undefined && !request.plugin ? asPlugin(job.client) : undefined;
    for (const client of plugin ? [job.client, plugin] : [job.client]) {
      withdrawApproval({ ...job, client });
      removeHooks(draft, client, root);
      removeServer({ ...job, client });
    }
    withdrawGuidance(context, job);
    if (hadConnections && !draft.hasConnections) {
      const scripts = { ...launcherOf(context), ...signpostScripts(context.home) };
      for (const path of Object.keys(scripts)) draft.putScript(path, undefined);
    }
    return {};
  });
}

export async function refreshLauncher(context: Context): Promise<void> {
  if (!existsSync(launcherPath(context.home))) return;
  const draft = new FileEdits();
  for (const [path, text] of Object.entries(launcherOf(context))) draft.putScript(path, text);
  if (draft.changes.length > 0) await draft.apply();
}

async function carryOut(
  context: Context,
  request: DisconnectRequest,
  plan: (job: Job) => Partial<ConnectResult>,
): Promise<ConnectResult> {
  requirePerson(context.actor, "change an agent's settings");
  const { plugin, dryRun } = request;
  const scope = plugin ? 'user' : (request.scope ?? 'project');
  const client = plugin ? requirePlugin(clientNamed(request.client)) : clientNamed(request.client);
  const root = scope === 'project' ? requireRoot(context) : undefined;
  const run = async (): Promise<ConnectResult> => {
    const job: Job = {
      draft: new FileEdits(),
      client,
      root,
      git: context.project?.checkout.git,
      notices: [],
    };
    const details = plan(job);
    const { changes } = job.draft;
    if (!dryRun) await job.draft.apply(job.check);
    const links = changes
      .filter(({ path, realPath, isLauncher }) => path !== realPath && !isLauncher)
      .map(({ path, realPath }) => `${path} leads to ${realPath}, which is the file that changes.`);
    return {
      client: client.name,
      title: client.title,
      scope,
      changes,
      notices: [...job.notices, ...links],
      ...details,
    };
  };
  if (dryRun) return run();
  try {
    makePrivateFolder(context.home);
    return await withLock(join(context.home, 'connect'), run);
  } catch (error) {
    throw explainStorageError(error, 'write to', context.home);
  }
}

function requireRoot(context: Context): string {
  const { root } = requireProject(context).checkout;
  if (!holdsManyProjects(root)) return root;
  throw new MooringError(
    'invalid',
    `${root} is no project. Go to a project's folder, or add --user for all projects.`,
  );
}

function requirePlugin(client: Client): Client {
  const plugin = asPlugin(client);
  if (plugin) return plugin;
  const others = CLIENTS.filter((other) => other.plugin).map(({ name }) => name);
  throw new MooringError(
    'invalid',
    `--plugin is only for ${others.join(' and ')}. Leave it out to connect ${client.title}.`,
  );
}

function isUserWide(draft: FileEdits, { name }: Client): boolean {
  return survey(draft, undefined).some(({ client, connected }) => client === name && connected);
}

function launcherOf({ home, assetsDir }: Context): Scripts {
  return launcherScripts(home, {
    ...lastingRuntime(),
    cli: join(assetsDir, 'cli.js'),
    version: VERSION,
  });
}

function installLauncher(context: Context, { draft, notices }: Job): void {
  const signposts = signpostScripts(context.home);
  for (const [path, text] of Object.entries({ ...launcherOf(context), ...signposts }))
    draft.putScript(path, text);
  if (draft.changes.some(({ path, before }) => path in signposts && before && before !== signposts[path])) {
    notices.push(
      `All connected agents, in every project, will use the memory in ${context.home} from now on.`,
    );
  }
}

async function requireStart({ title }: Client, form: Shell): Promise<void> {
  const problem = await probeLauncher(form);
  if (problem === undefined) return;
  throw new MooringError(
    'refused',
    `The entry for ${title} does not start Mooring, so nothing was changed. ${problem.replace(/\.?$/, '.')} ${adviceOnStart(form)}`,
  );
}

function adviceOnStart(form: Shell): string {
  if (form === 'portable') return 'A portable entry needs git on the PATH. Check that, and connect again.';
  const plainPaths = form === 'windows' ? ', and keep it and MOORING_HOME in folders with ASCII names' : '';
  return `Install Node 20 or later, or Mooring anew${plainPaths}. Then connect again.`;
}

function withdrawGuidance(context: Context, { draft, root }: Job): void {
  const projectRoot = projectRootOf(context);
  if (projectRoot === undefined || guidanceIn(draft, projectRoot) !== 'present') return;
  // Leaving for oneself is no reason to take away a block that the team added.
  if (root === undefined && !draft.isRecorded(guidanceFile(projectRoot))) return;
  const all = [...survey(draft, projectRoot), ...survey(draft, undefined)];
  if (!all.some(({ connected }) => connected)) draft.edit(guidanceFile(projectRoot), removeGuidance);
}

function guidanceFile(root: string): string {
  return join(root, 'AGENTS.md');
}

/** An AGENTS.md that cannot be read stands in the way only of those who ask to change it. */
function guidanceIn(draft: FileEdits, root: string): 'present' | 'absent' | 'unreadable' {
  try {
    return draft.inspect(guidanceFile(root), hasGuidance) ? 'present' : 'absent';
  } catch (error) {
    if (error instanceof MooringError) return 'unreadable';
    throw error;
  }
}
