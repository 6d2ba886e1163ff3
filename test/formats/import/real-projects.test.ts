import assert from 'node:assert/strict';
import { formatOf } from '../../../src/formats/import/formats';
import { includesIn } from '../../../src/formats/import/includes';
import { readMarkdownFile } from '../../../src/formats/import/markdown-file';

const read = (text, path = 'CLAUDE.md') => readMarkdownFile(text, path, formatOf(path));
const textsOf = (text, path?) => read(text, path).items.map((item) => item.text);
const kindsOf = (text, path?) => read(text, path).items.map(({ kind }) => kind);

describe('files as real projects write them', () => {
  const record = (status, heading = 'Status') =>
    read(
      `# 1. Queue\n\n## ${heading}\n\n${status}\n\n## Decision\n\nJobs are rows.\n`,
      'docs/adr/0001-queue.md',
    );

  it("reads a decision's status", () => {
    const expected = {
      active: [
        'Accepted',
        '✅ Implemented in 2.1',
        '~~Proposed~~ Accepted',
        'Proposed → Accepted',
        '- 2024-01-05: proposed\n- 2024-02-01: accepted',
        'Accepted. Option B was rejected.',
        'Accepted\n\nRejected options are listed below.',
        'Partially superseded by ADR-7',
        '- [ ] Proposed\n- [x] Accepted\n- [ ] Rejected',
        'Angenommen',
        '承認済み',
      ],
      archived: [
        '~~Accepted~~ Deprecated',
        '~~Accepted~~',
        '<del>Accepted</del> **Rejected**',
        'Not accepted',
        'No longer valid',
        'Accepted, later reverted',
        'Accepted\n\nDeprecated on 2025-01-01',
        'Abgelehnt',
        'Nicht angenommen',
        'Rejetée',
        '却下',
      ],
      superseded: ['~~Accepted~~ Superseded by ADR-7', 'Ersetzt durch ADR-7'],
      proposed: ['Not yet accepted', 'Under review', 'Entwurf'],
    };
    for (const [status, spellings] of Object.entries(expected)) {
      for (const written of spellings) {
        const { items, problems } = record(written);
        assert.deepEqual([items[0].status, problems], [status, []], written);
      }
    }
    assert.equal(record('Rechazada', 'Estado').items[0].status, 'archived');
  });

  it('holds back a decision whose status it does not know, and says so', () => {
    const { items, problems } = record('Hylätty');
    assert.equal(items[0].status, 'proposed');
    assert.match(problems[0].message, /"Hylätty" is not known/);
    const note = read('---\ntype: project\nstatus: pending\n---\nThe move is in May.', 'docs/memory/move.md');
    assert.deepEqual([note.items[0].status, note.problems], [undefined, []]);
  });

  it('takes no wish for a rule', () => {
    const wishes = '- Use Redis for the session cache.\n- Exports should stream to the client.\n';
    for (const heading of [
      'Future Enhancements',
      '🚀 Roadmap',
      'TODO',
      'Possible improvements',
      '今後の予定',
    ]) {
      const { items } = read(`## ${heading}\n\n### Style\n\n${wishes}`);
      assert.deepEqual(
        items.map(({ kind, tags }) => `${kind} ${tags}`),
        ['fact planned', 'fact planned'],
        heading,
      );
    }
    for (const heading of ['TODO comments', 'Futures and tasks'])
      assert.deepEqual(kindsOf(`## ${heading}\n\n${wishes}`), ['convention', 'convention'], heading);
  });

  it("reads basic-memory's observations", () => {
    const { items } = read(
      '---\ntitle: Queue\ntype: note\n---\n# Queue\n\n## Observations\n- [decision] Jobs are rows #db #jobs (since May)\n- [tip] See #42 on #retries first\n\n## Relations\n- depends_on [[Database]]\n',
      'docs/memory/queue.md',
    );
    assert.deepEqual(
      items.map(({ kind, text, tags }) => [kind, text, tags]),
      [
        ['decision', 'Queue: Jobs are rows (since May)', ['db', 'jobs']],
        ['fact', 'Queue: See #42 on #retries first', ['tip', 'retries']],
      ],
    );
    const others = '- [x] Ship it to the first user.\n- [docs](https://example.com) are built at night.\n';
    assert.match(textsOf(others).join('\n'), /\[x\] Ship.*\n\[docs\]/);
  });

  it('reads an indented list as the same list', () => {
    const list =
      '- Prices are whole cents, never floats.\n  - Also in tests.\n- Round half to even in fees.\n';
    for (const above of ['## Money\n\n', '## Money\n', 'Keep to these:\n', 'We sell tea.\n\n']) {
      for (const margin of ['  ', '    ', '\t', '        '])
        assert.deepEqual(
          textsOf(above + list.replace(/^(?=.)/gm, margin)),
          textsOf(above + list),
          above + margin,
        );
    }
    assert.equal(textsOf('## CI\n\n    - uses: actions/checkout@v4\n    - run: make\n').length, 1);
  });

  it('keeps the steps of a procedure together', () => {
    const bodies = ['Tag the commit on main.', 'Build all the installers.', 'Upload them to the store.'];
    const forms = [
      (n, body) => `### Step ${n}: Go on\n\n${body}\n`,
      (n, body) => `### ステップ${n}\n\n${body}\n`,
      (n, body) => `### ${n}. Go on\n\n${body}\n`,
      (n, body) => `**Step ${n}: Go on**\n\n${body}\n`,
      (n, body) => `- Step ${n}: ${body}`,
    ];
    for (const form of forms) {
      const text = `## Release process\n\n${bodies.map((body, index) => form(index + 1, body)).join('\n')}`;
      const { items } = read(text);
      assert.deepEqual(
        items.map(({ kind, title }) => [kind, title]),
        [['procedure', 'Release process']],
        text,
      );
      assert.match(items[0].text, /Tag.*Build.*Upload/s);
    }
    assert.equal(
      textsOf('## Rules\n\n### 1. Tabs\n\nIndent with tabs.\n\n### 2. Logs\n\nLog no names.\n').length,
      2,
    );
    const mixed =
      '# Release\n\nWe ship weekly.\n\n## Step 1\n\nTag.\n\n## Step 2\n\nBuild.\n\n## Owners\n\nAsk ops.\n';
    assert.deepEqual(
      read(mixed, 'release.md').items.map(({ lines }) => lines.start),
      [1, 5, 13],
    );
  });

  it('skips the sentence that greets the agent, and keeps what follows it', () => {
    for (const greeting of [
      'This file provides guidance to Claude Code (claude.ai/code) when working with code in this repository.',
      'This document gives AI coding agents the context they need.',
      'このファイルは、このリポジトリで作業する際のClaude Codeへのガイダンスを提供します。',
      '本文件为 AI 助手提供指导。',
      'Tämä tiedosto opastaa Claude Code (claude.ai/code) -työkalua.',
    ]) {
      assert.deepEqual(
        textsOf(`# CLAUDE.md\n\n${greeting}\n\n# Style\n\nUse tabs.\n`),
        ['Style: Use tabs.'],
        greeting,
      );
      assert.deepEqual(
        textsOf(`# CLAUDE.md\n\n${greeting} Answer in German.\n`),
        ['Answer in German.'],
        greeting,
      );
    }
    const rule = 'This file is the only guide that agents may edit.';
    assert.deepEqual(textsOf(rule), [rule]);
  });

  it('tells what describes from what demands', () => {
    const expected = {
      'The supervisor pulls work from the platform.': 'fact',
      '`POST /api/retry`: Retry a failed action': 'fact',
      'The helper may return nothing, so you need to guard it.': 'convention',
      'Replace hard-coded values with named constants.': 'convention',
      '1. You MUST export every task.\n2. NEVER import the root.': 'convention',
      '1. Tag the commit.\n2. Push the tag.': 'procedure',
    };
    for (const [text, kind] of Object.entries(expected))
      assert.deepEqual(kindsOf(`## Jobs\n\n${text}`), [kind], text);
  });

  it('leaves no fragment alone, and loses no rule beside a link', () => {
    for (const text of [
      '- Check the host name before you connect.\n- This prevents work on the wrong machine.',
      '**Crash:** The worker dies on empty jobs.\n\n**Fix:** Restart it with a filter.',
      '1. Ask the author of the change to:\n  - Show a picture of the fixed page\n  - Try all the edge cases as well',
      `1. Make a token:\n\n\`\`\`\n${'make token\n'.repeat(120)}\`\`\`\n\n2. Pass it on.`,
      '- `tagging.md` - Always tag a release with its date',
    ])
      assert.equal(textsOf(`## Jobs\n\n${text}`).length, 1, text);
  });

  it("does not put a file's own name before its rules", () => {
    assert.deepEqual(
      textsOf('# AGENTS.md\n\n## Style\n\nUse tabs.\n\n# Logs\n\nLog no names.', 'AGENTS.md'),
      ['Style: Use tabs.', 'Logs: Log no names.'],
    );
    assert.deepEqual(textsOf('## Feature Flags\n\nUse kebab case.', '.cursor/rules/feature-flags.mdc'), [
      'Feature Flags: Use kebab case.',
    ]);
  });

  it('finds includes, but not in code, comments or addresses', () => {
    const text = [
      'See @docs/a.md, and (@./b.md#part).',
      '`@c.md` me@d.md @e.md.bak @types/node <!-- @f.md -->',
      '```\n@g.md\n```',
      '[h](mdc:docs/h.md) #[[file:i.md]] @my\\ notes.md',
    ].join('\n');
    assert.deepEqual(
      includesIn(text).map(({ target }) => target),
      ['docs/a.md', './b.md', 'docs/h.md', 'i.md', 'my notes.md'],
    );
  });
});
