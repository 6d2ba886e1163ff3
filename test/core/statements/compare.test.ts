import assert from 'node:assert/strict';
import { compareStatements, LEAST_COSINE } from '../../../src/core/statements/compare';
import { COMPATIBLE, CONFLICTS, CORRECTIONS, DISTINCT, REPEATS } from './pairs';

const relationOf = (a: string, b: string, cosine?: number) => compareStatements(a, b, cosine).relation;

describe('compareStatements', () => {
  it('raises conflicts without a cosine', () => {
    assert.deepEqual(
      CONFLICTS.filter(([a, b]) => relationOf(a, b) !== 'conflict'),
      [],
    );
  });

  it('offers reworded repeats without a cosine', () => {
    assert.deepEqual(
      REPEATS.filter(([a, b]) => relationOf(a, b) !== 'repeat'),
      [],
    );
  });

  it('offers no correction as a repeat, since merging would lose it', () => {
    assert.deepEqual(
      CORRECTIONS.filter(([a, b, cosine]) => [relationOf(a, b), relationOf(a, b, cosine)].includes('repeat')),
      [],
    );
  });

  it('sees no conflict between statements that agree', () => {
    assert.deepEqual(
      COMPATIBLE.filter(([a, b]) => relationOf(a, b) === 'conflict'),
      [],
    );
  });

  it('keeps apart statements about different things', () => {
    assert.deepEqual(
      DISTINCT.filter(([a, b]) => relationOf(a, b) !== 'distinct'),
      [],
    );
  });

  it('is not taken in by a heading that both share, nor blind below it', () => {
    const lead = 'Clean code guidelines › Testing the payment service: ';
    assert.equal(relationOf(`${lead}Cover edge cases`, `${lead}Keep them readable`, 0.85), 'distinct');
    assert.equal(
      relationOf(`${lead}Mock the bank's API`, `${lead}Mock the bank's API in unit tests`, 0.9),
      'repeat',
    );
    assert.equal(relationOf('Database: PostgreSQL', 'Database: MySQL'), 'conflict');
  });

  it('gives the same answer in either order', () => {
    for (const [a, b] of [...CONFLICTS, ...REPEATS, ...COMPATIBLE, ...DISTINCT])
      assert.deepEqual(compareStatements(a, b, 0.8), compareStatements(b, a, 0.8));
  });

  it('names the values that disagree', () => {
    assert.deepEqual(compareStatements('The timeout is 30 seconds.', 'The timeout is 60 seconds.'), {
      relation: 'conflict',
      reason: 'One says 30 seconds, the other 60 seconds',
      differsInSpecifics: true,
    });
  });

  it('tells whether a repeat differs in specifics', () => {
    const differs = (a: string, b: string) => compareStatements(a, b).differsInSpecifics;
    assert.equal(differs('Never commit secrets.', 'Do not check in credentials.'), false);
    assert.equal(differs('Run the tests.', 'Run the tests on Node 20.'), true);
  });

  it('lets the cosine vouch for a rewording, but never for an opposite', () => {
    const reworded = [
      'Emails are sent by a queue worker.',
      'Outgoing mail is processed in the background.',
    ] as const;
    assert.equal(relationOf(...reworded), 'distinct');
    assert.equal(relationOf(...reworded, 0.85), 'repeat');
    assert.equal(relationOf('Commit the lockfile.', 'Never commit the lockfile.', 0.99), 'conflict');
    assert.equal(
      relationOf('Commit the lockfile.', 'Never commit the lockfile.', LEAST_COSINE - 0.01),
      'distinct',
    );
  });

  it('finds the one changed sentence of a long text', () => {
    const text = Array.from(
      { length: 500 },
      (_, index) => `Queue q${index}x keeps ${index + 5} messages.`,
    ).join(' ');
    assert.equal(relationOf(`${text} The timeout is 5s.`, `${text} The timeout is 9s.`), 'conflict');
    assert.equal(relationOf(text, `${text} The timeout is 9s.`), 'repeat');
  });

  it('copes with long runs of anything', () => {
    for (const unit of ['a', 'a-', '`', '"', "' ", ' ', '1,', '(', 'not ', 'use x, ', '.', '字', '```\n']) {
      const text = unit.repeat(20_000 / unit.length);
      assert.notEqual(relationOf(`x ${text} y`, `x ${text} z`), 'identical');
    }
  });
});
