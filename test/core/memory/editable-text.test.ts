import assert from 'node:assert/strict';
import { formatEditable, parseEditable } from '../../../src/core/memory/editable-text';

describe('a memory as an editable file', () => {
  it('gives back what it was made from', () => {
    for (const text of ['Plain.', '---\nname: x\n---\nBody', '---\nwhen: part of the text\n---\nBody'])
      for (const when of ['', 'asked: "why #2?"'])
        assert.deepEqual(parseEditable(formatEditable({ text, when })), { text, when });
  });

  it('is only the text when there is no line', () => {
    assert.equal(formatEditable({ text: 'Plain.' }), 'Plain.');
  });

  it('reads a line as people type it', () => {
    const expected = { text: 'Body', when: 'shipping' };
    assert.deepEqual(parseEditable('\r\n--- \r\nWhen:shipping \r\n\r\n---\r\nBody\r\n'), expected);
  });
});
