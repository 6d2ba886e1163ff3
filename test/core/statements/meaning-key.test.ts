import assert from 'node:assert/strict';
import { meaningKey } from '../../../src/core/statements/meaning-key';

const SAME = [
  ['Run the tests before committing.', 'run tests  before committing'],
  ["Don't commit secrets!", 'Do not commit secrets.'],
  ['We can’t use eval', 'We cannot use eval.'],
  ['NEVER push to main', 'Never push to main'],
  ['ALWAYS RUN THE TESTS FIRST', 'Always run the tests first.'],
  ['Always Run The Tests First', 'always run the tests first'],
  ['Use PostgreSQL for storage', 'use postgresql for storage'],
  ['The linter runs in CI.', 'Linter runs in CI'],
  ['\ufeffFirst line\r\n\r\nsecond line ', 'First line\nsecond line'],
  ['Caf\u00e9 menus are cached', 'Cafe\u0301 menus are cached'],
];

const DIFFERENT = [
  ['Use userId', 'Use userID'],
  ['Import the User model', 'Import the user model'],
  ['Set DEBUG to 1', 'Set debug to 1'],
  ['SET THE FLAG -F ON PUSH', 'set the flag -f on push'],
  ['Run ls -a', 'Run ls -A'],
  ['The branch is Main', 'The branch is main'],
  ['Edit the Makefile', 'Edit the makefile'],
  ['Prefer tabs over spaces', 'Prefer spaces over tabs'],
  ['The offset is -1', 'The offset is 1'],
  ['Retry while n < 3', 'Retry while n <= 3'],
  ['You must rebase', 'You may rebase'],
  ['All tests are slow', 'Some tests are slow'],
  ['A few tests fail', 'Few tests fail'],
  ['Wait a second', 'Wait the second'],
  ['The limit is 5 Mb', 'The limit is 5 MB'],
  ['THE LIMIT IS 5 MB', 'the limit is 5 mb'],
  ['The build is broken', 'The build was broken'],
  ['The build is broken.', 'The build is broken?'],
  ['Run git add .', 'Run git add'],
  ['Always call save!', 'Always call save'],
  ['Use C++', 'Use C'],
  ['Python 3.10', 'Python 3.1'],
  ['Service a calls billing', 'Service calls billing'],
  ['Join with "a  b"', 'Join with "a b"'],
  ['Print `the end`', 'Print `end`'],
  ['Filter with NOT IN', 'Filter with not'],
  ['Set the country to NO', 'Set the country to no'],
  ['a:\n  b: 1', 'a:\nb: 1'],
  ['cd build\nmake', 'cd build make'],
  ['No, deploy on Friday', 'No deploy on Friday'],
];

describe('meaningKey', () => {
  it('ignores what carries no meaning', () => {
    assert.deepEqual(
      SAME.filter(([a, b]) => meaningKey(a) !== meaningKey(b)),
      [],
    );
  });

  it('keeps every difference that may carry meaning', () => {
    assert.deepEqual(
      DIFFERENT.filter(([a, b]) => meaningKey(a) === meaningKey(b)),
      [],
    );
  });
});
