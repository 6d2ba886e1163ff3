import assert from 'node:assert/strict';
import { realpathSync } from 'node:fs';
import { claudeCodeMemoryFolder } from '../../../src/clients/claude-code/transcript';
import { formatAnchor } from '../../../src/core/memory/anchor';
import { describeProblems } from '../../../src/engine/import-export/summary';
import { lint } from '../../../src/engine/standing/lint';
import { setUp, textsIn } from '../../support/engine';
import { DIST, writeFiles } from '../../support/scratch';
import { pretendHome } from '../connect/support';
import { imported } from './support';

const pathsOf = (files) => files.map(({ path }) => path).sort();
const briefOf = async (engine, name) => (await engine.as({ type: 'agent', name }).contextPack()).text;

describe('which files an import finds', () => {
  const INCLUDING = {
    'CLAUDE.md': '@docs/testing.md\n@~/mine.md\n@docs/gone.md\n',
    'docs/testing.md': 'Never mock the database.\n\n## More\n\n@deep/ports.md\n',
    'docs/deep/ports.md': 'Always test on port 5433.\n\n## More\n\n@../testing.md\n',
    'docs/other.md': 'Nobody includes this.\n',
  };

  it('follows includes within the project, as lint does', async () => {
    const { engine, folder, report, edit } = await imported(INCLUDING);
    assert.deepEqual(await textsIn(engine), ['Never mock the database.', 'Always test on port 5433.']);
    assert.deepEqual(
      report.files.map(({ includedBy }) => includedBy),
      [undefined, 'CLAUDE.md', 'docs/testing.md'],
    );
    assert.match(
      report.files.flatMap(describeProblems).join('\n'),
      /:2: .*outside the project.*\n.*:3: .*does not have/,
    );
    assert.deepEqual((await lint({ folder, assetsDir: DIST })).files.sort(), pathsOf(report.files));
    assert.deepEqual(
      await Promise.all(['docs/testing.md', 'docs/other.md'].map((path) => engine.isInstructionFile(path))),
      [true, false],
    );

    edit('docs/testing.md', 'the database', 'the queue');
    assert.match(await briefOf(engine, 'codex'), /mock the queue/);
    assert.doesNotMatch(await briefOf(engine, 'claude-code'), /mock the/);
  });

  it('follows the includes of a named file, unless told not to', async () => {
    const { engine } = await setUp(INCLUDING);
    const added = async (input) =>
      (await engine.importFiles({ paths: ['CLAUDE.md'], preview: true, ...input })).added;
    assert.deepEqual([await added({}), await added({ withoutIncludes: true })], [2, 0]);
  });

  it("finds other tools' rules and notes, also where git ignores them", async () => {
    const files = {
      '.junie/guidelines.md': 'Always write Kotlin.',
      '.kiro/steering/api.md':
        '---\ninclusion: fileMatch\nfileMatchPattern: "api/**/*.ts"\n---\nAlways page lists.',
      '.roo/rules-code/style.md': 'Always sort imports.',
      '.serena/memories/overview.md': 'The shop sells tea.',
    };
    const { report, saying, engine } = await imported({
      ...files,
      '.gitignore': '.serena\n.kiro\n',
      '.kiro/specs/a.md': 'A draft.',
    });
    assert.deepEqual(pathsOf(report.files), Object.keys(files));
    assert.equal((await saying('page lists')).anchors.map(formatAnchor).at(-1), 'api/**/*.ts');
    assert.match(await briefOf(engine, 'claude-code'), /write Kotlin/);
    assert.doesNotMatch(await briefOf(engine, 'junie'), /write Kotlin/);
  });

  it("finds Claude Code's notes on this project, and doubles none that was captured", async () => {
    pretendHome();
    const { engine, folder } = await setUp();
    const note = (text) => `---\nname: ${text}\ntype: feedback\n---\n${text}, whatever happens.\n`;
    const notes = claudeCodeMemoryFolder(realpathSync.native(folder));
    writeFiles(notes, { 'tabs.md': note('Indent with tabs') });
    writeFiles(claudeCodeMemoryFolder('/elsewhere'), { 'other.md': note('Indent with spaces') });
    await engine.capturePast({ memoryFolders: true });
    writeFiles(notes, { 'logs.md': note('Log no names'), 'MEMORY.md': '- [Tabs](tabs.md) - indenting\n' });
    const { added, repeated } = await engine.importFiles();
    assert.deepEqual([added, repeated, await textsIn(engine)], [1, 1, ['Log no names, whatever happens.']]);
  });

  it('leaves out pages and archives until they are named, as lint does', async () => {
    const doubted = [
      'archive/old/CLAUDE.md',
      'docs/_static/CLAUDE.md',
      'docs/concepts/memory.md',
      'docs/integrations/gemini.md',
      'skills/build/AGENTS.md',
      'skills/build/references/patterns.md',
    ];
    const meant = ['.claude/rules/agents.md', 'api/claude.md', 'docs/AGENTS.md'];
    const { engine, folder, report } = await imported(
      Object.fromEntries(
        [...doubted, ...meant, 'skills/build/SKILL.md'].map((path) => [path, `Always read ${path} twice.`]),
      ),
    );
    assert.deepEqual([pathsOf(report.files), pathsOf(report.leftOut)], [meant, doubted]);
    assert.deepEqual((await lint({ folder, assetsDir: DIST })).files.sort(), meant);
    assert.equal((await engine.importFiles({ paths: [doubted[0]] })).added, 1);
    const again = await engine.importFiles();
    assert.deepEqual([again.unchanged, pathsOf(again.leftOut)], [4, doubted.slice(1)]);
  });
});

describe('steps that were imported one by one', () => {
  const STEPS = '## Release\n\n### Step 1\n\nTag the commit.\n\nEND';
  const grown = async (act) => {
    const { engine, edit, saying } = await imported({ 'AGENTS.md': STEPS.replace('END', '<!-- -->') });
    await act(engine, (await saying('Tag the')).id);
    edit('AGENTS.md', '<!-- -->', '### Step 2\n\nBuild it.\n');
    const followed = await textsIn(engine);
    await engine.importFiles();
    assert.deepEqual(await textsIn(engine), followed);
    return followed;
  };

  it('become one memory', async () => {
    assert.deepEqual(await grown(() => undefined), [
      '**Step 1**\n\nTag the commit.\n\n**Step 2**\n\nBuild it.',
    ]);
  });

  it('stay apart once the user has changed or purged one', async () => {
    const second = 'Release › Step 2: Build it.';
    assert.deepEqual(await grown((engine, id) => engine.revise({ id, text: 'Sign it.' })), [
      'Sign it.',
      second,
    ]);
    assert.deepEqual(await grown((engine, id) => engine.purge({ ids: [id] })), [second]);
  });
});
