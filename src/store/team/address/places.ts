import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where libpq looks for a user's files. */
export function placesOf(env: NodeJS.ProcessEnv): {
  services: string;
  passwords: string;
  certificates: string;
} {
  if (process.platform === 'win32') {
    const folder = join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'postgresql');
    return {
      services: join(folder, '.pg_service.conf'),
      passwords: join(folder, 'pgpass.conf'),
      certificates: folder,
    };
  }
  const home = env.HOME || homedir();
  return {
    services: join(home, '.pg_service.conf'),
    passwords: join(home, '.pgpass'),
    certificates: join(home, '.postgresql'),
  };
}
