import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { afterTest } from './clean-up';

function replace(owner, name, standIn) {
  const original = owner[name];
  owner[name] = standIn;
  syncBuiltinESMExports();
  afterTest(() => {
    owner[name] = original;
    syncBuiltinESMExports();
  });
}

/** Until the test ends, a file is found by its name in any case, as on Windows and macOS. */
export function pretendCaseDoesNotCount() {
  const { existsSync, statSync, readdirSync } = fs;
  const { native } = fs.realpathSync;
  const onDisk = (path) => {
    if (typeof path !== 'string' || existsSync(path)) return path;
    const folder = onDisk(dirname(path));
    const isFolder = existsSync(folder) && statSync(folder).isDirectory();
    const wanted = basename(path).toLowerCase();
    const name = isFolder && readdirSync(folder).find((other) => other.toLowerCase() === wanted);
    return name ? join(folder, name) : path;
  };
  replace(fs, 'existsSync', (path) => existsSync(onDisk(path)));
  replace(fs, 'statSync', (path, options) => statSync(onDisk(path), options));
  replace(fs.realpathSync, 'native', (path) => native(onDisk(path)));
}

/** Until the test ends, the system's own call for real paths fails, as on some RAM disks. */
export function pretendRamDisk() {
  replace(fs.realpathSync, 'native', () => {
    throw Object.assign(new Error('illegal operation on a directory, realpath'), { code: 'EISDIR' });
  });
}
