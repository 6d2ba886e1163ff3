import assert from 'node:assert/strict';
import { withOnlyCodeMarks } from '../../../src/core/memory/plain-words';
import { headline } from '../../../src/core/text';
import { passageOf } from '../../../src/search/text/passage';

const imported = (key, text, title = undefined) =>
  headline({ title, text, origin: { file: 'AGENTS.md', key } });

describe('a memory as a row', () => {
  it('is plain words', () => {
    const rows = {
      '**Usage:**\n```bash\n# Start the shop\n$ shop serve\n```': 'Usage: Start the shop; shop serve',
      '| Issue | Fix |\n|---|---|\n| Port taken | `a \\| b` |\n| Slow | Wait |':
        'Port taken – a | b; Slow – Wait',
      '> [!NOTE]\r\n> See the [guide](docs/a_(b).md), *not* the\r\n> _wiki_.': 'See the guide, not the wiki.',
      '## Release\n1. Tag it\n2. Push.\n- [ ] Announce': 'Release; Tag it; Push. Announce',
      '**Never run `rm -rf **`** here': 'Never run rm -rf ** here',
    };
    for (const [text, row] of Object.entries(rows)) assert.equal(headline({ text }), row);
  });

  it('keeps its lines and inline code in a tooltip', () => {
    assert.equal(
      withOnlyCodeMarks('1. **Results**: return `Result<*T*>`, see [it](a.md)\n```py\nf(**a**)\n```'),
      '1. Results: return `Result<*T*>`, see it\nf(**a**)',
    );
  });

  it('keeps the marks that are meant', () => {
    const texts = [
      'Lint src/**/*.ts and lib/**/*.js, or *.ts and *.js',
      'Keep __init__.py empty, call _private_name and compute 2 ** n * m',
      'Use handlers[name](event), or a | b',
      '~~Use yarn~~ Use pnpm',
      '[Open](command:run)',
      '---',
    ];
    for (const text of texts) assert.equal(headline({ text }), text);
  });

  it('puts the heading of an imported text last', () => {
    assert.equal(
      imported('🔴 Rules › Deployment § 1', '🔴 Rules › Deployment: Tag first'),
      'Tag first · Deployment',
    );
    assert.equal(
      imported('Step 1: Set up § 1', 'Step 1: Set up: Note: be root'),
      'Note: be root · Step 1: Set up',
    );
    assert.equal(imported('Tests § 1', 'Tests › Always: Seed: once'), 'Seed: once · Always');
    assert.equal(imported(' § 1', 'Careful: this has no heading'), 'Careful: this has no heading');
    assert.equal(
      imported('Shop › Usage', '```\nshop serve\n```', 'Shop › Usage'),
      'Usage (Shop): shop serve',
    );
  });

  it('keeps a heading first that reverses the text, or that it cannot read', () => {
    for (const heading of ["Don't", 'DON’Ts', 'Anti-patterns', '❌ Examples', 'Nicht erlaubt', '禁止事項'])
      assert.equal(imported(`A › ${heading} § 1`, `A › ${heading}: Mock it`), `${heading}: Mock it`);
    assert.equal(imported('', 'Mock it', "Pitfalls › Don't mock"), "Don't mock: Mock it · Pitfalls");
    const long = 'Labels: never use values without a bound';
    assert.equal(imported(`${long} § 1`, `${long}: User ids`), 'never use values…: User ids');
    for (const heading of ['Development', 'Important', 'Components', 'Anticipated load', 'Déploiement'])
      assert.equal(imported(`A › ${heading} § 1`, `A › ${heading}: Mock it`), `Mock it · ${heading}`);
  });
});

describe('the passage that matched', () => {
  const text = `The queue has three workers. Each queue is named.
- **Retries:** a job that fails for any reason other than a bad request is \`retried\` twice.
- 失敗したジョブは、設定ファイルに書かれた回数だけ自動的にやり直され、その後で管理者に通知されます。`;
  const passage = (query) =>
    passageOf({ text, details: { cause: 'A full disk' } }, query, 'The queue has three');

  it('is the line with the words that are not in sight, from just before them', () => {
    assert.equal(passage('queue requests'), '…any reason other than a bad request is retried twice.');
    assert.match(passage('retry'), /^Retries: a job/);
    assert.match(passage('reques'), /bad request/);
    assert.equal(passage('通知'), '…通知されます。');
    assert.equal(passage('disk'), 'A full disk');
  });

  it('is absent when the row shows the words, or the match was by meaning', () => {
    assert.equal(passage('queues'), undefined);
    assert.equal(passage('background tasks'), undefined);
  });
});
