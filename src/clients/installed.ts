import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import type { Client } from './client';

/** By its program on the PATH, or by the folder that it makes when first started. Nothing is run. */
export function isInstalled({ traces }: Client): boolean {
  if (!traces) return false;
  const { program, folders } = traces();
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const programs = (process.env.PATH ?? '')
    .split(delimiter)
    .filter(isAbsolute)
    .flatMap((folder) => endings.map((ending) => join(folder, program + ending)));
  return [...folders, ...programs].some((path) => existsSync(path));
}
