import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { formatAnchor } from '../../../src/core/memory/anchor';
import { describeProblems, describeSkipped } from '../../../src/engine/import-export/summary';
import { dayIn } from '../../../src/formats/import/days';
import { decodeFile } from '../../../src/platform/decode';
import { fixture, imported } from '../../engine/import-export/support';
import { found, refuses, setUp } from '../../support/engine';
import { scratchFolder } from '../../support/scratch';

const contentOf = (memories) => memories.map(({ kind, title, text }) => [kind, title, text]);

describe('importing files', () => {
  it('splits instructions into memories that stand alone', async () => {
    const { all, report } = await imported({ 'CLAUDE.md': fixture('CLAUDE.md') });
    assert.deepEqual(contentOf(await all()), [
      ['convention', undefined, 'Money: Prices are whole cents, never floats.'],
      ['convention', undefined, 'Money: Round half to even when a fee is split.'],
      ['convention', undefined, 'Money: A refund above 500 € needs a second approver.'],
      ['fact', 'Stack', '- Node 20\n- PostgreSQL 16'],
      ['procedure', 'Release', 'Tag the commit, then run:\n\n```sh\n# Not a heading\nnpm run release\n```'],
    ]);
    assert.deepEqual(
      (await all()).map(({ anchors }) => anchors.map(formatAnchor).join()),
      ['CLAUDE.md:7', 'CLAUDE.md:8', 'CLAUDE.md:9', 'CLAUDE.md#Stack', 'CLAUDE.md#Release'],
    );
    assert.deepEqual(describeSkipped(report.files[0]), [
      'Skipped a note about the file itself (line 3)',
      'Skipped a pointer to another file (line 27)',
    ]);
  });

  it('finds and reads each known format', async () => {
    const { saying, report, engine } = await imported();
    assert.deepEqual(report.files.flatMap(describeProblems), []);
    assert.deepEqual((await saying('select a star')).anchors.map(formatAnchor).slice(1), [
      '*.sql',
      'db/**/*.{ts,js}',
    ]);
    const [old, current] = [await saying('Redis list'), await saying('Jobs are rows')];
    assert.deepEqual([old.status, current.status], ['superseded', 'active']);
    assert.deepEqual(current.links, [{ relation: 'supersedes', target: old.id }]);
    assert.match(current.text, /^Jobs are rows.*\n\nStatus: accepted\nDate: 2025-02-14\n\n.*\n\nA restart/);
    assert.match(current.createdAt, /^2025-02-1[345]/);
    assert.equal((await saying('berth 7')).kind, 'lesson');
    assert.equal(await saying('the symptom'), undefined);
    assert.equal((await saying('spring tide')).title, 'Tide times are in UTC');
    assert.equal(await saying('where tide times'), undefined);
    assert.deepEqual(
      (await saying('Gate reports to Ledger')).links.map(({ target }) => target),
      [(await saying('Opens the lock')).id, (await saying('Keeps the fees')).id],
    );
    assert.equal((await engine.list({ pinned: true })).length, 0);
    assert.equal((await engine.list({})).filter(({ review }) => review !== 'approved').length, 0);
  });

  it('keeps the labels, states and links of a board, around a label that is taken', async () => {
    const { engine } = await setUp({
      'memory/claim-board.md': fixture('memory/claim-board.md'),
      'memory/evidence-board.md': fixture('memory/evidence-board.md'),
    });
    await engine.remember({ text: 'Ours came first.', kind: 'claim' });
    const report = await engine.importFiles();
    assert.match(
      report.files.flatMap(describeProblems).join(),
      /claim-board.md:5: CLM-001 is taken, so this is CLM-004/,
    );
    const { cards, findings } = await engine.board();
    const labelOf = (id) => cards.find((card) => card.id === id).label;
    assert.deepEqual(
      cards.map(({ label, state, links }) =>
        [label, state, ...links.map((link) => `${link.relation} ${labelOf(link.target)}`)].join(' '),
      ),
      [
        'CLM-001 active',
        'CLM-004 supported',
        'CLM-002 supported',
        'CLM-003 evidence-needed',
        'EVD-001 verified supports CLM-004 weakens CLM-003',
        'RSK-001 open threatens CLM-004',
        'ACT-001 doing resolves RSK-001',
      ],
    );
    assert.equal(cards[1].text, 'Caching halves the search time\nNext gate: Load test');
    assert.deepEqual([cards[5].severity, cards[6].due], ['fatal', '2026-03-31']);
    assert.ok(
      findings.some(({ ids }) => ids.includes(cards[2].id)),
      'the audit names the claim without evidence',
    );
    assert.deepEqual((await engine.importFiles()).entryIds, []);
  });

  it('takes a bare line above a list for its heading, also in an indented file', async () => {
    const text = 'We write Go.\n\nErrors\n- Return them, and never panic.\n\nTests\n- Use tables.\n';
    const { all } = await imported({ '.cursorrules': text.replace(/^/gm, '    ') });
    assert.deepEqual(
      (await all()).map(({ text }) => text),
      ['We write Go.', 'Errors\n\n- Return them, and never panic.', 'Tests\n\n- Use tables.'],
    );
  });

  it('tells values from blanks to fill', async () => {
    const kept = [
      'Commit format: `<type>: <subject>`',
      'Branches: <type>/<issue>',
      'Tests: ✅',
      'Auth: none',
    ];
    const blank = [
      '[Describe the goal]',
      '**Owner:** TBD',
      '**Last Updated:** 2026-03-16',
      '### DEC-001: [Decision Title]\n\n**Status**: done / open',
      '*',
      '<!-- Add rules here -->',
      '_No entries yet._',
    ];
    const text = [...kept, ...blank].map((line, index) => `## Part ${index}\n\n${line}\n`).join('\n');
    const { all } = await imported({ 'AGENTS.md': text });
    assert.deepEqual(
      (await all()).map(({ text }) => text),
      kept.map((line, index) => `Part ${index}: ${line}`),
    );
  });

  it('keeps rules out of the brief of the agent that loads them, and searchable', async () => {
    const { engine } = await imported({ 'CLAUDE.md': fixture('CLAUDE.md') });
    const [claude, gemini] = ['claude-code', 'gemini-cli'].map((name) => engine.as({ type: 'agent', name }));
    assert.doesNotMatch((await claude.contextPack()).text, /whole cents/);
    assert.match((await gemini.contextPack()).text, /whole cents/);
    assert.equal((await found(claude, 'cents')).length, 1);
    await refuses(claude.importFiles(), 'refused', /Only a person/);
  });

  it('gives the rules about a file after what is anchored in it, unless the agent loads them', async () => {
    const { engine } = await imported({
      '.github/instructions/sql.instructions.md':
        "---\napplyTo: '**/*.sql'\n---\n- Name every column that you select.\n",
      'report.sql': 'SELECT 1;\n',
    });
    await engine
      .as({ type: 'agent', name: 'bot' })
      .remember({ text: 'The report runs at night.', anchors: ['report.sql'] });
    const packFor = async (name) =>
      (await engine.as({ type: 'agent', name }).contextPack({ files: ['report.sql'] })).text;
    for (const name of ['claude-code', 'a-stranger'])
      assert.match(await packFor(name), /at night.*every column/s);
    assert.doesNotMatch(await packFor('vscode-chat'), /every column/);
    assert.deepEqual(
      (await engine.anchorsInFile('report.sql')).locations.map(({ type }) => type),
      ['file', 'glob'],
    );
  });

  it("does not hold a file's own rules against each other, but against other memories", async () => {
    const scripts =
      '## Scripts\n\n- `./release.sh <version>` - Run the release\n- `./bump.sh <version>` - Update all version files\n';
    const { engine } = await imported(
      {
        'AGENTS.md': `${scripts}\n## Style\n\n- Always indent with tabs.\n`,
        'ops.md': scripts.replaceAll('.sh', '.py').replace('Scripts', 'Tools'),
      },
      { paths: ['AGENTS.md', 'ops.md'] },
    );
    await engine.remember({ text: 'Never indent with tabs.' });
    await engine.tidy();
    const items = await engine.review({ types: ['conflict', 'merge'] });
    assert.deepEqual(
      items.filter(({ memories: [left, right] }) => left.source === right.source),
      [],
    );
    assert.ok(items.some(({ type, memories }) => type === 'conflict' && /Never/.test(memories[1].text)));
  });

  it('leads a row of the tree with the statement, unless its heading reverses it', async () => {
    const { engine } = await imported({
      'AGENTS.md':
        "## Style\n\n### Naming\n\n- Use whole words for variables.\n- Name tests for their behaviour.\n\n### Don't\n\n- Commit generated files to main.\n- Push to main on a Friday.\n",
    });
    const summaries = await Promise.all((await engine.list()).map(({ id }) => engine.summary(id)));
    assert.deepEqual(
      summaries.map(({ headline }) => headline),
      [
        'Use whole words for variables. · Naming',
        'Name tests for their behaviour. · Naming',
        "Don't: Commit generated files to main.",
        "Don't: Push to main on a Friday.",
      ],
    );
  });

  it('writes no secret, not even half of one', async () => {
    const token = `ghp_${'a1B2c3D4e5'.repeat(4).slice(0, 36)}`;
    const text = `# Deploying to staging with ${token}\n\n## Keys\n\n- ${token} opens the registry for us.\n- Rotate it with the others every month.\n`;
    const { journal, report } = await imported({ 'notes.md': text }, { paths: ['notes.md'] });
    assert.equal(report.added, 2);
    assert.doesNotMatch(readFileSync(journal, 'utf8'), /a1B2c3/i);
  });

  it('takes a folder outside the project, without anchors', async () => {
    const { all } = await imported(
      {},
      { paths: [scratchFolder({ 'a/ops.md': '# Ops\n\nBackups run at night.' })] },
    );
    assert.deepEqual(
      (await all()).map(({ text, anchors }) => [text, anchors]),
      [['Ops: Backups run at night.', []]],
    );
  });

  it('reports what is bad with its place, and imports the rest', async () => {
    const files = {
      'graph.jsonl': fixture('memory.jsonl').replace('\n', '\n{"type":"entity","na\n'),
      'other.jsonl': '{"role":"user","content":"Hello"}\n',
      'deep.md': `${'> '.repeat(500)}down`,
      'huge.md': 'word '.repeat(1_000_000),
      'binary.md': Buffer.from([0x89, 0x50, 0, 0, 0, 0x0d, 0xff, 1]),
    };
    const { report } = await imported(files, { paths: [...Object.keys(files), 'absent.md'] });
    assert.equal(report.added, 3);
    const expected = [
      /^graph.jsonl:2: /,
      /^other.jsonl: .*"role, content"/,
      /30 levels/,
      /limit of 4 MB/,
      /binary/,
      /no such file/,
    ];
    const problems = report.files.flatMap(describeProblems);
    assert.equal(problems.length, expected.length);
    for (const [index, pattern] of expected.entries()) assert.match(problems[index], pattern);
  });

  it('reads a file as people save it like the clean one', async () => {
    const clean = fixture('CLAUDE.md');
    const expected = contentOf(await (await imported({ 'CLAUDE.md': clean })).all());
    for (const encoding of ['utf8', 'utf-16le', 'utf-16be', 'utf-32le', 'windows-1252']) {
      const bytes = iconv.encode(clean.replaceAll('\n', '\r\n'), encoding, {
        addBOM: encoding !== 'utf-16be',
      });
      const { all, folder } = await imported({ 'claude.MD': bytes });
      assert.deepEqual(contentOf(await all()), expected, encoding);
      assert.deepEqual(readFileSync(join(folder, 'claude.MD')), bytes);
    }
  });

  it('recognises code pages', async () => {
    const samples = {
      shift_jis: '価格はすべて整数で保存します。浮動小数点数は使わないでください。',
      gbk: '所有的价格都以整数保存，不要使用浮点数。提交之前必须运行测试。',
      'windows-1251': 'Цены всегда хранятся в копейках, перед коммитом запускайте тесты.',
      'windows-1252': 'Größere Beträge prüft das Café – “immer”.',
    };
    for (const [encoding, text] of Object.entries(samples)) {
      assert.equal((await decodeFile(iconv.encode(text, encoding))).text, text);
    }
    assert.equal((await decodeFile(iconv.encode('Ask Нина Петрова', 'cp1251'))).text, 'Ask Нина Петрова');
    const mixed = Buffer.concat([Buffer.from('Größe\0 \x1b[32mcaf'), Buffer.from([0xe9])]);
    assert.equal((await decodeFile(mixed)).text, 'Größe café');
    assert.equal((await decodeFile(iconv.encode('Łódź', 'cp1250'), 'cp1250')).text, 'Łódź');
  });

  it('reads dates in any spelling, and guesses at none', () => {
    for (const text of [
      '2024/3/18',
      '18.03.2024',
      '18th March 2024',
      'Mar 18, 2024',
      '3/18/2024',
      '18/03/24',
      '2024年3月18日',
    ]) {
      assert.equal(dayIn(text, 1, []), '2024-03-18', text);
    }
    const problems = [];
    assert.equal(dayIn('01/02/2024', 3, problems), undefined);
    assert.match(problems[0].message, /2024-01-02 or 2024-02-01/);
  });
});
