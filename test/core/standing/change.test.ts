import assert from 'node:assert/strict';
import { judgeChange } from '../../../src/core/standing/change';

const UPLOAD = `async function upload(file: Upload, user: User) {
  if (!user.verified) throw new Error('Verify your email first');
  const types = ['png', 'jpeg'];
  if (!types.includes(file.type)) return false;
  await scan(file);
  await bucket.put(file, { encrypted: true, public: false });
  for (let attempt = 0; attempt < 3; attempt++) {
    if (await confirm(file, 30_000)) return true;
  }
  return false;
}`;

function judge(statement: string, from: string, to: string, before = UPLOAD, path = 'src/upload.ts') {
  assert.ok(before.includes(from), from);
  return judgeChange({ statement, before, after: before.replaceAll(from, to), path });
}

describe('judgeChange', () => {
  const OUTDATED = [
    ['It tries three times.', '< 3', '< 5', '"three" is no longer in it'],
    ['It waits 30 seconds.', '30_000', '60_000', '"30 seconds" is no longer in it'],
    ['Files go to `bucket`.', 'bucket', 'disk', '"bucket" is no longer in it'],
    ['Files are scanned.', '  await scan(file);\n', '', '"scanned" is no longer in it'],
    ['Files are encrypted.', 'encrypted: true', 'encrypted: false', '"true" became "false"'],
    ['The user has to be verified.', '!user', 'user', 'something in it was reversed'],
    ['It takes PNG and JPEG.', "'jpeg'", "'jpeg', 'gif'", 'a list that the text spells out has grown'],
    ['It takes two formats.', "'jpeg'", "'jpeg', 'gif'", 'a list of 2 now has 3'],
    [
      'Files are never resized.',
      'scan(file)',
      'scan(resize(file))',
      'it now has "resized", which the text rules out',
    ],
    ['Viruses are kept out.', '  await scan(file);\n', '', 'a step or a check was removed'],
    ['The bucket gets a full copy.', '.put(', '.link(', 'a line that the text is about no longer has "put"'],
    [
      'The user has to be verified.',
      '.verified',
      '.verified && !user.staff',
      'a condition that the text is about is different',
    ],
    [
      'Every file is scanned.',
      '  await scan',
      '  if (user.staff) return true;\n  await scan',
      'it has a new exception, where the text allows none',
    ],
  ] as const;
  for (const [statement, from, to, reason] of OUTDATED) {
    it(`says: ${reason}`, () => assert.equal(judge(statement, from, to)?.reason, reason));
  }

  const STATEMENT = 'A file is scanned and encrypted, and confirmed in three attempts of 30 seconds.';
  const HARMLESS = [
    ['a comment', '  await scan', '  // Not scanned twice.\n  await scan'],
    ['logging', '  await scan', "  log.info(\n    'never encrypted',\n  );\n  await scan"],
    ['a renamed variable', 'attempt', 'i'],
    ['another type', 'file: Upload', 'file: Readonly<Blob>'],
    ['a reworded message', 'Verify your email first', 'Not allowed yet'],
    ['another spelling of a number', '30_000', '30 * 1000'],
    [
      'another layout',
      '{ encrypted: true, public: false }',
      '{\n    encrypted: true,\n    public: false,\n  }',
    ],
    [
      'an extracted variable',
      '    if (await confirm(file, 30_000))',
      '    const ms = 30_000;\n    if (await confirm(file, ms))',
    ],
    ['a setting that it does not state', 'public: false', 'public: true'],
    ['an unrelated branch', '  await scan', "  if (user.banned) throw new Error('Banned');\n  await scan"],
  ] as const;
  for (const [name, from, to] of HARMLESS) {
    it(`is quiet on ${name}`, () => assert.equal(judge(STATEMENT, from, to), undefined));
  }

  it('shows the lines that changed', () => {
    assert.deepEqual(judge('It waits 30 seconds.', '30_000', '60_000')?.lines, [
      '- if (await confirm(file, 30_000)) return true;',
      '+ if (await confirm(file, 60_000)) return true;',
    ]);
  });

  it('minds the order of steps only where the statement does', () => {
    const steps = [
      'start() {\n  migrate();\n  listen();\n}',
      'start() {\n  listen();\n  migrate();\n}',
    ] as const;
    assert.deepEqual(judge('It migrates before it listens.', ...steps, steps[0]), {
      reason: 'what the text names is in another order',
      lines: ['- migrate();', '- listen();', '+ listen();', '+ migrate();'],
    });
    assert.equal(judge('It migrates and listens.', ...steps, steps[0]), undefined);
  });

  it('shows a few short lines of a rewrite', () => {
    const after = `other(${'x, '.repeat(100)});\n`.repeat(50);
    const { reason, lines = [] } = judge('Ana knows this best.', UPLOAD, after) ?? {};
    assert.equal(reason, 'most of it was rewritten');
    assert.ok(lines.length <= 8 && lines.every((line) => /^[-+] /.test(line) && line.length <= 160));
    assert.deepEqual(new Set(lines.map(([sign]) => sign)), new Set('-+'));
  });

  it('is not reassured by a comment or a docstring that stayed', () => {
    const code = 'def send():\n    """Tries 3 times."""\n    retry(3)  # 3 is enough';
    assert.ok(judge('It tries 3 times.', 'retry(3)', 'retry(4)', code, 'send.py'));
  });

  it('counts logging where the statement is about it', () => {
    assert.ok(judge('It never logs the user.', '  await scan', '  console.log(user);\n  await scan'));
  });

  it('tells apart the sections of a configuration', () => {
    const config = 'test:\n  ssl: false\n  pool: 5\nproduction:\n  ssl: true\n  pool: 20';
    const judgeConfig = (from: string, to: string) =>
      judge('Production has SSL on.', from, to, config, 'db.yml');
    assert.ok(judgeConfig('ssl: true', 'ssl: false'));
    assert.equal(judgeConfig('ssl: false', 'ssl: true'), undefined);
  });

  it('reads Markdown as prose', () => {
    const text = '# Reviews\n\nA change needs two approvals.';
    const judgeText = (from: string, to: string) =>
      judge('Changes need 2 approvals.', from, to, text, 'a.md');
    assert.ok(judgeText('two', 'three'));
    assert.equal(
      judgeText('A change needs two approvals', 'Two approvals are needed for a change'),
      undefined,
    );
  });

  it('copes with large and broken input', function () {
    this.timeout(30_000);
    for (const piece of ['"', '/* ', '(', 'retry(3), ', 'retry(3)\n', '"""\n']) {
      const before = piece.repeat(200_000 / piece.length);
      for (const after of ['', `${before}x`, before.replaceAll('3', '4')]) {
        judgeChange({ statement: STATEMENT, before, after, path: 'a.ts' });
      }
    }
  });
});
