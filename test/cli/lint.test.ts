import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { commit } from '../mentions/support';
import { hostsFor } from '../support/hosts';
import { scratchRepository } from '../support/scratch';

const GEN = 'echo generating the client\necho done\n';
const TEXT = '# Règles\n\nRun `tools/gen.sh`, and again `tools/gen.sh`.\nSee `b.ts`.\n';

function outgrown(document = TEXT) {
  const folder = scratchRepository({
    'AGENTS.md': document,
    'README.md': '`b.ts`',
    'tools/gen.sh': GEN,
    'b.ts': 'b',
  });
  const id = commit(folder, { 'tools/gen.sh': null, 'tools/generate.sh': GEN, 'b.ts': null });
  const hosts = hostsFor(folder);
  delete hosts.env.GITHUB_ACTIONS;
  return { ...hosts, id };
}

describe('mooring lint', () => {
  it('names the place, the evidence and the fix, exits 1, and needs no store', () => {
    const { run, json, home, id } = outgrown();
    const { stdout, status } = run(['lint']);
    const message = `\`tools/gen.sh\` became \`tools/generate.sh\` in ${id}.`;
    assert.ok(stdout.startsWith(`AGENTS.md:3:6: ${message}\n  fix: Write \`tools/generate.sh\`.\n`), stdout);
    assert.equal(status, 1);
    const { file, line, mention, kind, message: said } = json('lint').results[0];
    assert.deepEqual([file, line, mention, kind, said], ['AGENTS.md', 3, 'tools/gen.sh', 'path', message]);
    assert.deepEqual(
      json('lint', 'README.md').results.map((finding) => finding.file),
      ['README.md'],
    );
    assert.deepEqual(readdirSync(home), []);
  });

  it('writes annotations in GitHub Actions', () => {
    const { run, env } = outgrown();
    const { stdout } = run(['lint'], { env: { ...env, GITHUB_ACTIONS: 'true' } });
    assert.match(
      stdout,
      /^::error file=AGENTS.md,line=3,col=6,endColumn=18,title=Outdated::`tools\/gen.sh` became/,
    );
  });

  it('shows its fixes first, and changes nothing without consent', () => {
    const { run, folder } = outgrown();
    const { stderr, status } = run(['lint', '--fix']);
    assert.match(stderr, /AGENTS.md:3: tools\/gen.sh → tools\/generate.sh[\s\S]*--yes/);
    assert.deepEqual([status, readFileSync(join(folder, 'AGENTS.md'), 'utf8')], [2, TEXT]);
  });

  const SAVED = {
    'UTF-8 with a mark and CRLF': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'UTF-16': (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'Latin-1': (text) => Buffer.from(text, 'latin1'),
    'old Mac line ends': (text) => Buffer.from(text.replaceAll('\n', '\r')),
  };
  for (const [name, save] of Object.entries(SAVED)) {
    it(`fixes the sure renames, and no other byte, in ${name}`, () => {
      const { json, folder } = outgrown(save(TEXT));
      const { results, fixed } = json('lint', '--fix', '--yes');
      assert.deepEqual(
        [fixed.length, results.map(({ mention, line }) => [mention, line])],
        [2, [['b.ts', 4]]],
      );
      assert.deepEqual(
        readFileSync(join(folder, 'AGENTS.md')),
        save(TEXT.replaceAll('gen.sh', 'generate.sh')),
      );
    });
  }

  it('exits 0 when all holds, and 2 for a file that is not there', () => {
    const { run } = hostsFor(scratchRepository({ 'AGENTS.md': 'See `a.ts`.', 'a.ts': '' }));
    const clean = run(['lint']);
    assert.deepEqual([clean.status, clean.stdout], [0, 'Checked 1 file: 0 outdated, 1 still true.\n']);
    const slip = run(['lint', 'AGENT.md']);
    assert.equal(slip.status, 2);
    assert.match(slip.stderr, /no file "AGENT.md"/);
  });
});

describe('mooring verify', () => {
  it('fails on --fail-on outdated only for that, and on --check for any change of anchored code', () => {
    const retry = (times, log = '') =>
      `export function retry(run) {\n  ${log}\n  return attempt(run, ${times});\n}\n`;
    const { run, json, folder } = hostsFor(scratchRepository({ 'a.ts': retry(3) }));
    run(['remember', 'A call is tried three times', '--anchor', 'a.ts#retry']);
    const state = () => {
      const [{ freshness, standing }] = json('verify').results;
      return [
        freshness,
        standing,
        run(['verify', '--check']).status,
        run(['verify', '--fail-on', 'outdated']).status,
      ];
    };
    commit(folder, { 'a.ts': retry(3, 'log(run);') });
    assert.deepEqual(state(), ['changed', 'edited', 1, 0]);
    commit(folder, { 'a.ts': retry(5) });
    assert.deepEqual(state(), ['changed', 'outdated', 1, 1]);
  });
});
