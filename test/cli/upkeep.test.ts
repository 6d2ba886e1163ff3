import assert from 'node:assert/strict';
import { hostsFor } from '../support/hosts';

describe('keeping clean from the command line', () => {
  it('tidies, reviews, decides, logs and undoes', () => {
    const { json, run } = hostsFor();
    const ids = ['The request timeout is 30 seconds.', 'The request timeout is 60 seconds.'].map(
      (text) => json('remember', text, '--agent', 'bot').id,
    );
    assert.equal(json('tidy').waiting.conflict, 1);
    assert.deepEqual(
      json('review').results.map((item) => [item.type, item.ids]),
      [['conflict', ids]],
    );
    assert.match(run(['review', 'keep', ids[1]]).stdout, /Decided 1 item.*mooring undo e-/);
    assert.deepEqual(
      json('log').results.map(({ action }) => action),
      ['resolve', 'remember', 'remember'],
    );
    assert.match(run(['undo']).stdout, new RegExp(`${ids[0]} active again`));
    assert.equal(run(['undo', '--actor', 'bot']).status, 2);
    run(['undo', '--actor', 'bot', '--yes']);
    assert.deepEqual(json('list').results, []);
  });

  it('purges only when told yes', () => {
    const { json, run } = hostsFor();
    const { id } = json('remember', 'Private');
    assert.match(run(['purge', id]).stderr, /Would erase 1 memory[\s\S]*--yes/);
    assert.deepEqual(json('purge', id, '--yes').erased, [id]);
    assert.deepEqual(json('list', '--all').results, []);
  });
});
