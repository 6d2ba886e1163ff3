import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { lint } from '../../src/engine/standing/lint';
import { DIST, git, scratchFolder, scratchRepository } from '../support/scratch';
import { change, commit, findingsIn } from './support';

const GEN = 'echo generating the client\necho done\n';
const FILES = { 'AGENTS.md': '# Rules\n\nRun `tools/gen.sh` first.\n', 'tools/gen.sh': GEN };
const messagesIn = async (folder, ...paths) =>
  (await findingsIn(folder, ...paths)).map(({ message }) => message);

describe('the history behind a mention', () => {
  it('counts a mention only if it resolved when its line was written', async () => {
    const folder = scratchRepository({ 'AGENTS.md': 'It will be `src/later.ts`.\n', 'src/early.ts': 'a' });
    commit(folder, { 'src/later.ts': 'b', 'src/early.ts': null });
    commit(folder, {
      'src/later.ts': null,
      'AGENTS.md': 'It will be `src/later.ts`.\n\nSee `src/early.ts`.\n',
    });
    assert.deepEqual(await messagesIn(folder), []);
  });

  it('follows a file through two renames, and a definition through a move', async () => {
    const parse = 'export function parseRows() {}\n';
    const folder = scratchRepository({
      ...FILES,
      'AGENTS.md': '`tools/gen.sh` and `parseRows`\n',
      'a.ts': parse,
    });
    const renamed = commit(folder, {
      tools: null,
      'bin/gen.sh': GEN,
      'a.ts': '',
      'b.ts': `// Rows\n${parse}`,
    });
    commit(folder, { bin: null, 'scripts/gen.sh': GEN });
    const deleted = commit(folder, { 'b.ts': '// Rows\n' });
    commit(folder, { 'c.ts': '' });
    assert.deepEqual(await messagesIn(folder), [
      `\`tools/gen.sh\` became \`scripts/gen.sh\` in ${renamed}.`,
      `The definition of \`parseRows\` is gone from b.ts since ${deleted}.`,
    ]);
  });

  it('sees a rename that is not committed, and keeps the other finding of a line that is half mended', async () => {
    const folder = scratchRepository({ ...FILES, 'AGENTS.md': '`tools/gen.sh`, then `b.sh`\n', 'b.sh': 'b' });
    change(folder, { 'tools/gen.sh': null, 'tools/generate.sh': GEN, 'b.sh': null });
    const other = '`b.sh` is gone since an uncommitted change.';
    assert.deepEqual(await messagesIn(folder), [
      '`tools/gen.sh` became `tools/generate.sh` in an uncommitted change.',
      other,
    ]);
    change(folder, { 'AGENTS.md': '`tools/generate.sh`, then `b.sh`\n' });
    assert.deepEqual(await messagesIn(folder), [other]);
  });

  it('keeps the age of a line when its file is renamed', async () => {
    const folder = scratchRepository({ 'CLAUDE.md': FILES['AGENTS.md'], 'tools/gen.sh': GEN });
    commit(folder, { tools: null });
    commit(folder, { 'CLAUDE.md': null, 'AGENTS.md': FILES['AGENTS.md'] });
    assert.deepEqual(
      (await findingsIn(folder)).map(({ file, line, column }) => [file, line, column]),
      [['AGENTS.md', 3, 6]],
    );
  });

  it("writes a successor as the text wrote the old name, from the document's own folder", async () => {
    const text = '[a](../tools/gen.sh) `./run.sh` `run.sh` `tools/`\n';
    const folder = scratchRepository({
      'docs/a.md': text,
      'tools/gen.sh': GEN,
      'docs/run.sh': 'echo running\n',
    });
    commit(folder, {
      tools: null,
      'bin/gen.sh': GEN,
      'docs/run.sh': null,
      'docs/start.sh': 'echo running\n',
    });
    assert.deepEqual(
      (await findingsIn(folder, 'docs')).map(({ replacement }) => replacement),
      ['../bin/gen.sh', './start.sh', 'start.sh', 'bin/'],
    );
  });

  it('says less, and says why, with shallow or no history', async () => {
    const origin = scratchRepository(FILES);
    commit(origin, { tools: null });
    const shallow = scratchFolder();
    git(shallow, 'clone', '--depth=1', pathToFileURL(origin).href, '.');
    for (const [folder, notice] of [
      [shallow, /shallow/],
      [scratchFolder({ 'AGENTS.md': FILES['AGENTS.md'] }), /Without git history/],
    ]) {
      const { findings, notices } = await lint({ folder, assetsDir: DIST });
      assert.deepEqual(findings, []);
      assert.match(notices.join(), notice);
    }
  });

  it('does not call gone what a sparse checkout leaves out', async () => {
    const folder = scratchRepository({ ...FILES, 'web/a.ts': '' });
    git(folder, 'sparse-checkout', 'set', 'web');
    assert.ok(!existsSync(join(folder, 'tools')));
    assert.deepEqual(await messagesIn(folder), []);
  });

  it('runs no program that the repository configures', async () => {
    const folder = scratchRepository({ ...FILES, '.gitattributes': '* diff=x filter=x\n' });
    commit(folder, { tools: null });
    const marker = join(scratchFolder(), 'ran').replaceAll('\\', '/');
    for (const key of ['diff.x.textconv', 'diff.x.command', 'filter.x.clean', 'core.fsmonitor'])
      git(folder, 'config', key, `touch "${marker}"; cat`);
    git(folder, 'config', 'blame.ignoreRevsFile', '.absent');
    assert.equal((await messagesIn(folder)).length, 1);
    assert.ok(!existsSync(marker));
  });

  it('keeps a secret that replaced a value out of the finding', async () => {
    const token = `ghp_${'a1B2c3D4e5F6'.repeat(3)}`;
    const folder = scratchRepository({
      'AGENTS.md': '`BOT_NAME` is `helper`.\n',
      'a.py': 'BOT_NAME = "helper"\n',
    });
    commit(folder, { 'a.py': `BOT_NAME = "${token}"\n` });
    const findings = await findingsIn(folder);
    assert.match(findings[0].message, /\[redacted\]/);
    assert.ok(!JSON.stringify(findings).includes(token));
  });
});
