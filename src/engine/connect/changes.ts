import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Client } from '../../clients/client';
import { addGuidance, hasGuidance, removeGuidance } from '../../clients/config/agents-md';
import { type FileChange, FileEdits } from '../../clients/config/file-edits';
import { addHooks, removeHooks } from '../../clients/config/hooks';
import { findServer, readServer, writeServer } from '../../clients/config/servers';
import { Flaw } from '../../clients/config/text';
import {
  launcherPath,
  launcherScripts,
  probeLauncher,
  type Scripts,
  signpostScripts,
} from '../../clients/launcher/launcher';
import { lastingRuntime } from '../../clients/launcher/runtime';
import { NATIVE_SHELL, runsHere, type Shell, serverCommand } from '../../clients/launcher/start-command';
import { clientNamed } from '../../clients/registry';
import { hexDigest } from '../../core/digest';
import { MooringError } from '../../core/errors';
import type { Scope } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { VERSION } from '../../core/version';
import { makePrivateFolder } from '../../platform/files';
import { withLock } from '../../store/lock';
import { explainStorageError } from '../../store/storage-errors';
import { type Context, requireProject } from '../context';
import { holdsManyProjects } from './locate';
import { projectRootOf, survey } from './status';

export interface DisconnectRequest {
  /** A client's name or alias. */
  client: string;
  /** By default, the project. */
  scope?: Scope;
  /** Only say what would change. */
  dryRun?: boolean;
}

export interface ConnectRequest extends DisconnectRequest {
  /** False leaves a client's hooks as they are. */
  hooks?: boolean;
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
  /** Whether asking for the block in AGENTS.md would add it. */
  lacksGuidance?: boolean;
}

/** One change in the making. */
interface Job {
  draft: FileEdits;
  client: Client;
  /** Undefined for the user's own settings. */
  root: string | undefined;
  notices: string[];
  /** Must pass before a client's settings change. */
  check?: () => Promise<void>;
}

export async function connect(context: Context, request: ConnectRequest): Promise<ConnectResult> {
  let lacksGuidance = false;
  const outcome = await carryOut(context, request, (job) => {
    const { draft, client, root } = job;
    installLauncher(context, job);
    const form = addServer(job, request.portable === true);
    job.check = () => requireStart(client, form);
    if (request.hooks !== false) addHooks(draft, client, root);
    if (request.agentsMd) draft.edit(guidanceFile(requireRoot(context)), addGuidance);
    else lacksGuidance = root !== undefined && guidanceIn(draft, root) === 'absent';
  });
  return { ...outcome, lacksGuidance, nextStep: clientNamed(outcome.client).nextStep };
}

export function disconnect(context: Context, request: DisconnectRequest): Promise<ConnectResult> {
  return carryOut(context, request, (job) => {
    const { draft, client, root } = job;
    removeHooks(draft, client, root);
    const hadConnections = draft.hasConnections;
    removeServer(job);
    withdrawGuidance(context, job);
    if (hadConnections && !draft.hasConnections) {
      const scripts = { ...launcherOf(context), ...signpostScripts(context.home) };
      for (const path of Object.keys(scripts)) draft.putScript(path, undefined);
    }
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
  plan: (job: Job) => void,
): Promise<ConnectResult> {
  requirePerson(context.actor, "change an agent's settings");
  const { scope = 'project', dryRun } = request;
  const client = clientNamed(request.client);
  const root = scope === 'project' ? requireRoot(context) : undefined;
  const run = async (): Promise<ConnectResult> => {
    const job: Job = { draft: new FileEdits(), client, root, notices: [] };
    plan(job);
    const { changes } = job.draft;
    if (!dryRun) await job.draft.apply(job.check);
    const links = changes
      .filter(({ path, realPath, isLauncher }) => path !== realPath && !isLauncher)
      .map(({ path, realPath }) => `${path} leads to ${realPath}, which is the file that changes.`);
    return { client: client.name, title: client.title, scope, changes, notices: [...job.notices, ...links] };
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

function addServer({ draft, client, root, notices }: Job, portable: boolean): Shell {
  const setup = client.server(root);
  const found = findServer(draft, setup);
  const isForeignSystem = found !== undefined && !runsHere(found.form);
  if (isForeignSystem) {
    notices.push("The entry was made for another system. Through Git's shell, it will start on both.");
  }
  const form = portable || isForeignSystem ? 'portable' : (found?.form ?? NATIVE_SHELL);
  const key = root && (found?.key ?? hexDigest(root, 8));
  draft.edit(found?.file ?? setup.files[0], (text, receipt) => {
    if (!found && readServer(text, setup) !== undefined) {
      throw new Flaw(
        'it already has a server named "mooring", which Mooring did not write',
        undefined,
        'Rename or remove that entry and try again.',
      );
    }
    if (!receipt.clients.includes(client.name)) receipt.clients.push(client.name);
    if (root && key) receipt.project = { key, root };
    return found?.form === form
      ? text
      : writeServer(text, setup, receipt.containers, serverCommand(form, key));
  });
  return form;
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

function removeServer({ draft, client, root, notices }: Job): void {
  const setup = client.server(root);
  const found = findServer(draft, setup);
  if (!found) return;
  const sharers = survey(draft, root).filter(
    (other) =>
      other.client !== client.name &&
      (found.clients.includes(other.client) || (other.hooks && other.file === found.file)),
  );
  if (sharers.length > 0) {
    const titles = sharers.map(({ title }) => title).join(' and ');
    notices.push(`The server stays in ${found.file} for ${titles}. ${client.title} reads that file too.`);
  }
  draft.edit(found.file, (text, receipt) => {
    receipt.clients = sharers.map((other) => other.client);
    return sharers.length > 0 ? text : writeServer(text, setup, receipt.containers);
  });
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
