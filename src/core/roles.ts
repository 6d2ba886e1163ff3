/** What a login may do in one project on a team server. Each includes those before it. */
export const ROLES = ['reader', 'writer', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** Whom the team server takes this process for. */
export interface Access {
  login: string;
  role: Role | 'none';
}

export function mayWrite(role: Access['role']): boolean {
  return role === 'writer' || role === 'admin';
}

/** As in `bob is a reader of shop`. */
export function describeAccess({ login, role }: Access, project: string): string {
  if (role === 'none') return `${login} has no role in ${project}`;
  return `${login} is ${role === 'admin' ? 'an' : 'a'} ${role} of ${project}`;
}

/** The command that lets this login write. */
export function grantCommand(login: string): string {
  return `"mooring team grant ${/^[\w@.-]+$/.test(login) ? login : `'${login}'`} writer"`;
}

/** Why a login's changes do not reach the team, and what to do about it. */
export function whyNotSent(access: Access, project: string): string {
  return `The login ${describeAccess(access, project)}, so changes stay on this machine. They are sent once an admin runs ${grantCommand(access.login)}.`;
}
