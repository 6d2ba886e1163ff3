import assert from 'node:assert/strict';
import { numbersInText, valueOfLiteral } from '../../../src/core/standing/numbers';

describe('numbersInText', () => {
  const STATED: [string, number[]][] = [
    ['3', [3]],
    ['-1', [-1]],
    ['10,000', [10_000]],
    ['0.75', [0.75]],
    ['0x10', [16]],
    ['three', [3]],
    ['Twenty-five', [25]],
    ['twice', [2]],
    ['two hundred', [2, 200]],
    ['30 seconds', [30, 30_000]],
    ['30s', [30, 30_000]],
    ['500 ms', [500, 0.5]],
    ['five-minute', [5, 300, 300_000]],
    ['half a second', [0.5, 500]],
    ['an hour', [1, 60, 3600, 3_600_000]],
    ['hourly', [1, 60, 3600, 3_600_000]],
    ['10 MB', [10, 10e6, 10 * 1024 * 1024]],
    ['7%', [7, 0.07]],
  ];
  for (const [text, values] of STATED) {
    it(`reads ${text}`, () => {
      assert.deepEqual(numbersInText(`It is ${text} at most.`), [{ text, index: 6, values }]);
    });
  }

  it('reads both ends of a sentence', () => {
    assert.deepEqual(
      numbersInText('3 tries, on port 8080.').map(({ text }) => text),
      ['3', '8080'],
    );
  });

  it('sees no amount in names, versions, dates and articles', () => {
    const text =
      'A second try uses sha256, utf-8, 2fa and v2 of 1.2.3 since 2024-01-15 at 10:30, for someone.';
    assert.deepEqual(numbersInText(text), []);
  });
});

describe('valueOfLiteral', () => {
  const VALUES: [string, number][] = [
    ['30_000', 30_000],
    ['-1', -1],
    ['1e-3', 0.001],
    ['0x1f', 31],
    ['10u64', 10],
    ['10_usize', 10],
    ['2.5f', 2.5],
    ['5 * 60 * 1000', 300_000],
    ['1 << 20', 2 ** 20],
    ['2 * (1 + 2) ** 2', 18],
    ['30 * time.Second', 30_000],
    ['time.Minute', 60_000],
    ['std::time::Duration::from_secs(2 * 15)', 30_000],
    ['Duration.ofMillis(250)', 250],
    ['timedelta(minutes=5)', 300_000],
    ['2.hours', 7_200_000],
  ];
  for (const [code, value] of VALUES) {
    it(`reads ${code}`, () => assert.equal(valueOfLiteral(code), value));
  }

  it('gives nothing for other code', () => {
    const others = [
      '',
      'limit',
      '2 * limit',
      '"3"',
      '1 / 0',
      '(1',
      '1 2',
      '1.2.3',
      'time.Now',
      '1 toString 2',
    ];
    for (const code of [...others, '('.repeat(100_000)]) assert.equal(valueOfLiteral(code), undefined, code);
  });
});
