import * as vscode from 'vscode';
import { MooringError } from '../../core/errors';
import type { ConnectRequest, ConnectResult } from '../../engine/connect/changes';
import type { ClientConnection } from '../../engine/connect/status';
import { chooseAmong } from '../commands/choose-project';
import { registerCommand } from '../commands/command';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { inert } from '../ui/inert';
import { showInfo } from '../ui/notify';
import { throttled } from '../ui/throttle';
import { Preview } from './preview';

const SCOPE_LABELS = { project: 'This project', user: 'All my projects' } as const;

interface Place {
  label: string;
  description: string;
  request: ConnectRequest;
  /** Whether our hooks are there. Absent for a client that gets none. */
  hooks?: boolean;
}

export function registerConnect(projects: Projects): vscode.Disposable {
  const preview = new Preview();
  // An update moves the extension, and may move the editor's own program.
  const refresh = throttled(async () => (await projects.all())[0].session.refreshLauncher(), 0);
  refresh.request();
  const onProject = (run: typeof connect) => async (): Promise<void> => {
    if (!vscode.workspace.isTrusted) {
      throw new MooringError('refused', "Trust this folder first, to change an agent's settings from it.");
    }
    const project = await chooseAmong(await projects.all());
    if (project) await run(project, preview);
  };
  return vscode.Disposable.from(
    preview,
    refresh,
    registerCommand('connect', onProject(connect)),
    registerCommand('disconnect', onProject(disconnect)),
  );
}

async function connect({ session }: Project, preview: Preview): Promise<void> {
  const all = await session.connections({ probe: false });
  const ofClient = (client: string): ClientConnection[] =>
    all.filter((connection) => connection.client === client);
  const agents = all.filter(({ scope }) => scope === 'user');
  const agent = await choose(
    'Which agent should use memory?',
    [...agents.filter(({ installed }) => installed), ...agents.filter(({ installed }) => !installed)],
    ({ title, client, installed }) => ({
      label: title,
      description: ofClient(client).some(({ connected }) => connected)
        ? 'connected'
        : installed
          ? 'installed'
          : '',
    }),
  );
  const place = agent && (await choosePlace(agent, ofClient(agent.client)));
  if (!place) return;
  const basic = { ...place.request, hooks: false };
  const extras = await chooseExtras(place.hooks, await session.connect({ ...basic, dryRun: true }));
  if (!extras) return;
  const request = { ...basic, ...extras };
  const plan = await session.connect({ ...request, dryRun: true });
  if (plan.changes.length > 0 && !(await agrees('Connect', plan, preview))) return;
  const { title, changes, nextStep, trustStep = '' } = await session.connect(request);
  showInfo(
    changes.length > 0
      ? `Connected ${title}. ${nextStep} ${trustStep}`.trim()
      : `${title} is already connected.`,
  );
}

function choosePlace(
  { client, title, plugin }: ClientConnection,
  connections: ClientConnection[],
): Promise<Place | undefined> {
  const places: Place[] = connections.map(({ scope, file, hooks }) => ({
    label: SCOPE_LABELS[scope],
    description: vscode.workspace.asRelativePath(file),
    request: { client, scope },
    hooks,
  }));
  if (plugin) {
    places.push({
      label: `All my projects, as a ${title} ${plugin.noun}`,
      description: `Listed and switched in ${title}`,
      request: { client, plugin: true },
      hooks: false,
    });
  }
  return choose(`Where should ${title} use it?`, places, (place) => place);
}

async function disconnect({ session }: Project, preview: Preview): Promise<void> {
  const all = await session.connections({ probe: false });
  const present = all.filter(({ connected, hooks, problem }) => connected || hooks || problem);
  if (present.length === 0) return showInfo('No agent is connected.');
  const chosen = await choose('Which agent should stop using memory?', present, ({ title, scope }) => ({
    label: title,
    description: SCOPE_LABELS[scope],
  }));
  if (!chosen) return;
  const request = { client: chosen.client, scope: chosen.scope };
  const plan = await session.disconnect({ ...request, dryRun: true });
  if (plan.changes.length > 0 && !(await agrees('Disconnect', plan, preview))) return;
  const { title, notices } = await session.disconnect(request);
  showInfo([`Disconnected ${title}. Your memories are kept.`, ...notices].join(' '));
}

async function chooseExtras(
  hooks: boolean | undefined,
  { lacksGuidance, permission }: ConnectResult,
): Promise<Pick<ConnectRequest, 'hooks' | 'autoApprove' | 'agentsMd'> | undefined> {
  const hooksItem = {
    label: 'Hooks',
    description: 'Give the agent relevant memory without being asked',
    picked: true,
  };
  const permissionItem = {
    label: 'Permission',
    description: "Let the agent use Mooring's tools without asking",
    picked: true,
  };
  const noteItem = { label: 'A note in AGENTS.md', description: 'Says when to recall and save' };
  const items = [
    ...(hooks === false ? [hooksItem] : []),
    ...(permission ? [permissionItem] : []),
    ...(lacksGuidance ? [noteItem] : []),
  ];
  const chosen =
    items.length === 0
      ? []
      : await vscode.window.showQuickPick(items, { placeHolder: 'What else to add?', canPickMany: true });
  return (
    chosen && {
      hooks: hooks || chosen.includes(hooksItem),
      autoApprove: chosen.includes(permissionItem),
      agentsMd: chosen.includes(noteItem),
    }
  );
}

async function agrees(
  verb: string,
  { title, changes, notices, permission, trustStep }: ConnectResult,
  preview: Preview,
): Promise<boolean> {
  const settings = changes.filter(({ isLauncher }) => !isLauncher);
  // The line is cut off at its end.
  const names = [...settings, ...changes.filter(({ isLauncher }) => isLauncher)]
    .map(({ path }) => vscode.workspace.asRelativePath(path))
    .join(', ');
  const yes = { label: `${verb} ${title}`, detail: inert(`Changes ${names}`) };
  const answer = await preview.during(
    `Mooring: ${yes.label}`,
    settings,
    // Not a modal dialog, behind which the changes could not be scrolled.
    () =>
      vscode.window.showQuickPick([yes, { label: 'Cancel' }], {
        title: inert([permission ?? [], trustStep ?? [], notices].flat().join(' ')) || undefined,
        placeHolder: 'Make these changes?',
        ignoreFocusOut: true,
      }),
  );
  return answer === yes;
}

async function choose<Value>(
  placeHolder: string,
  values: readonly Value[],
  describe: (value: Value) => { label: string; description?: string },
): Promise<Value | undefined> {
  const items = values.map((value) => {
    const { label, description = '' } = describe(value);
    return { label: inert(label), description: inert(description), value };
  });
  return (await vscode.window.showQuickPick(items, { placeHolder }))?.value;
}
