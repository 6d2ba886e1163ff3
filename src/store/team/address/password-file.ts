import { statSync } from 'node:fs';
import { MooringError } from '../../../core/errors';
import { decodeUnicode } from '../../../platform/decode';
import { tryReadFile } from '../../../platform/files';
import { type Host, SOCKET_FOLDERS } from './hosts';

/** The password on the first line of a file such as `~/.pgpass` that matches. */
export function passwordFromFile(path: string, { name, port }: Host, database: string, user: string): string {
  const bytes = tryReadFile(path);
  if (bytes && process.platform !== 'win32' && statSync(path).mode & 0o077)
    throw new MooringError(
      'invalid',
      'The team server asks for a password, but the password file is open to others. Close it with chmod 600.',
    );
  const wanted = [
    SOCKET_FOLDERS.includes(name) ? [name, 'localhost'] : [name],
    [`${port}`],
    [database],
    [user],
  ];
  const lines = (bytes && decodeUnicode(bytes)?.split(/\r?\n/)) ?? [];
  const password = lines
    .filter((line) => !line.startsWith('#'))
    .map(fieldsOf)
    .find(
      (fields) =>
        fields.length > wanted.length &&
        wanted.every((values, index) => fields[index] === '*' || values.includes(unescaped(fields[index]))),
    )?.[wanted.length];
  if (password) return unescaped(password);
  throw new MooringError(
    'invalid',
    'The team server asks for a password. Put it in the address, in PGPASSWORD or in the password file.',
  );
}

function fieldsOf(line: string): string[] {
  const fields = [''];
  for (const [piece] of line.matchAll(/\\.|./gs)) fields.push(piece === ':' ? '' : `${fields.pop()}${piece}`);
  return fields;
}

function unescaped(field = ''): string {
  return field.replace(/\\(.)/gs, '$1');
}
