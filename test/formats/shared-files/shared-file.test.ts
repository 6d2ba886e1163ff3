import assert from 'node:assert/strict';
import { parseSharedFile } from '../../../src/formats/shared-files/shared-file';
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

  it('keeps a # in free text, and takes it for a comment elsewhere', async () => {
    const front = [
      '# About this file',
      'kind: decision # or a lesson',
      'title: "Issue #1" # quoted',
      'rationale: See issue #42, and use # for notes',
      'tags: #money #tax, ci # three',
      'fix:\n  # first\n  - Revert #7',
    ];
    const { memory } = await read(`---\n${front.join('\n')}\n---\nText`);
    assert.deepEqual(
      [memory.kind, memory.title, memory.details, memory.tags],
      [
        'decision',
        'Issue #1',
        { rationale: 'See issue #42, and use # for notes', fix: 'Revert #7' },
        ['money', 'tax', 'ci'],
      ],
    );
    for (const tags of ['[#a, #b]', '\n  - #a\n  - #b'])
      assert.deepEqual((await read(`---\ntags: ${tags}\n---\nText`)).memory.tags, ['a', 'b']);
  });

  // At these sizes, more than linear time would outlast the limit on any test many times over.
  it('reads the largest files in linear time', () => {
    const keys = Array.from({ length: 150_000 }, (_, number) => `k${number}:`).join('\n');
    for (const [content, outcome] of [
      [`${'<<<<<<< a\n'.repeat(50_000)}${'=======\n'.repeat(50_000)}`, 'text'],
      [`---\n${keys}\n---\nText`, 'text'],
      [`---\n${'\n'.repeat(900_000)}Text`, 'problem'],
      [`---\ntags: a${','.repeat(900_000)}\n---\nText`, 'text'],
    ])
      assert.ok(outcome in parseSharedFile('note.md', content));
  });

  it('reads line ends that were converted twice', async () => {
    assert.equal((await read('One\r\r\nTwo\r\r\n')).memory.text, 'One\nTwo');
  });

  for (const [form, content, expected] of [
    ['a code page', Buffer.from('Café', 'latin1'), /note.md:1: .*Save it as UTF-8/],
    ['UTF-16 without its mark', Buffer.from('---\nkind: fact\n---\nText', 'utf16le'), /Save it as UTF-8/],
    ['a map for a title', '---\ntitle: {a: b}\n---\nText', /note.md:2: title/],
    ['a key twice', '---\ntitle: a\nTitle: b\n---\nText', /note.md:3: it has title twice/],
    ['a fault after blank lines', '\n\n---\nkind: rumour\n---\nText', /note.md:4: kind/],
  ]) {
    it(`is reported, not misread, with ${form}`, async () => {
      const { memory, problem } = await read(content);
      assert.equal(memory, undefined);
      assert.match(problem, expected);
    });
  }
});
