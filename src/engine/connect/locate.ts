import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, isAbsolute } from 'node:path';
import { readLedger } from '../../clients/config/ledger';
import { CLIENTS } from '../../clients/registry';
import { MooringError } from '../../core/errors';
import { tryReadFile } from '../../platform/files';
import { tryRealPath } from '../../platform/real-path';

/**
 * The folder of the project that a client started its server for.
 * `key` comes from a project's entry, and stands for that project without naming a path.
 */
export function locateProject(key: string | undefined): string {
  const byClient = CLIENTS.map(({ projectVariable }) => projectVariable && process.env[projectVariable]);
  const byKey = key === undefined ? undefined : (enclosingHolder(process.cwd(), key) ?? recordedHolder(key));
  // A variable that the client did not expand is no absolute path.
  const found = [process.env.MOORING_PROJECT, byKey, process.cwd(), ...byClient].find(
    (folder) => folder && isAbsolute(folder) && existsSync(folder) && !holdsManyProjects(folder),
  );
  if (found) return found;
  // Any store chosen here would gather the memories of unrelated projects.
  throw new MooringError(
    'invalid',
    `Mooring was started in ${process.cwd()} and cannot tell which project is meant. Ask the user to start the agent in the project's folder, or to run "mooring connect" there.`,
  );
}

export function holdsManyProjects(folder: string): boolean {
  const real = (path: string): string => tryRealPath(path) ?? path;
  return dirname(folder) === folder || [homedir(), tmpdir()].map(real).includes(real(folder));
}

/** Finds worktrees and clones too, where `connect` was never run. */
function enclosingHolder(folder: string, key: string): string | undefined {
  if (holdsManyProjects(folder)) return undefined;
  return holdsKey(folder, key) ? folder : enclosingHolder(dirname(folder), key);
}

/** A copied settings file gives two projects one key, and a guess would mix their memories. */
function recordedHolder(key: string): string | undefined {
  const roots = Object.values(readLedger().files).flatMap(({ project }) =>
    project?.key === key ? project.root : [],
  );
  const [only, another] = new Set(roots.filter((root) => holdsKey(root, key)));
  return another === undefined ? only : undefined;
}

function holdsKey(root: string, key: string): boolean {
  return CLIENTS.flatMap((client) => client.server(root).files).some((file) =>
    tryReadFile(file)?.includes(key),
  );
}
