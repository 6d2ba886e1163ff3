import { join } from 'node:path';
import { MooringError } from '../../../core/errors';
import { decodeUnicode } from '../../../platform/decode';
import { tryReadFile } from '../../../platform/files';
import { adviceOn, isKeyword } from './keywords';
import { placesOf } from './places';
import type { Values } from './url';

/** A section of the user's service file, or else of the system's. */
export function readService(service: string, env: NodeJS.ProcessEnv): { path: string; values: Values } {
  const own = env.PGSERVICEFILE || placesOf(env).services;
  for (const path of [own, ...(env.PGSYSCONFDIR ? [join(env.PGSYSCONFDIR, 'pg_service.conf')] : [])]) {
    const values = sectionIn(path, service);
    if (values) return { path, values };
  }
  throw new MooringError('invalid', `${own} has no [${service}] section. Add it, or change PGSERVICE.`);
}

function sectionIn(path: string, service: string): Values | undefined {
  const text = decodeUnicode(tryReadFile(path) ?? Buffer.alloc(0)) ?? '';
  let values: Values | undefined;
  for (const [index, line] of text
    .split('\n')
    .map((raw) => raw.trim())
    .entries()) {
    if (line.startsWith('[')) {
      if (values) break;
      if (line.startsWith(`[${service}]`)) values = {};
    } else if (values && line && !line.startsWith('#')) {
      // Not INI proper: a value runs to the end of its line, # and ; included, and the first one counts.
      const [, name, value = ''] = /^(\w+)[ \t]*=(.*)$/s.exec(line) ?? [];
      if (name && isKeyword(name) && name !== 'service') values[name] ??= value.trim();
      else throw new MooringError('invalid', `Line ${index + 1} of ${path} ${flawOf(name)}`);
    }
  }
  return values;
}

function flawOf(name: string | undefined): string {
  if (!name) return 'is not of the form name=value. Correct it, or start it with #.';
  if (name === 'service') return 'names another service. Copy its settings there instead.';
  return `has a setting that Mooring does not understand: ${name}. ${adviceOn(name)}`;
}
