import assert from 'node:assert/strict';
import { hostsFor } from '../support/hosts';
import { commitAll, git, scratchRepository, writeFiles } from '../support/scratch';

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

  it('shows the evidence and the correction, which only its own decision applies', () => {
    const folder = scratchRepository({
      'tools/gen.sh': 'echo hello\n',
      'limit.ts': 'export const LIMIT = 3;\n',
    });
    const { json, run } = hostsFor(folder);
    const { id } = json('remember', 'Run `tools/gen.sh` first.');
    const limit = json('remember', 'The limit is three.', '-a', 'limit.ts').id;
    git(folder, 'mv', 'tools/gen.sh', 'tools/generate.sh');
    writeFiles(folder, { 'limit.ts': 'export const LIMIT = 5;\n' });
    commitAll(folder);
    const { stdout } = run(['review']);
    assert.match(stdout, /- export const LIMIT = 3;\n +\+ export const LIMIT = 5;/);
    assert.match(stdout, /Run \[-`tools\/gen.sh`-\]\{\+`tools\/generate.sh`\+\} first/);
    assert.match(run(['review', 'correct', 'all', '--type', 'drifted']).stderr, /one at a time/);
    assert.match(run(['review', 'correct', limit]).stderr, /No correction is known/);
    assert.match(run(['review', 'correct', id]).stdout, /now says: Run `tools\/generate.sh` first/);
    assert.deepEqual(
      json('review').results.map(({ ids }) => ids),
      [[limit]],
    );
  });

  it('purges only when told yes', () => {
    const { json, run } = hostsFor();
    const { id } = json('remember', 'Private');
    assert.match(run(['purge', id]).stderr, /Would erase 1 memory[\s\S]*--yes/);
    assert.deepEqual(json('purge', id, '--yes').erased, [id]);
    assert.deepEqual(json('list', '--all').results, []);
  });
});
