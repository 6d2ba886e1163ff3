import { MooringError } from '../../core/errors';
import { grantCommand } from '../../core/roles';

export function unknownProjectError(): MooringError {
  return new MooringError(
    'refused',
    'This is not the server that the project joined. Correct the address, or leave the team and join again.',
  );
}

export function noRoleError(login: string, project: string): MooringError {
  return new MooringError(
    'refused',
    `The login ${login} has no role in ${project}, so nothing is sent or received. Ask an admin to run ${grantCommand(login)}.`,
  );
}

/** The server does not say whether a project exists to those who may not read it. */
export function cannotJoinError(login: string, project: string): MooringError {
  return new MooringError(
    'refused',
    `The login ${login} has no role in a project called ${project}, and may not create one. Check the name, and ask an admin to run ${grantCommand(login)}. For a new project, ask the server's owner.`,
  );
}
