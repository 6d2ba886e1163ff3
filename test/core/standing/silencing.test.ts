import assert from 'node:assert/strict';
import { silencerFor } from '../../../src/core/standing/silencing';
import { findMentions } from '../../../src/mentions/find';

describe('silencing a line', () => {
  const CASES = {
    prose: ['Run `a/b.sh`.  ', 'Run `a/b.sh`. <!-- mooring-ignore -->  '],
    'a table': ['| Build | `a/b.sh` |\r', '| Build | `a/b.sh` <!-- mooring-ignore --> |\r'],
    commands: ['```sh\nsh a/b.sh\n```', '```sh\nsh a/b.sh # mooring-ignore\n```'],
    'a block within a block': ['````\n```\nsh a/b.sh\n````', '````\n```\nsh a/b.sh # mooring-ignore\n````'],
    'prose after a block': ['~~~\nls\n~~~\nSee a/b.sh', '~~~\nls\n~~~\nSee a/b.sh <!-- mooring-ignore -->'],
  };
  for (const [name, [before, after]] of Object.entries(CASES)) {
    it(`in ${name} is understood by the checker`, () => {
      const lines = before.split('\n');
      const number = lines.findIndex((line) => line.includes('a/b.sh'));
      const { column, text } = silencerFor(lines, number);
      lines[number] = lines[number].slice(0, column) + text + lines[number].slice(column);
      assert.equal(lines.join('\n'), after);
      const isNamed = (document) => findMentions(document, '').some(({ text }) => text === 'a/b.sh');
      assert.deepEqual([isNamed(before), isNamed(after)], [true, false]);
    });
  }

  it('keeps sample code valid', () => {
    assert.equal(silencerFor(['```ts', 'retryCall();'], 1).text, ' // mooring-ignore');
    assert.equal(silencerFor(['```sh', 'sh a/b.sh \\', '  --all'], 1), undefined);
  });
});
