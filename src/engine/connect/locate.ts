import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { dirname, isAbsolute } from 'node:path';
import { readLedger } from '../../clients/config/ledger';
import { CLIENTS } from '../../clients/registry';
import { pathWithin, tryReadFile } from '../../platform/files';
import { tryRealPath } from '../../platform/real-path';

/**
 * The folder of the project that a client started its server for, if that can be told.
 * `key` comes from a project's entry, and stands for that project without naming a path.
 */
export function locateProject(key: string | undefined): string | undefined {
  const byClient = CLIENTS.map(({ projectVariable }) => projectVariable && process.env[projectVariable]);
  const byKey = key === undefined ? undefined : (enclosingHolder(process.cwd(), key) ?? recordedHolder(key));
  // A variable that the client did not expand is no absolute path.
  return [process.env.MOORING_PROJECT, byKey, process.cwd(), ...byClient].find(
    (folder) => folder && isAbsolute(folder) && existsSync(folder) && !holdsManyProjects(folder),
  );
}

export function whyNoProject(): string {
  return `Mooring was started in ${process.cwd()} and cannot tell which project is meant, so only user-wide memory works (scope "user"). Ask the user to start the agent in the project's folder, to run "mooring connect" there, or to add --project FOLDER to the server's command.`;
}

/** Programs are started in these when nobody chose a folder. A store for one would gather unrelated projects. */
export function holdsManyProjects(folder: string): boolean {
  const real = (path: string): string => tryRealPath(path) ?? path;
  const windows = process.env.SystemRoot;
  if (windows && pathWithin(real(windows), real(folder)) !== undefined) return true;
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
