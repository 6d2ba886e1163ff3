import * as vscode from 'vscode';
import { MooringError } from '../../core/errors';
import { describeAccess, mayWrite, whyNotSent } from '../../core/roles';
import { count, countMemories } from '../../core/text';
import type { Joined } from '../../engine/team/joining';
import { projectAt } from '../commands/choose-project';
import { registerCommand } from '../commands/command';
import type { Project } from '../project';
import type { Projects } from '../projects';
import { ask, confirmed, listed } from '../ui/confirm';
import { log, showError, showInfo, showWarning } from '../ui/notify';
import { askForAddress, type TeamAddresses } from './addresses';
import { busy } from './busy';
import { showMembers } from './members';

const JOIN = 'Join';
const RENAME = 'Use Another Name...';

export function registerMembership(projects: Projects, addresses: TeamAddresses): vscode.Disposable {
  const command = (name: string, run: typeof leave): vscode.Disposable =>
    registerCommand(name, async (root) => {
      const project = await projectAt(projects, typeof root === 'string' ? root : undefined);
      if (!project) return;
      await run(project, addresses);
      projects.announceChange();
    });
  const handOver = async (storeFolder: string): Promise<void> => {
    for (const project of await projects.all()) {
      if (project.root !== undefined && (await storeFolderOf(project)) === storeFolder)
        await project.session.useTeamAddress(await addresses.of(storeFolder));
    }
    projects.announceChange();
  };
  return vscode.Disposable.from(
    command('joinTeam', join),
    command('leaveTeam', leave),
    command('teamMembers', showMembers),
    addresses.onDidChange((storeFolder) => handOver(storeFolder).catch(log)),
  );
}

/** A member comes here to give a new address, as after a change of password. */
async function join(project: Project, addresses: TeamAddresses): Promise<void> {
  const { team } = await project.session.health();
  const isInEnvironment = (await project.session.teamAddressFlaw()) === undefined;
  if (team || !isInEnvironment) return joinByTypedAddress(project, addresses);
  await agreeAndJoin(project).catch((error) =>
    showError(error, { 'Enter an Address...': () => joinByTypedAddress(project, addresses) }),
  );
}

async function joinByTypedAddress(project: Project, addresses: TeamAddresses): Promise<void> {
  const address = await askForAddress(project);
  if (!address) return;
  const { session } = project;
  const storeFolder = await storeFolderOf(project);
  let isAgreed = false;
  try {
    await agreeAndJoin(project, address, () => {
      isAgreed = true;
    });
  } finally {
    // Not sooner: keeping it makes every window connect anew, which would cut the upload short.
    if (isAgreed) await addresses.keep(storeFolder, address);
    else await session.useTeamAddress(await addresses.of(storeFolder));
  }
}

async function agreeAndJoin(project: Project, address?: string, onAgreed?: () => void): Promise<void> {
  const { session } = project;
  await session.useTeamAddress(address);
  const name = await agreeOnName(project);
  if (name === undefined) return;
  onAgreed?.();
  const { uploads, role } = await busy('Joining the team server', () => session.joinTeam({ name }));
  showInfo(
    `Joined ${name}${mayWrite(role) ? `, and uploaded ${countMemories(uploads.length)}` : ' as a reader'}.`,
  );
}

/** Shows what would be uploaded. Returns the project's name on the server, if the user agrees. */
async function agreeOnName(project: Project, name?: string): Promise<string | undefined> {
  const rename = async (value: string): Promise<string | undefined> => {
    const typed = await vscode.window.showInputBox({
      title: 'Join Team Server',
      prompt: "The project's name on the server. Everyone on the team must give the same.",
      value,
      ignoreFocusOut: true,
    });
    return typed?.trim() ? agreeOnName(project, typed.trim()) : undefined;
  };
  let preview: Joined;
  try {
    preview = await busy('Asking the team server', () => project.session.joinTeam({ name, preview: true }));
  } catch (error) {
    // The address has been checked, so what is wanting is a name: the folder has no git history to give one.
    if (name === undefined && error instanceof MooringError && error.code === 'invalid')
      return rename(project.label);
    throw error;
  }
  const answer = await ask(`Put ${project.label} on the team server?`, [JOIN, RENAME], describe(preview));
  if (answer === RENAME) return rename(preview.name);
  return answer === JOIN ? preview.name : undefined;
}

function describe(joined: Joined): string[] {
  const { name, uploads, alreadyThere } = joined;
  const isWriter = mayWrite(joined.role);
  const shown = uploads.map(({ headline, status }) => ({
    headline: status === 'active' ? headline : `${headline} (${status})`,
  }));
  return [
    alreadyThere > 0
      ? `There it is called ${name}, and has ${countMemories(alreadyThere)}, which you will get.`
      : `There it is called ${name}, and has no memories yet. If a teammate has joined, check the name.`,
    listed(
      `${isWriter ? 'This uploads' : 'As a writer you would upload'} ${countMemories(uploads.length)}, history included:`,
      shown,
    ) || 'There is nothing to upload yet.',
    isWriter
      ? `The login ${describeAccess(joined, name)}. All that is saved in this project will reach the team. User-wide memories stay private.`
      : whyNotSent(joined, name),
  ];
}

async function leave(project: Project, addresses: TeamAddresses): Promise<void> {
  const { session, label } = project;
  const { team } = await session.health();
  if (!team) return showInfo(`${label} is on no team server.`);
  const isAgreed = await confirmed(`Take ${label} off the team server?`, 'Leave', [
    'You keep a full copy of its memory, and so does the team. Changes no longer travel either way.',
    (team.problem || team.refusal) && team.unsent > 0
      ? `${count(team.unsent, 'change')} of yours would never reach the team.`
      : '',
  ]);
  if (!isAgreed) return;
  const { name, problem, unsent } = await busy('Leaving the team server', () => session.leaveTeam());
  await addresses.forget(await storeFolderOf(project));
  if (!problem) return showInfo(`Left ${name}. Its memory stays here.`);
  showWarning(
    `Left ${name} while the server was away. Your copy is as of the last sync, and ${count(unsent, 'change')} never reached the team.`,
  );
}

async function storeFolderOf({ session }: Project): Promise<string> {
  const { project, home } = await session.health();
  return project?.storeFolder ?? home;
}
