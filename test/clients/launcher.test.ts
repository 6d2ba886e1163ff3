import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { lastingRuntime } from '../../src/clients/launcher/runtime';
import { batchLauncher, batchSignpost, shellLauncher, targetIn } from '../../src/clients/launcher/scripts';
import { scratchFolder } from '../support/scratch';

describe("the launcher's scripts", () => {
  it('need no code page for what is in the profile, whatever the user is called', () => {
    const profile = 'C:\\Users\\Zoë 山田';
    const target = {
      runtime: 'c:\\Users\\Zoë 山田\\AppData\\Local\\Code.exe',
      cli: `${profile}\\.vscode\\extensions\\mooring.mooring-0.1.0\\dist\\cli.js`,
      version: '0.1.0',
    };
    const scripts =
      batchLauncher(`${profile}\\100%`, target, profile) + batchSignpost(`${profile}\\a.cmd`, profile);
    assert.doesNotMatch(scripts, /chcp|\P{ASCII}/u);
    assert.ok(scripts.includes('"MOORING_HOME=%USERPROFILE%\\100%%"'), scripts);
    for (const elsewhere of ['D:\\Données\\a.cmd', `${profile}2\\a.cmd`])
      assert.match(batchSignpost(elsewhere, profile), /chcp 65001.*launcher=[CD]:/s);
  });

  it('name a path that outlasts a packaged editor', () => {
    const appImage = { APPIMAGE: '/opt/Editor.AppImage', APPDIR: '/tmp/.mount_a1' };
    for (const [execPath, env, runtime] of [
      ['/tmp/.mount_a1/usr/bin/editor', appImage, '/opt/Editor.AppImage'],
      ['/usr/bin/node', appImage, '/usr/bin/node'],
      ['/snap/code/174/usr/share/code/code', {}, '/snap/code/current/usr/share/code/code'],
    ])
      assert.deepEqual(lastingRuntime(execPath, env), { runtime });
  });

  if (process.platform !== 'win32') {
    it('reach an editor in a Flatpak from outside it', () => {
      const PATH = scratchFolder({ flatpak: '#!/bin/sh\necho "$ELECTRON_RUN_AS_NODE" "$@"', 'cli.js': '' });
      chmodSync(join(PATH, 'flatpak'), 0o700);
      const runtime = lastingRuntime('/app/extra/editor', { FLATPAK_ID: 'org.example.Editor' });
      const target = { ...runtime, cli: join(PATH, 'cli.js'), version: '0.1.0' };
      const script = shellLauncher(scratchFolder(), target);
      assert.deepEqual(targetIn(script), target);
      assert.equal(
        execFileSync('/bin/sh', ['-c', script, 'mooring', 'serve'], { env: { PATH }, encoding: 'utf8' }),
        `1 run --command=/app/extra/editor org.example.Editor ${target.cli} serve\n`,
      );
    });
  }
});
