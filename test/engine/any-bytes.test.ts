import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readLines } from '../../src/store/journal/line';
import { loadSnapshot } from '../../src/store/sqlite/snapshot';
import { setUp, textsIn } from '../support/engine';
import { mixOf } from '../support/harm';
import { scratchFolder, writeFiles } from '../support/scratch';

describe('arbitrary bytes', () => {
  it('written over a journal cost only the entries that they touch, and invent none', async () => {
    const { engine, journal } = await setUp();
    for (let number = 0; number < 8; number++) await engine.remember({ text: `Note ${number}` });
    const whole = readFileSync(journal);
    const originals = readLines(whole, '').entries.map((entry) => JSON.stringify(entry));
    const survives = fc.property(
      fc.nat(whole.length - 1),
      fc.uint8Array({ minLength: 1, maxLength: 60 }),
      (offset, noise) => {
        const harmed = Buffer.from(whole);
        Buffer.from(noise).copy(harmed, offset);
        const read = readLines(harmed, '').entries.map((entry) => JSON.stringify(entry));
        assert.ok(read.length >= originals.length - 2 && read.every((entry) => originals.includes(entry)));
      },
    );
    fc.assert(survives, { seed: 3, numRuns: 2000 });
  });

  it('are no snapshot', () => {
    const folder = scratchFolder();
    const refused = fc.property(
      mixOf('mooring-snapshot ', '1 ', '0:ab ', '\n', 'SQLite format 3\0'),
      (bytes) => {
        writeFileSync(join(folder, 'snapshot.bin'), bytes);
        assert.equal(loadSnapshot(folder, undefined), undefined);
      },
    );
    fc.assert(refused, { seed: 3, numRuns: 200 });
  });

  it('in a shared file become a memory or a problem with a line, and harm nothing else', async () => {
    const { engine, folder } = await setUp();
    await engine.remember({ text: 'Mine' });
    const pieces = [
      '---\n',
      '\n---\n',
      '\n',
      'kind: ',
      'claim',
      'tags: ',
      'anchors: ',
      'links: ',
      'expires: ',
      '- ',
      '[',
      ']',
      '{',
      '}',
      '&a ',
      '*a',
      '!!binary ',
      '"',
      '../x',
      'text',
    ];
    let number = 0;
    const contained = fc.asyncProperty(fc.boolean(), mixOf(...pieces), async (framed, bytes) => {
      const name = `.mooring/${number++}.md`;
      writeFiles(folder, {
        [name]: framed ? Buffer.concat([Buffer.from('---\n'), bytes, Buffer.from('\n---\ntext')]) : bytes,
      });
      const memories = await engine.verify();
      const isReported = (await engine.sharingProblems()).some((problem) =>
        new RegExp(`^${name}:\\d+: `).test(problem),
      );
      assert.notEqual(
        memories.some(({ shared }) => name.endsWith(`/${shared?.file}`)),
        isReported,
      );
      assert.equal((await textsIn(engine))[0], 'Mine');
    });
    await fc.assert(contained, { seed: 5, numRuns: 100 });
  });

  it('in anchored code give a verdict', async () => {
    const { engine, folder } = await setUp({ 'a.ts': 'export function one() {\n  return 1;\n}\n' });
    await engine.remember({ text: 'One', anchors: ['a.ts#one'] });
    const judged = fc.asyncProperty(
      mixOf('function ', 'one', '(', ')', '{', '}', '`', '${', '/*', '\n', 'class '),
      async (bytes) => {
        writeFiles(folder, { 'a.ts': bytes });
        assert.match((await engine.verify())[0].freshness, /changed|missing/);
      },
    );
    await fc.assert(judged, { seed: 5, numRuns: 100 });
  });
});
