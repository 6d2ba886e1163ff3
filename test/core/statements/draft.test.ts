import assert from 'node:assert/strict';
import { draftMerge } from '../../../src/core/statements/draft';
import { droppedSpecifics } from '../../../src/core/statements/specifics';
import { COMPATIBLE, CONFLICTS, DISTINCT, REPEATS } from './pairs';

describe('droppedSpecifics', () => {
  it('lists lost numbers, identifiers, paths and names as the source writes them', () => {
    const source = 'Ask Priya before raising MAX_RETRIES in src/config.ts above 30 seconds.';
    assert.deepEqual(droppedSpecifics('Ask before raising the retries.', [source]), [
      'Priya',
      'MAX_RETRIES',
      'src/config.ts',
      '30 seconds',
    ]);
  });

  it('takes no number for a longer one, and no identifier for one in another case', () => {
    assert.deepEqual(droppedSpecifics('Send userID to port 8080', ['Send userId to port 80']), [
      'userId',
      '80',
    ]);
  });

  it('notices a name that opens the sentence, and one inside brackets', () => {
    assert.deepEqual(droppedSpecifics('Someone owns billing.', ['Priya owns billing (see PAY-12).']), [
      'Priya',
      'PAY-12',
    ]);
  });

  it('notices a negation that is lost or has moved to something else', () => {
    assert.deepEqual(droppedSpecifics('Log tokens.', ['Never log tokens.']), ['Never']);
    assert.deepEqual(droppedSpecifics('Log tokens. Never push to main.', ['Never log tokens.']), ['Never']);
  });

  it('accepts a rewording that keeps them all', () => {
    const sources = ["Don't use npm.", 'Installs time out after 60 seconds.'];
    assert.deepEqual(droppedSpecifics('Use pnpm, not npm. The install timeout is one minute.', sources), []);
  });
});

describe('draftMerge', () => {
  it('is the fullest text where the others add nothing', () => {
    const fullest = 'Run the tests before committing, because CI is slow.';
    assert.equal(draftMerge(['Run tests before you commit.', fullest]), fullest);
  });

  it('appends only the sentences that add something', () => {
    assert.equal(
      draftMerge([
        'Use pnpm. It needs Node 20.',
        'Use pnpm for installs in every workspace package and in CI.',
      ]),
      'Use pnpm for installs in every workspace package and in CI. It needs Node 20.',
    );
  });

  it('keeps a sentence that has the same words but says something else', () => {
    for (const texts of [
      ['Only admins deploy.', 'Admins deploy.'],
      ['The gateway calls the ledger.', 'The ledger calls the gateway.'],
    ])
      assert.equal(draftMerge(texts), texts.join(' '));
  });

  it('keeps a block of code whole', () => {
    const block = '```sh\nmake clean\n  make all\n```';
    assert.ok(
      draftMerge(['Rebuild the native parts from nothing after each upgrade.', `Run:\n${block}`]).endsWith(
        block,
      ),
    );
  });

  it('never drops a specific', () => {
    for (const texts of [...CONFLICTS, ...REPEATS, ...COMPATIBLE, ...DISTINCT])
      assert.deepEqual(droppedSpecifics(draftMerge(texts), texts), []);
  });
});
