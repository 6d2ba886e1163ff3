import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MooringError } from '../../../../src/core/errors';
import { parseUrl } from '../../../../src/store/team/address/url';

describe("a team server's URL", () => {
  for (const [rest, expected] of [
    ['[::1]:5433,b/my%20db', { host: '::1,b', port: '5433,', dbname: 'my db' }],
    ['%2Fvar%2Frun/db', { host: '/var/run', dbname: 'db' }],
    ['ann@corp:p@ss@host', { user: 'ann@corp', password: 'p@ss', host: 'host' }],
    ['ann:100%@host', { user: 'ann', password: '100%', host: 'host' }],
    ['host?user=ann@corp', { user: 'ann@corp', host: 'host' }],
    ['?options=-c+a%3Db&lock_timeout=5', { options: '-c a=b -c lock_timeout=5' }],
  ]) {
    it(`reads ${rest}`, () => assert.deepEqual(parseUrl(`postgresql://${rest}`), expected));
  }

  it('names no part of a password that was not percent-encoded', () => {
    for (const rest of ['ann:12/x?hush=y@host/db', 'host/db?password=x&hush=y', 'ann:hush/x@host/db'])
      assert.throws(
        () => parseUrl(`postgres://${rest}`),
        ({ message }) => /percent-encode/.test(message) && !message.includes('hush'),
      );
  });

  it('gives back any user, password and database that were percent-encoded', () => {
    const text = fc.string({ unit: 'grapheme', minLength: 1 }).filter((value) => !value.includes('\0'));
    fc.assert(
      fc.property(text, text, text, (user, password, dbname) => {
        const [a, b, c] = [user, password, dbname].map(encodeURIComponent);
        assert.deepEqual(parseUrl(`postgres://${a}:${b}@host/${c}`), {
          user,
          password,
          dbname,
          host: 'host',
        });
      }),
    );
  });

  it('is read or refused, whatever it holds', () => {
    const piece = fc.constantFrom(...'@:/?&=%[],#+a1\n', 'sslmode', '__proto__', '%00', '%ff');
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 20 }), (pieces) => {
        try {
          parseUrl(`postgres://${pieces.join('')}`);
        } catch (error) {
          assert.ok(error instanceof MooringError, error);
        }
      }),
      { numRuns: 2_000 },
    );
  });
});
