import { existsSync, statSync } from 'node:fs';

/** Set by the tools that build a container from a `devcontainer.json`. */
const VARIABLES = ['REMOTE_CONTAINERS', 'CODESPACES', 'DEVCONTAINER', 'DEVPOD'];

/** Warns when the stores are on a dev container's own file system, which a rebuild throws away. */
export function containerWarnings(home: string): string[] {
  if (!VARIABLES.some((name) => process.env[name] === 'true') || !existsSync(home)) return [];
  if (statSync(home).dev !== statSync('/').dev) return [];
  const remedy =
    process.env.CODESPACES === 'true'
      ? 'Move it to /workspaces/.mooring-home, and set MOORING_HOME to that under "containerEnv" in devcontainer.json.'
      : `Copy it out, add "source=mooring,target=${home},type=volume" to "mounts" in devcontainer.json, rebuild, and copy it back.`;
  return [`${home} is inside this dev container, so a rebuild deletes all memories. ${remedy}`];
}
