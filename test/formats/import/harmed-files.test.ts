import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readTranscript } from '../../../src/clients/transcripts/read';
import { machine } from '../../engine/connect/support';
import { FIXTURES, fixture, imported } from '../../engine/import-export/support';
import { setUp } from '../../support/engine';
import { mistyped, spliced } from '../../support/harm';
import { scratchFolder, writeFiles } from '../../support/scratch';

/** A refusal in our own words is fine. Any other error is a parser that fell over. */
const orRefused = (promise) =>
  promise.catch((error) => assert.equal(error.name, 'MooringError', error.stack));

/** Whatever got in can be shown, searched and checked. */
async function assertReadable(engine) {
  await Promise.all([
    engine.contextPack({ mode: 'text' }),
    engine.review(),
    engine.board(),
    engine.timeline(),
  ]);
  await engine.recall({ query: 'queue', mode: 'text', status: 'all' });
  assert.deepEqual((await engine.health()).problems, []);
}

describe("other tools' files, harmed at random,", () => {
  it('are imported or refused, in every format', async () => {
    const { engine, folder } = await setUp();
    const paths = readdirSync(FIXTURES, { recursive: true }).filter((path) =>
      statSync(join(FIXTURES, path)).isFile(),
    );
    const files = fc.oneof(
      ...paths.map((path) => fc.tuple(fc.constant(path), spliced(fixture(path)))),
      fc.tuple(fc.constant('memory.jsonl'), mistyped(fixture('memory.jsonl'))),
    );
    const survives = fc.asyncProperty(files, async ([path, bytes]) => {
      writeFiles(folder, { [path]: bytes });
      await orRefused(engine.importFiles({ paths: [path] }));
    });
    await fc.assert(survives, { seed: 7, numRuns: 200 });
    assert.ok((await engine.list({ status: 'all' })).length > 30);
    await assertReadable(engine);
  });

  it('are imported or refused as an export, and leave a store that reads', async () => {
    const source = await imported();
    const path = join(scratchFolder(), 'export.jsonl');
    await source.engine.exportTo({ path, format: 'jsonl' });
    const sound = readFileSync(path, 'utf8');
    let filled = 0;
    const survives = fc.asyncProperty(
      fc.oneof(spliced(sound), mistyped(sound), mistyped(sound)),
      async (bytes) => {
        const { engine } = await setUp({ 'export.jsonl': bytes });
        await orRefused(engine.importFiles({ paths: ['export.jsonl'] }));
        await assertReadable(engine);
        filled += Number((await engine.list()).length > 0);
        await engine.close();
      },
    );
    await fc.assert(survives, { seed: 7, numRuns: 40 });
    assert.ok(filled > 0);
  });

  it('give turns or nothing as a transcript', () => {
    const sound = [
      { type: 'user', message: { content: 'Use tabs.' } },
      {
        type: 'assistant',
        message: {
          content: [
            { type: 'text', text: 'Done.' },
            { type: 'tool_use', name: 'Edit', input: {} },
          ],
        },
      },
      {
        type: 'assistant.message',
        data: { content: 'Done.', toolRequests: [{ name: 'edit', arguments: {} }] },
      },
    ]
      .map((line) => JSON.stringify(line))
      .join('\n');
    const folder = scratchFolder();
    const survives = fc.property(fc.oneof(spliced(sound), mistyped(sound)), (bytes) => {
      writeFiles(folder, { 'talk.jsonl': bytes });
      const { turns } = readTranscript(join(folder, 'talk.jsonl'));
      assert.ok(turns.every(({ text, tool }) => typeof (text ?? tool) === 'string'));
    });
    fc.assert(survives, { seed: 7, numRuns: 500 });
  });

  for (const [client, path, sound] of [
    [
      'cursor',
      '.cursor/mcp.json',
      '// Ours\n{\n  "mcpServers": {\n    "db": { "command": "db", "args": ["a"] }\n  }\n}\n',
    ],
    [
      'codex',
      '.codex/config.toml',
      '# Ours\nmodel = "o"\n\n[mcp_servers.db]\ncommand = "db"\nargs = ["a"]\n',
    ],
  ]) {
    it(`are as they were after connecting and disconnecting, as ${path}`, async () => {
      const { engine, folder } = await machine();
      const survives = fc.asyncProperty(spliced(sound), async (bytes) => {
        writeFiles(folder, { [path]: bytes });
        await orRefused(engine.connect({ client }));
        await orRefused(engine.disconnect({ client }));
        assert.deepEqual(readFileSync(join(folder, path)), bytes);
      });
      await fc.assert(survives, { seed: 7, numRuns: 100 });
    });
  }
});
