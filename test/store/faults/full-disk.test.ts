import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { CLI, hostsFor } from '../../support/hosts';

/** A mount namespace of its own takes the small disk away with it. */
const onSmallDisk = (script, { home, folder, env }) =>
  spawnSync(
    'unshare',
    [
      '--map-root-user',
      '--mount',
      'sh',
      '-c',
      `mount -t tmpfs -o size=300k tmpfs "$1" && ${script}`,
      'sh',
      home,
    ],
    { cwd: folder, env: { ...env, NODE: process.execPath, CLI }, encoding: 'utf8' },
  );

// Where a system allows no such disk, test/hosts/mcp.test.ts fills one by a limit on the size of files.
if (onSmallDisk('true', hostsFor()).status === 0) {
  describe('a disk that is really full', () => {
    it('refuses a write by name, still reads, shows in the doctor, and takes writes again once there is room', () => {
      const script = `m() { "$NODE" "$CLI" --json "$@"; }
        m remember Before; head -c 1M /dev/zero > "$1/filler"
        m remember "$(seq -s ' word ' 2000)"; m list; m doctor
        rm "$1/filler"; m remember After; m list`;
      const { stdout } = onSmallDisk(`{ ${script}; }`, hostsFor());
      const [, refused, whileFull, doctor, , atLast] = stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      const texts = ({ results }) => results.map(({ text }) => text);
      assert.match(refused.error.message, /disk is full.*not saved/);
      assert.deepEqual(texts(whileFull), ['Before']);
      assert.equal(doctor.results.find(({ check }) => check === 'disk').status, 'problem');
      assert.deepEqual(texts(atLast), ['Before', 'After']);
    });
  });
}
