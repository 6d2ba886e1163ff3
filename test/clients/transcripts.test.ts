import assert from 'node:assert/strict';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTranscript } from '../../src/clients/transcripts/read';
import { assistant, jsonLines, user } from '../engine/hooks/support';
import { scratchFolder } from '../support/scratch';

const fileWith = (content) => join(scratchFolder({ 't.jsonl': content }), 't.jsonl');
const textsOf = ({ turns }) => turns.map(({ text }) => text);

describe('reading a transcript', () => {
  it('takes only what is new, and waits for a torn line', () => {
    const second = Buffer.from(jsonLines([assistant('Größe')]));
    const cut = second.indexOf('ö') + 1;
    const path = fileWith(Buffer.concat([Buffer.from(jsonLines([user('One')])), second.subarray(0, cut)]));
    const first = readTranscript(path);
    appendFileSync(path, second.subarray(cut));
    const next = readTranscript(path, first.bookmark);
    assert.deepEqual([first, next, readTranscript(path, next.bookmark)].map(textsOf), [
      ['One'],
      ['Größe'],
      [],
    ]);
  });

  it('starts over in a replaced file, and reads only the end of a huge one', () => {
    const path = fileWith(jsonLines([user('One')]));
    const { bookmark } = readTranscript(path);
    writeFileSync(path, jsonLines([user('Two'), user('x'.repeat(5_000)), user('Three')]));
    assert.equal(textsOf(readTranscript(path, bookmark))[0], 'Two');
    assert.deepEqual(textsOf(readTranscript(path, bookmark, 1_000)), ['Three']);
  });

  it('keeps its place when the file is missing or no file', () => {
    const bookmark = { offset: 3, landmark: 'x' };
    for (const path of [scratchFolder(), join(scratchFolder(), 'none')])
      assert.deepEqual(readTranscript(path, bookmark), { turns: [], bookmark });
  });

  it('reads past a byte-order mark, CRLF, junk and a missing last line break', () => {
    const [one, two] = [user('One'), user('Two')].map((line) => JSON.stringify(line));
    assert.deepEqual(textsOf(readTranscript(fileWith(`\ufeff${one}\r\n\r\nnull\r\n{x\r\n${two}`))), [
      'One',
      'Two',
    ]);
  });

  it("hears only the user and the main agent, in both clients' formats", () => {
    const lines = [
      user([
        { type: 'tool_result', content: 'Output' },
        { type: 'text', text: 'Note' },
      ]),
      user('Summary', { isCompactSummary: true }),
      user('Skill', { isMeta: true }),
      user('Task', { isSidechain: true }),
      { type: 'attachment', attachment: { content: 'Hook context' } },
      { type: 'assistant', message: { content: [{ type: 'thinking', thinking: 'Hm' }] } },
      { type: 'tool.execution_complete', data: { content: 'Output' } },
      { type: 'assistant.message', data: { content: 'Sub-agent', parentToolCallId: 'c' } },
      { type: 'user.message', data: { content: 'Skill', source: 'skill-pdf' } },
      { type: 'user.message', data: { content: 'One', transformedContent: 'More' } },
      { type: 'assistant.message', data: { content: 'Two' } },
      user([{ type: 'text', text: 'Three' }]),
    ];
    assert.deepEqual(textsOf(readTranscript(fileWith(jsonLines(lines)))), ['One', 'Two', 'Three']);
  });
});
