import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launcherPath, launcherScripts } from '../../../src/clients/launcher/launcher';
import { open, textsIn } from '../../support/engine';
import { connectTo, hostsFor } from '../../support/hosts';
import { DIST, scratchFolder, writeFiles } from '../../support/scratch';
import { awkwardFolder, bareEnvironment, machine, serverIn, snapshot } from './support';

const FILES = {
  'claude-code': ['.mcp.json', '.claude.json'],
  copilot: ['.mcp.json', '.copilot/mcp-config.json'],
  cursor: ['.cursor/mcp.json', '.cursor/mcp.json'],
  codex: ['.codex/config.toml', '.codex/config.toml'],
  gemini: ['.gemini/settings.json', '.gemini/settings.json'],
  opencode: ['opencode.json', '.config/opencode/opencode.json'],
  windsurf: ['.devin/mcp_config.json', '.codeium/windsurf/mcp_config.json'],
};
const FACT = 'Prices are whole cents.';

async function start(file, userHome, cwd, env = {}) {
  const { command, args, env: own } = serverIn(file);
  return connectTo({ command, args, cwd, env: { ...bareEnvironment(userHome), ...own, ...env } });
}

/** By words alone, which loads no model. */
async function findsFact({ call }) {
  const { text, isError } = await call('context');
  assert.ok(!isError && text.includes(FACT), text);
}

async function withFact() {
  const made = await machine();
  await made.engine.remember({ text: FACT, kind: 'convention' });
  return made;
}

function runEntry(file, userHome, flag = '--version') {
  const { command, args } = serverIn(file);
  const own = args.map((arg) => (arg === 'serve' ? flag : arg));
  return spawnSync(command, own, { env: bareEnvironment(userHome), encoding: 'utf8' });
}

describe('starting the server from what connect wrote', () => {
  for (const [client, [projectFile, userFile]] of Object.entries(FILES)) {
    it(`${client}: the project's entry names no personal path, and works from the home folder`, async () => {
      const { engine, folder, userHome } = await withFact();
      await engine.connect({ client, agentsMd: true });
      assert.doesNotMatch(Object.values(snapshot(folder)).join(), /brien|mooring-test|cli\.js/);
      await findsFact(await start(join(folder, projectFile), userHome, userHome));
    });

    it(`${client}: the user's entry works in the project's folder`, async () => {
      const { engine, folder, userHome } = await withFact();
      await engine.connect({ client, scope: 'user' });
      assert.deepEqual(snapshot(folder), {});
      await findsFact(await start(join(userHome, userFile), userHome, folder));
    });
  }

  it('saves into the project, in the MOORING_HOME that connected it', async () => {
    const { engine, folder, userHome } = await machine();
    await engine.connect({ client: 'codex' });
    mkdirSync(join(folder, 'src'));
    const { call } = await start(join(folder, '.codex/config.toml'), userHome, join(folder, 'src'));
    await call('remember', { text: FACT });
    assert.deepEqual(await textsIn(engine, { scope: 'project' }), [FACT]);
  });

  it('takes the folder that Cursor names, and refuses to guess one', async () => {
    const { engine, folder, userHome } = await withFact();
    await engine.connect({ client: 'cursor', scope: 'user' });
    const file = join(userHome, '.cursor/mcp.json');
    assert.equal(serverIn(file).env.MOORING_PROJECT, `\${workspaceFolder}`);
    await findsFact(await start(file, userHome, userHome, { MOORING_PROJECT: folder }));
    const reply = await (await start(file, userHome, userHome)).call('remember', { text: 'Lost.' });
    assert.equal(reply.isError, true);
    assert.match(reply.text, /cannot tell which project/);
  });

  it('does not mix up two projects when one has a copy of the settings', async () => {
    const { engine, folder, home, userHome } = await withFact();
    await engine.connect({ client: 'gemini' });
    const copy = scratchFolder();
    cpSync(folder, copy, { recursive: true });
    await (await open({ folder: copy, home })).connect({ client: 'gemini' });
    const file = join(copy, '.gemini/settings.json');
    const inCopy = await (await start(file, userHome, copy)).call('context');
    assert.ok(!inCopy.isError && !inCopy.text.includes(FACT), inCopy.text);
    assert.match(
      (await (await start(file, userHome, userHome)).call('context')).text,
      /cannot tell which project/,
    );
  });

  it("rewrites another system's entry so that it starts through Git on both", async () => {
    const { engine, folder, userHome } = await withFact();
    const other =
      process.platform === 'win32'
        ? {
            command: '/bin/sh',
            args: ['-c', 'exec ~/.mooring/launch "$@"', 'mooring', 'serve', '--key', 'abc12345'],
          }
        : {
            command: 'cmd',
            args: [
              '/c',
              '%USERPROFILE%\\.mooring\\with quotes\\..\\launch.cmd',
              'serve',
              '--key',
              'abc12345',
            ],
          };
    writeFiles(folder, {
      '.mcp.json': JSON.stringify({ mcpServers: { mooring: { ...other, timeout: 9 } } }),
    });
    assert.match((await engine.connections())[0].problem, /another system/);
    await engine.connect({ client: 'claude' });
    const { command, args, timeout } = serverIn(join(folder, '.mcp.json'));
    assert.deepEqual([command, args.at(-1), timeout], ['git', 'abc12345', 9]);
    await findsFact(await start(join(folder, '.mcp.json'), userHome, userHome, { PATH: process.env.PATH }));
    assert.deepEqual((await engine.connect({ client: 'claude' })).changes, []);
  });

  it('changes nothing, and says why, when the entry would not start', async () => {
    const assetsDir = scratchFolder({ 'cli.js': 'console.error("It is broken."); process.exitCode = 1;' });
    cpSync(join(DIST, 'sql-wasm.wasm'), join(assetsDir, 'sql-wasm.wasm'));
    const { engine, folder, userHome } = await machine({}, { assetsDir });
    await assert.rejects(
      engine.connect({ client: 'claude' }),
      /does not start.*It is broken\..*connect again/,
    );
    assert.deepEqual([snapshot(folder), snapshot(userHome)], [{}, {}]);
  });

  it('renews a hook line that PowerShell would take for a document, and keeps what was added to it', async () => {
    const { engine, folder, read } = await machine();
    for (const [client, file] of [
      ['claude', '.claude/settings.json'],
      ['copilot', '.github/hooks/mooring.json'],
    ]) {
      await engine.connect({ client });
      const current = read(file).replaceAll('"timeout": 10', '"timeout": 30');
      assert.doesNotMatch(current, /"command": "~/);
      writeFiles(folder, { [file]: current.replaceAll('/bin/sh ~', '~') });
      assert.equal((await engine.connections({ probe: false })).find(({ hooks }) => hooks).connected, true);
      await engine.connect({ client });
      assert.equal(read(file), current);
    }
  });

  it('tells a teammate without Mooring what to do', async () => {
    const { engine, folder } = await machine();
    await engine.connect({ client: 'claude-code' });
    const { status, stdout, stderr } = runEntry(join(folder, '.mcp.json'), scratchFolder());
    assert.equal(stdout, '');
    assert.match(stderr, /Mooring is not set up on this machine\. Install it and run: mooring connect/);
    if (process.platform !== 'win32') assert.equal(status, 1);
  });
});

describe('the launcher', () => {
  /** An installed extension whose command line only says how it was started. */
  function install(extensions, version) {
    const assetsDir = join(extensions, `mooring.mooring-${version}`, 'dist');
    const report = `[${JSON.stringify(version)}, process.env.ELECTRON_RUN_AS_NODE, process.env.MOORING_HOME, ...process.argv.slice(2)]`;
    writeFiles(assetsDir, { 'cli.js': `console.log(JSON.stringify(${report}))` });
    cpSync(join(DIST, 'sql-wasm.wasm'), join(assetsDir, 'sql-wasm.wasm'));
    return assetsDir;
  }

  it('finds the newest version when its own is gone, and says so when none is left', async () => {
    const extensions = awkwardFolder();
    const assetsDir = install(extensions, '0.1.0');
    const { engine, folder, home, userHome } = await machine({}, { assetsDir });
    await engine.connect({ client: 'cursor' });
    const run = () => runEntry(join(folder, '.cursor/mcp.json'), userHome);
    assert.deepEqual(JSON.parse(run().stdout).slice(0, 4), ['0.1.0', '1', home, '--version']);
    install(extensions, '0.9.0');
    install(extensions, '0.10.0-linux-x64');
    rmSync(assetsDir, { recursive: true });
    assert.equal(JSON.parse(run().stdout)[0], '0.10.0-linux-x64');
    const cursor = async () => (await engine.connections()).find(({ connected }) => connected);
    assert.equal((await cursor()).launcherWorks, true);
    rmSync(extensions, { recursive: true });
    assert.match(run().stderr, /Mooring has moved or was removed/);
    const { launcherWorks, problem } = await cursor();
    assert.equal(launcherWorks, false);
    assert.match(problem, /run mooring connect again/);
  });

  it('is refreshed only if it exists, and never back to an older version', async () => {
    const extensions = scratchFolder();
    const { engine, folder, home, userHome } = await machine({}, { assetsDir: install(extensions, '0.1.0') });
    await engine.refreshLauncher();
    assert.throws(() => readFileSync(launcherPath(home)), /ENOENT/);
    await engine.connect({ client: 'cursor' });
    const started = () => JSON.parse(runEntry(join(folder, '.cursor/mcp.json'), userHome).stdout)[0];
    await (await open({ home, assetsDir: install(extensions, '0.2.0') })).refreshLauncher();
    assert.equal(started(), '0.2.0');
    const newer = {
      runtime: process.execPath,
      cli: join(install(extensions, '99.0.0'), 'cli.js'),
      version: '99.0.0',
    };
    for (const [path, text] of Object.entries(launcherScripts(home, newer))) writeFileSync(path, text);
    await engine.refreshLauncher();
    assert.equal(started(), '99.0.0');
  });

  it('is mended by connecting again', async () => {
    const { engine, home, userHome } = await machine();
    await engine.connect({ client: 'cursor' });
    chmodSync(join(userHome, '.mooring/launch'), 0o600);
    rmSync(join(home, 'bin'), { recursive: true });
    await engine.connect({ client: 'cursor' });
    assert.equal((await engine.connections()).find(({ connected }) => connected).launcherWorks, true);
  });

  it('runs each registered hook, which succeeds also where Mooring is missing', async () => {
    const { engine, read, userHome } = await machine({}, { assetsDir: install(scratchFolder(), '0.1.0') });
    await engine.connect({ client: 'claude-code' });
    await engine.connect({ client: 'copilot' });
    const claude = JSON.parse(read('.claude/settings.json')).hooks;
    const copilot = JSON.parse(read('.github/hooks/mooring.json'));
    const commands = [
      ...Object.entries(claude).map(([event, [group]]) => ['claude-code', event, group.hooks[0].command]),
      ...Object.entries(copilot.hooks).map(([event, [hook]]) => ['copilot', event, hook.command]),
    ];
    // On Windows, this is Git's shell.
    const shell = (command, HOME) =>
      spawnSync('git', ['-c', `alias.run=!${command}`, 'run'], {
        env: { ...process.env, HOME },
        encoding: 'utf8',
      });
    for (const [client, event, command] of commands) {
      assert.deepEqual(JSON.parse(shell(command, userHome).stdout).slice(3), [
        'hook',
        '--client',
        client,
        '--event',
        event,
      ]);
      const { status, stdout } = shell(command, scratchFolder());
      assert.deepEqual([status, stdout], [0, '']);
    }
  });
});

describe('the connect command', () => {
  it('shows the change, hides secrets near it, and goes ahead only when told to', async () => {
    const token = `ghp_${'a1B2c3D4e'.repeat(4)}`;
    const original = `{\n  "mcpServers": {\n    "other": { "env": { "TOKEN": "${token}" } }\n  }\n}\n`;
    const { folder, home, userHome, read } = await machine({ '.mcp.json': original });
    const { run, json } = hostsFor(folder, home);
    const unasked = run(['connect', 'claude']);
    assert.equal(unasked.status, 2);
    assert.match(unasked.stderr, /^\+ {4}"mooring": \{$[\s\S]*Add --yes/m);
    assert.ok(!unasked.stderr.includes(token));
    assert.match(
      unasked.stderr,
      /"mcp__mooring"[\s\S]*without asking.*--no-auto-approve.*\n.*trust this folder/,
    );
    assert.equal(json('connect', 'claude', '--dry-run').changed, false);
    assert.deepEqual([snapshot(folder), snapshot(userHome)], [{ '.mcp.json': original }, {}]);

    assert.match(
      run(['connect', 'Claude Code', '--yes', '--no-hooks', '--no-auto-approve']).stdout,
      /Connected Claude Code for this project/,
    );
    assert.deepEqual(Object.keys(snapshot(folder)), ['.mcp.json']);
    assert.match(run(['connect']).stdout, /^claude-code +project +server +\S.*\.mcp\.json\n$/);
    assert.match(run(['connect', 'emacs']).stderr, /Choose from claude-code, copilot/);
    assert.equal(json('disconnect', 'claude', '--yes').changed, true);
    assert.equal(read('.mcp.json'), original);
  });
});
