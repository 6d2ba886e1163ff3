import assert from 'node:assert/strict';
import { formatMinute, parseTime } from '../../src/core/dates';

describe('a time in words', () => {
  const wednesday = new Date(2026, 0, 14, 12);

  it('lies on the side of now that its words, or else its use, say', () => {
    const cases = [
      ['Yesterday', 'since', '2026-01-13 00:00'],
      ['yesterday', 'until', '2026-01-13 23:59'],
      ['tomorrow', 'deadline', '2026-01-15 23:59'],
      ['this week', 'since', '2026-01-12 00:00'],
      ['this month', 'deadline', '2026-01-31 23:59'],
      ['friday', 'since', '2026-01-09 00:00'],
      ['friday', 'deadline', '2026-01-16 23:59'],
      ['last wednesday', 'since', '2026-01-07 00:00'],
      ['last_week', 'since', '2026-01-07 12:00'],
      ['in the past 24 hours', 'since', '2026-01-13 12:00'],
      ['7 days', 'since', '2026-01-07 12:00'],
      ['7 days', 'deadline', '2026-01-21 12:00'],
      ['two days ago', 'deadline', '2026-01-12 12:00'],
      ['in a week', 'deadline', '2026-01-21 12:00'],
      ['1.5h', 'since', '2026-01-14 10:30'],
    ];
    for (const [words, use, time] of cases)
      assert.equal(formatMinute(parseTime(words, use, wednesday)), time, words);
  });

  it('is refused when it could mean two things', () => {
    for (const words of ['3m', '7', 'week', 'last days', 'next friday', '03/04/2026'])
      assert.throws(() => parseTime(words, 'since', wednesday), /is not a time/, words);
  });
});
