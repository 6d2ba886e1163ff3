import assert from 'node:assert/strict';
import fc from 'fast-check';
import { changesOf, withEdits } from '../../webview/memory/draft';
import { diffRuns } from '../../webview/shared/diff/runs';
import { setUp } from '../support/engine';

describe('a word diff', () => {
  it('joins neighbouring changed words', () => {
    assert.deepEqual(diffRuns('Use npm ci here', 'Use pnpm install here'), [
      { same: 'Use ', removed: 'npm ci', added: 'pnpm install' },
      { same: ' here', removed: '', added: '' },
    ]);
  });

  it('loses nothing of either text', () => {
    const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '.', 'é', '😀') });
    fc.assert(
      fc.property(text, text, (before, after) => {
        const side = (name) => diffRuns(before, after).reduce((all, run) => all + run.same + run[name], '');
        assert.deepEqual([side('removed'), side('added')], [before, after]);
      }),
      { seed: 1 },
    );
  });
});

describe('a draft', () => {
  let memory;
  const sent = (draft) => JSON.parse(JSON.stringify(changesOf(draft, memory)));
  beforeEach(async () => {
    const { engine } = await setUp({ 'notes.txt': 'Hello' });
    const { id } = await engine.remember({ text: 'First.', title: 'Title', anchors: ['notes.txt'] });
    memory = await engine.inspect(id);
  });

  it('sends only what differs', () => {
    const edits = { text: 'First.', title: '', tags: 'a, b,', anchors: ' notes.txt\n', fix: 'Wait.' };
    assert.deepEqual(sent(withEdits({ edits: {} }, edits, memory)), {
      title: '',
      tags: ['a', 'b'],
      details: { fix: 'Wait.' },
    });
  });

  it('remembers the text that it started from', () => {
    const started = withEdits({ edits: {} }, { text: 'Mine' }, memory);
    memory = { ...memory, text: 'Theirs.' };
    assert.equal(sent(withEdits(started, { text: 'Mine.' }, memory)).previousText, 'First.');
  });
});
