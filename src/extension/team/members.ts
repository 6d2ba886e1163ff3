import * as vscode from 'vscode';
import { describeAccess, ROLES, type Role } from '../../core/roles';
import type { TeamMembers } from '../../engine/team/roles';
import type { Project } from '../project';
import { inert } from '../ui/inert';
import { showInfo } from '../ui/notify';
import { busy } from './busy';

const MEANINGS: Record<Role, string> = {
  reader: "Gets the team's memory. Their own changes stay on their machine.",
  writer: 'Also sends changes.',
  admin: 'Also purges, and grants roles.',
};

/** Lists who has which role. An admin picks a login to change that. */
export async function showMembers({ session }: Project): Promise<void> {
  const team = await busy('Asking the team server', () => session.teamMembers());
  const login = await pickLogin(team);
  if (!login) return;
  const isMember = team.members.some((member) => member.login === login);
  const picked = await vscode.window.showQuickPick<vscode.QuickPickItem & { grants?: Role }>(
    [
      ...ROLES.map((role) => ({ label: role, description: MEANINGS[role], grants: role })),
      ...(isMember
        ? [{ label: 'no role', description: 'Keeps what they have, and gets nothing more.' }]
        : []),
    ],
    { title: inert(`Role of ${login} in ${team.name}`) },
  );
  if (!picked) return;
  const { grants: role } = picked;
  await (role ? session.grantRole({ login, role }) : session.revokeRole({ login }));
  showInfo(`Now ${describeAccess({ login, role: role ?? 'none' }, team.name)}.`);
}

async function pickLogin(team: TeamMembers): Promise<string | undefined> {
  const isAdmin = team.role === 'admin';
  const rows = team.members.map(({ login, role }) => ({
    login,
    label: inert(login),
    description: [
      role,
      login === team.login && 'you',
      team.unrestricted.includes(login) && 'can get round roles',
    ]
      .filter(Boolean)
      .join(' · '),
  }));
  const picked = await vscode.window.showQuickPick<vscode.QuickPickItem & { login?: string }>(
    [...rows, ...(isAdmin ? [{ label: '$(add) Add a Member...', alwaysShow: true }] : [])],
    {
      title: inert(`Members of ${team.name}`),
      placeHolder: isAdmin ? 'Choose a member to change their role' : 'Only an admin can change a role',
    },
  );
  if (!picked || !isAdmin) return undefined;
  return (
    picked.login ?? vscode.window.showInputBox({ title: 'Add a Member', prompt: 'Their PostgreSQL login' })
  );
}
