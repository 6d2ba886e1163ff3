import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { readSourceFile } from '../../src/anchors/files/source-file';
import { contentDigest, digestOf } from '../../src/core/digest';
import { memoryIdFrom } from '../../src/core/memory/ids';
import { parseSharedFile } from '../../src/formats/shared-files/shared-file';
import { loadWithCodeCache } from '../../src/platform/code-cache';
import { DIMENSIONS } from '../../src/search/embedding/model';
import { encodeRecord, keyOf } from '../../src/search/vector-record';
import { encodeLine } from '../../src/store/journal/line';
import { sightingOf, viewOf } from '../../src/store/projects/stamps';
import { textKeyOf } from '../../src/store/sqlite/projection';
import { saveSnapshot } from '../../src/store/sqlite/snapshot';
import { machine, serverIn } from '../engine/connect/support';
import { setUp } from '../support/engine';
import { scratchFolder } from '../support/scratch';

const TEXT = 'Café ☕';
const sha256Hex = (data) => createHash('sha256').update(data).digest('hex');

function fileDigest(content) {
  return readSourceFile('a', join(scratchFolder({ a: content }), 'a'), content.length).digest;
}

// Users' stores, repositories and caches hold values like these. Those of anchors are in anchors/stored-format.test.ts.
describe('stored digests', () => {
  it('stay the same for values and texts', () => {
    assert.equal(digestOf([TEXT, 1]), 'NX3q2JMD6zgo3uqX');
    assert.equal(contentDigest({ b: TEXT, a: [{ d: 1, c: 2 }] }), 'YbwGr3YPHowkDVPj');
    assert.equal(textKeyOf(TEXT), 'DD7suUTC5FD9Uwb1VRiyxr');
  });

  it('stay the same for derived ids', () => {
    assert.equal(memoryIdFrom(['store', TEXT]), 'm-7p05r1yc');
    assert.equal(parseSharedFile(`${TEXT}.md`, 'Text').id, 'm-3jrpp9ud');
  });

  it('stay the same for text, binary and huge files', () => {
    assert.equal(fileDigest(TEXT), '0c3eecb944c2e450');
    assert.equal(fileDigest(Buffer.from([0, 13, 10, 255])), 'd0585d080e130601');
    assert.equal(fileDigest(`${TEXT}\r\n`.repeat(500_000)), 'e55ba2565b40860d');
  });

  it('stay the same in journals, snapshots and vector files', () => {
    assert.equal(JSON.parse(encodeLine({ generation: TEXT })).crc, '440d365f');
    const folder = scratchFolder();
    saveSnapshot(folder, { cursor: '12:ab', image: Buffer.from(TEXT) });
    assert.equal(
      readFileSync(join(folder, 'snapshot.bin'), 'utf8').split(/\s/)[3],
      '106b3f72bf8d9653478c98ed17ec7e88791e156c12660a994facf450b418f2b4',
    );
    assert.equal(keyOf(TEXT), 'UzN4Dp3sk0ydDTtBV+oFeA==');
    const record = encodeRecord(keyOf(TEXT), new Float32Array(DIMENSIONS).fill(0.5));
    assert.equal(record.subarray(-4).toString('hex'), '05e6f683');
  });

  it('name a store and a checkout after the folder on disk', async () => {
    const { folder, storeFolder } = await setUp();
    const sighting = sightingOf({ root: folder });
    assert.equal(viewOf({ root: folder }), sha256Hex(sighting.stamp).slice(0, 12));
    assert.equal(
      basename(storeFolder),
      `${basename(folder)}-${sha256Hex(JSON.stringify([sighting])).slice(0, 12)}`,
    );
  });

  it("name a project in a client's settings after its path", async () => {
    const { engine, folder } = await machine();
    await engine.connect({ client: 'claude' });
    assert.ok(serverIn(join(folder, '.mcp.json')).args.includes(sha256Hex(folder).slice(0, 8)));
  });

  it('seal cached bytecode together with its source', () => {
    const source = 'module.exports = 1;';
    const folder = scratchFolder({ 'a.cjs': source });
    loadWithCodeCache(join(folder, 'a.cjs'), join(folder, 'a.bin')).saveCache();
    const cache = readFileSync(join(folder, 'a.bin'));
    assert.equal(
      cache.toString('hex', 0, 32),
      sha256Hex(Buffer.concat([Buffer.from(source), cache.subarray(32)])),
    );
  });
});
