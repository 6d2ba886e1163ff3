import { mkdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { namesIn } from '../../src/platform/files';
import { runQuietly } from '../commands.mjs';
import { EDITOR_CACHE } from '../editor/code-server-install';
import { findProgram, isRoot } from '../editor/programs';
import { canUseApt, tryAptInstall } from '../editor/system-packages';

/** Debian keeps the server's programs off the PATH. */
const DEBIAN = '/usr/lib/postgresql';
const DEBIAN_SETTINGS = '/etc/postgresql-common/createcluster.d/mooring-dev.conf';
/** Root's own cache is closed to the user that the server then runs as. */
const CONDA = join(isRoot() ? '/var/cache/mooring-dev' : EDITOR_CACHE, 'postgres');

/**
 * The folder of initdb, pg_ctl, postgres and psql: this machine's, or else Debian's, or else conda-forge's.
 * MOORING_TEST_POSTGRES=conda asks for the last.
 */
export function ensurePostgres(): string {
  const usual = process.env.MOORING_TEST_POSTGRES === 'conda' ? undefined : (findLocal() ?? fromApt());
  const bin = usual ?? fromConda();
  if (bin) return bin;
  throw new Error(
    'PostgreSQL is not installed. Install it, as with "sudo apt install postgresql" or "brew install postgresql", and put the folder of its initdb on the PATH. Or put micromamba on the PATH, and it is installed for you.',
  );
}

function findLocal(): string | undefined {
  const versions = namesIn(DEBIAN).sort((left, right) => Number(right) - Number(left));
  return findIn(
    findProgram(
      ['postgres', 'postgres.exe'],
      versions.map((version) => join(DEBIAN, version, 'bin/postgres')),
    ),
  );
}

function findIn(server: string | undefined): string | undefined {
  const bin = server && dirname(realpathSync(server));
  return bin && namesIn(bin).some((name) => name.startsWith('initdb')) ? bin : undefined;
}

function fromApt(): string | undefined {
  if (!canUseApt()) return undefined;
  // The package would otherwise set up a server of its own, and leave it running.
  mkdirSync(dirname(DEBIAN_SETTINGS), { recursive: true });
  writeFileSync(DEBIAN_SETTINGS, 'create_main_cluster = false\n');
  try {
    return tryAptInstall(['postgresql']) ? findLocal() : undefined;
  } finally {
    rmSync(DEBIAN_SETTINGS);
  }
}

function fromConda(): string | undefined {
  const done = join(CONDA, 'installed');
  const micromamba = findProgram(['micromamba', 'micromamba.exe']);
  if (!namesIn(CONDA).includes('installed')) {
    if (!micromamba) return undefined;
    console.error(`Installing PostgreSQL from conda-forge into ${CONDA}, once…`);
    // Such a folder cannot be moved, so it is made in its place.
    rmSync(CONDA, { recursive: true, force: true });
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    runQuietly(micromamba, ['create', '--yes', '--quiet', '--prefix', CONDA, ...channel, 'postgresql']);
    writeFileSync(done, '');
  }
  return findIn(findProgram([], [join(CONDA, 'bin/postgres'), join(CONDA, 'Library/bin/postgres.exe')]));
}
