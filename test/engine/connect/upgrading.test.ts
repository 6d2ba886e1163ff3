import assert from 'node:assert/strict';
import { join } from 'node:path';
import { parse as parseToml } from 'smol-toml';
import { writeFiles } from '../../support/scratch';
import { RELEASED } from './released';
import { machine, serverIn, snapshot } from './support';

const CODEX = '.codex/config.toml';
const filesIn = (folder) => Object.values(snapshot(folder)).filter((text) => text !== null);
const SCHEMA = '"$schema": "https://opencode.ai/config.json",';

describe('connecting again after an earlier release', () => {
  for (const [client, field, value] of [
    ['claude-code', 'alwaysLoad', true],
    ['copilot', 'deferTools', 'never'],
    ['gemini', 'trust', true],
    ['codex', 'omit_tools_from', ['deferred']],
  ]) {
    it(`${client}: adds ${field}, keeps the rest of the entry, and disconnects whole`, async () => {
      const [[file, released]] = Object.entries(RELEASED[client]);
      const own =
        client === 'codex' ? '# Slow disk\ntimeout = 9\n' : '// Slow disk\n      "timeout": 9,\n      ';
      const edited = released.replace(/"?command\b/, `${own}$&`);
      const { engine, folder, read } = await machine({ ...RELEASED[client], [file]: edited });
      await engine.connect({ client });
      const entry = serverIn(join(folder, file));
      assert.deepEqual([entry[field], entry.timeout, entry.args.at(-1)], [value, 9, '0e99e275']);
      assert.ok(read(file).includes(own));
      assert.deepEqual((await engine.connect({ client })).changes, []);
      await engine.disconnect({ client });
      assert.deepEqual(filesIn(folder), []);
    });
  }

  it("adds to Codex's entry above its tools' tables, and keeps a wait that the person chose", async () => {
    const tool = '\n[mcp_servers.mooring.tools.recall]\napproval_mode = "approve"\n';
    const own = 'mcp_optional_startup_grace_ms = 200\n';
    const { engine, read } = await machine({ [CODEX]: `${own}\n${RELEASED.codex[CODEX]}${tool}` });
    await engine.connect({ client: 'codex' });
    assert.ok(read(CODEX).endsWith(`omit_tools_from = [ "deferred" ]\n${tool}`), read(CODEX));
    await engine.disconnect({ client: 'codex' });
    assert.equal(read(CODEX), own);
  });

  it('has Codex wait for the server without requiring it, below the line that names its schema', async () => {
    const original = '#:schema schema.json\r\n[tui]\r\nwide = true\r\n';
    const { engine, read } = await machine({ [CODEX]: original });
    await engine.connect({ client: 'codex' });
    const settings = parseToml(read(CODEX));
    assert.deepEqual(
      [settings.mcp_optional_startup_grace_ms, settings.mcp_servers.mooring.required],
      [5000, undefined],
    );
    assert.match(read(CODEX), /^#:schema/);
    await engine.disconnect({ client: 'codex' });
    assert.equal(read(CODEX), original);
  });

  it("removes the file in which OpenCode's $schema is all that is left", async () => {
    const { engine, folder } = await machine();
    writeFiles(folder, {
      'opencode.json': RELEASED.opencode['opencode.json'].replace('{', `{\n  ${SCHEMA}`),
    });
    await engine.disconnect({ client: 'opencode' });
    assert.deepEqual(snapshot(folder), {});
  });

  for (const original of ['{\n  "theme": "dark"\n}\n', `{\n  ${SCHEMA}\n}\n`]) {
    it(`gives OpenCode no cause to add $schema, and gives back ${JSON.stringify(original)}`, async () => {
      const { engine, read } = await machine({ 'opencode.json': original });
      await engine.connect({ client: 'opencode' });
      assert.equal(read('opencode.json').split('$schema').length, 2);
      await engine.disconnect({ client: 'opencode' });
      assert.equal(read('opencode.json'), original);
    });
  }
});
