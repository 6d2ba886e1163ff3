import { pathWithin } from '../../platform/files';
import type { Target } from './scripts';

/** How to start this process's program later, and from outside. Packaged editors run from a path that does not last. */
export function lastingRuntime(
  execPath: string = process.execPath,
  { APPIMAGE, APPDIR, FLATPAK_ID }: NodeJS.ProcessEnv = process.env,
): Pick<Target, 'runtime' | 'standby'> {
  // Mounted at a new place on each start. A terminal inherits the variables, so they alone prove nothing.
  if (APPIMAGE && APPDIR && pathWithin(APPDIR, execPath) !== undefined) return { runtime: APPIMAGE };
  // There only inside the sandbox.
  if (FLATPAK_ID && /^\/(app|usr)\//.test(execPath))
    return { runtime: execPath, standby: ['flatpak', 'run', `--command=${execPath}`, FLATPAK_ID] };
  // Each update of a snap has another number.
  return { runtime: execPath.replace(/^((?:\/var\/lib\/snapd)?\/snap\/[^/]+)\/x?\d+\//, '$1/current/') };
}
