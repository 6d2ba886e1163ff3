import assert from 'node:assert/strict';
import { setUp } from '../../support/engine';

async function read(content) {
  const { engine } = await setUp({ '.mooring/note.md': content });
  return { memory: (await engine.list())[0], problem: (await engine.sharingProblems())[0] };
}

describe('a shared file as people save it', () => {
  it('keeps what looks like a number as it was typed, and a list as lines', async () => {
    const front = 'kind: evidence\nexitCode: 0\ntitle: 1.10\ntags: [007, true]\nfix:\n  - Stop\n  - Start';
    const { memory } = await read(`---\n${front}\n---\nText`);
    assert.deepEqual(
      [memory.exitCode, memory.title, memory.tags, memory.details.fix],
      [0, '1.10', ['007', 'true'], 'Stop\nStart'],
    );
  });

  it('reads line ends that were converted twice', async () => {
    assert.equal((await read('One\r\r\nTwo\r\r\n')).memory.text, 'One\nTwo');
  });

  for (const [form, content, expected] of [
    ['a code page', Buffer.from('Café', 'latin1'), /note.md:1: .*Save it as UTF-8/],
    ['UTF-16 without its mark', Buffer.from('---\nkind: fact\n---\nText', 'utf16le'), /Save it as UTF-8/],
    ['a map for a title', '---\ntitle: {a: b}\n---\nText', /note.md:2: title/],
    ['a fault after blank lines', '\n\n---\nkind: rumour\n---\nText', /note.md:4: kind/],
  ]) {
    it(`is reported, not misread, with ${form}`, async () => {
      const { memory, problem } = await read(content);
      assert.equal(memory, undefined);
      assert.match(problem, expected);
    });
  }
});
