import assert from 'node:assert/strict';
import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import { JsonDocument } from '../../../src/clients/config/json-document';
import { CLIENTS } from '../../../src/clients/registry';
import { AGENT, open, refuses } from '../../support/engine';
import { scratchFolder, writeFiles } from '../../support/scratch';
import { machine, serverIn, setVariables, snapshot } from './support';

const COMMENTED = '// Ours\n{\n\t"mcpServers": {\n\t\t"db": {"command": "db"} // keep, please\n\t}\n}';
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

const JSON_FORMS = {
  'comments and tabs': COMMENTED,
  'a byte-order mark and CRLF': `\ufeff${COMMENTED.replaceAll('\n', '\r\n')}\r\n`,
  'UTF-16': utf16(COMMENTED),
  'big-endian UTF-16': utf16(COMMENTED).swap16(),
  'trailing commas': '{\n    "mcpServers": {\n        "db": {},\n    },\n}\n',
  'one line': '{"theme":"dark","mcpServers":{"db":{}}}',
  'an empty list of servers': '{\n  "mcpServers": { }\n}\n',
  'only a comment among the servers': '{\n  "mcpServers": {\n    // "old": {}\n  }\n}\n',
  'an empty object': '{}',
  'only a comment': '// Nothing yet',
  'no text': '',
};

const TOML_FORMS = {
  'comments and other servers':
    '# Mine\nmodel = "o"  # fast\nid = 9223372036854775807\n\n[mcp_servers.db]\ncommand = "db"\n',
  'CRLF and no final line end': '\ufeffmodel = "o"\r\n[tui]\r\nwide = true',
  'a header inside a string': 'note = """\n[mcp_servers.mooring]\n"""\n',
  'dotted keys': 'mcp_servers.db.command = "db"\n\n\n',
};

describe("editing clients' settings", () => {
  async function roundTrip(client, file, original) {
    const { engine, folder } = await machine({ [file]: original });
    const before = snapshot(folder);
    await engine.connect({ client });
    const connected = snapshot(folder);
    assert.equal(
      (await engine.connections({ probe: false })).find((one) => one.client === client).connected,
      true,
    );
    assert.deepEqual((await engine.connect({ client })).changes, []);
    await engine.disconnect({ client });
    assert.deepEqual(snapshot(folder), before);
    return connected[join(file)];
  }

  for (const [name, original] of Object.entries(JSON_FORMS)) {
    it(`gives back JSON with ${name}`, () => roundTrip('gemini', '.gemini/settings.json', original));
  }
  for (const [name, original] of Object.entries(TOML_FORMS)) {
    it(`gives back TOML with ${name}`, () => roundTrip('codex', '.codex/config.toml', original));
  }

  it("writes in the file's own layout", async () => {
    const text = await roundTrip('gemini', '.gemini/settings.json', JSON_FORMS['a byte-order mark and CRLF']);
    assert.ok(text.startsWith('\xef\xbb\xbf// Ours\r\n'));
    assert.ok(
      text.includes('{"command": "db"}, // keep, please\r\n\t\t"mooring": {\r\n\t\t\t"command": '),
      text,
    );
    assert.doesNotMatch(text, /[^\r]\n/);
  });

  it('undoes an insertion to the byte, however the JSON is spaced', () => {
    const gap = fc.constantFrom('', ' ', '\n', '\r\n\t', '\n\n  ', ' /* a, } */ ', ' // b, ]\n', '/* // */');
    const object = (members) =>
      fc
        .tuple(
          gap,
          fc.array(fc.tuple(gap, gap), { minLength: members.length, maxLength: members.length }),
          fc.boolean(),
          gap,
        )
        .map(([first, gaps, comma, last]) => {
          const body = members.map((member, index) => gaps[index][0] + member + gaps[index][1]).join(',');
          return `{${first}${body}${comma && body ? ',' : ''}${last}}`;
        });
    const documents = fc
      .subarray(['"a": 1', '"b": "x,}"'])
      .chain(object)
      .chain((inner) => fc.shuffledSubarray([`"servers": ${inner}`, '"c": [1]']))
      .chain(object);
    fc.assert(
      fc.property(documents, (original) => {
        const document = new JsonDocument(original);
        document.set(['servers', 'ours'], { args: ['x'] });
        document.append(['hooks', 'Stop'], { run: 1 });
        const { servers, ...rest } = parse(original);
        assert.deepEqual(parse(document.text), {
          ...rest,
          servers: { ...servers, ours: { args: ['x'] } },
          hooks: { Stop: [{ run: 1 }] },
        });
        document.remove(['servers', 'ours']);
        document.remove(['hooks', 'Stop', 0]);
        assert.equal(document.text, original);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('leaves no trace after every client came and went, in any order', async () => {
    const { engine, folder, home, userHome } = await machine({
      'AGENTS.md': '# Rules\r\nBe kind.',
      '.github/CODEOWNERS': '',
    });
    const before = snapshot(folder);
    const requests = CLIENTS.flatMap(({ name: client }) =>
      ['project', 'user'].map((scope) => ({ client, scope })),
    );
    for (const request of requests) await engine.connect({ ...request, agentsMd: true });
    assert.equal((await engine.connections()).filter(({ launcherWorks }) => launcherWorks).length, 14);
    for (const request of requests) {
      assert.match(
        snapshot(folder)['AGENTS.md'],
        /^# Rules\r\nBe kind\.\r\n\r\n<!-- mooring:start -->\r\n[^<]+<!-- mooring:end -->$/,
      );
      await engine.disconnect(request);
    }
    assert.deepEqual(
      [snapshot(folder), snapshot(userHome), existsSync(join(home, 'bin'))],
      [before, {}, false],
    );
  });

  it('keeps the server that Claude Code and Copilot share until both have left', async () => {
    const { engine, folder } = await machine();
    for (const client of ['claude', 'copilot']) await engine.connect({ client, hooks: false });
    assert.match(
      (await engine.disconnect({ client: 'claude' })).notices[0],
      /stays in .* for GitHub Copilot/,
    );
    assert.ok(serverIn(join(folder, '.mcp.json')).command);
    await engine.disconnect({ client: 'copilot' });
    assert.deepEqual(snapshot(folder), {});
  });

  it('keeps other hooks, and what was added since', async () => {
    const theirs = '{ "type": "command", "command": "lint" }';
    const settings = `{\n  "hooks": {\n    "Stop": [\n      { "hooks": [${theirs}] }\n    ],\n    "PreCompact": []\n  }\n}\n`;
    const { engine, folder, read } = await machine({ '.claude/settings.json': settings });
    await engine.connect({ client: 'claude', agentsMd: true });
    await engine.connect({ client: 'codex' });
    const servers = JSON.parse(read('.mcp.json'));
    servers.mcpServers.later = { command: 'later' };
    writeFiles(folder, {
      '.mcp.json': JSON.stringify(servers, null, 2),
      'AGENTS.md': `${read('AGENTS.md')}# Mine\n`,
      '.codex/config.toml': `${read('.codex/config.toml')}\n[mcp_servers.mooring.tools.recall]\nok = [\n  [1],\n]\n\n# Later\n[tui]\n`,
    });
    for (const client of ['claude', 'codex']) await engine.disconnect({ client });
    assert.equal(read('.claude/settings.json'), settings);
    assert.equal(read('.mcp.json'), JSON.stringify({ mcpServers: { later: { command: 'later' } } }, null, 2));
    assert.equal(read('.codex/config.toml').trimStart(), '# Later\n[tui]\n');
    assert.equal(read('AGENTS.md'), '# Mine\n');
  });

  it("changes nothing in a teammate's clone, and disconnects without its notes", async () => {
    const first = await machine({ '.mcp.json': COMMENTED });
    await first.engine.connect({ client: 'claude' });
    const committed = {
      '.mcp.json': first.read('.mcp.json'),
      '.claude/settings.json': first.read('.claude/settings.json'),
    };
    const { engine, folder, userHome } = await machine(committed);
    assert.deepEqual(
      (await engine.connect({ client: 'claude', autoApprove: false })).changes.filter(
        ({ isLauncher }) => !isLauncher,
      ),
      [],
    );
    writeFileSync(join(userHome, '.mooring/connections.json'), '{"files": [null');
    await engine.disconnect({ client: 'claude' });
    assert.deepEqual(snapshot(folder), { '.mcp.json': COMMENTED, '.claude': null });
  });

  for (const [client, file, content, message] of [
    [
      'claude',
      '.claude/settings.json',
      '{\n  "a": 1\n  "b": 2\n}',
      /settings\.json, line 3: it is not valid JSON \(comma expected\)/,
    ],
    ['claude', '.mcp.json', '{\n"mcpServers": []}', /line 2: "mcpServers" should be an object/],
    ['claude', '.mcp.json', '[]', /the whole file should be an object/],
    ['claude', '.mcp.json', '{"mcpServers": {},\n"mcpServers": {}}', /line 2: "mcpServers" is given twice/],
    [
      'claude',
      '.mcp.json',
      '{"mcpServers": {"mooring": {"url": "x"}}}',
      /server named "mooring", which Mooring did not write/,
    ],
    ['claude', '.mcp.json', Buffer.from('{"a": "caf\xe9"}', 'latin1'), /Save it as UTF-8/],
    [
      'claude',
      'AGENTS.md',
      'Hello\n<!-- mooring:start -->\nMine\n',
      /AGENTS\.md, line 2: it should have one/,
    ],
    ['codex', '.codex/config.toml', 'a = 1\nb = \n', /config\.toml, line 2: it is not valid TOML/],
    [
      'codex',
      '.codex/config.toml',
      'mcp_servers = { db = { command = "db" } }\n',
      /Write each server as a table/,
    ],
    ['codex', '.codex/config.toml', '[mcp_servers."mooring"]\ncommand = "boat"\n', /did not write/],
  ]) {
    it(`touches no file when ${message.source}`, async () => {
      const { engine, folder, userHome } = await machine({ [file]: content });
      const before = snapshot(folder);
      await refuses(engine.connect({ client, agentsMd: true }), 'refused', message);
      assert.deepEqual([snapshot(folder), snapshot(userHome)], [before, {}]);
    });
  }

  it('never removes a server that it did not write', async () => {
    const { engine } = await machine({ '.mcp.json': '{"mcpServers": {"mooring": {"command": "boat"}}}' });
    assert.deepEqual((await engine.disconnect({ client: 'claude' })).changes, []);
  });

  it('takes back what it wrote when a later file cannot be written', async () => {
    const { engine, folder, userHome } = await machine({ '.mcp.json': COMMENTED });
    mkdirSync(join(userHome, '.mooring/connections.json/in the way'), { recursive: true });
    await refuses(engine.connect({ client: 'claude' }), 'storage', /Cannot use .*connections\.json/);
    assert.deepEqual(snapshot(folder), { '.mcp.json': COMMENTED });
  });

  it("writes through a link, and keeps the file's mode", async () => {
    const { engine, folder } = await machine();
    const dotfiles = scratchFolder({ 'mcp.json': '{}\n' });
    const real = join(dotfiles, 'mcp.json');
    chmodSync(real, 0o640);
    const { mode } = statSync(real);
    // Windows lets anyone link a folder, but not a file.
    const [link, target] = process.platform === 'win32' ? ['.cursor', dotfiles] : ['.cursor/mcp.json', real];
    mkdirSync(join(folder, link, '..'), { recursive: true });
    symlinkSync(target, join(folder, link), 'junction');
    assert.match((await engine.connect({ client: 'cursor' })).notices[0], /leads to/);
    assert.ok(serverIn(real).command);
    assert.deepEqual([lstatSync(join(folder, link)).isSymbolicLink(), statSync(real).mode], [true, mode]);
    await engine.disconnect({ client: 'cursor' });
    assert.deepEqual(snapshot(dotfiles), { 'mcp.json': '{}\n' });
  });

  it('follows each client to the file and the form that it uses', async () => {
    const { engine, read, userHome } = await machine({ 'opencode.jsonc': '{"mcp": {"servers": {}}}' });
    await engine.connect({ client: 'opencode' });
    assert.equal(parse(read('opencode.jsonc')).mcp.servers.mooring.type, 'local');
    const codexHome = scratchFolder();
    setVariables({ CODEX_HOME: codexHome, APPDATA: join(userHome, '.config') });
    await engine.connect({ client: 'codex-cli', scope: 'user' });
    assert.ok(serverIn(join(codexHome, 'config.toml')).command);
    mkdirSync(join(userHome, '.config/devin'), { recursive: true });
    await engine.connect({ client: 'devin', scope: 'user' });
    assert.ok(serverIn(join(userHome, '.config/devin/mcp_config.json')).command);
  });

  it('forgets what it knew of a file that was put back by other means', async () => {
    const { engine, folder, read } = await machine();
    await engine.connect({ client: 'cursor' });
    rmSync(join(folder, '.cursor/mcp.json'));
    writeFiles(folder, { '.cursor/mcp.json': '{"mcpServers": {}}' });
    await engine.connect({ client: 'cursor' });
    await engine.disconnect({ client: 'cursor' });
    assert.equal(read('.cursor/mcp.json'), '{"mcpServers": {}}');
  });

  it('is for people, and takes the home folder for no project', async () => {
    const { engine, home, userHome } = await machine();
    await refuses(engine.as(AGENT).connect({ client: 'cursor' }), 'refused', /Only a person/);
    await refuses(
      (await open({ folder: userHome, home })).connect({ client: 'cursor' }),
      'invalid',
      /--user/,
    );
  });
});
