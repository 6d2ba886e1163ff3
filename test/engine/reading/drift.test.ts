import assert from 'node:assert/strict';
import { change, commit } from '../../mentions/support';
import { setUp } from '../../support/engine';
import { scratchRepository } from '../../support/scratch';

const GEN = 'echo generating the client\necho done\n';

describe('where an editor shows what is outdated', () => {
  it('is on the anchor that is the cause, and not on one that was merely edited', async () => {
    const { engine, folder } = await setUp({
      'a.py': 'TRIES = 3\n',
      'b.py': 'import a\nimport os\nrun(a)\n',
    });
    await engine.remember({ text: 'There are 3 tries', anchors: ['b.py', 'a.py'] });
    change(folder, { 'a.py': 'TRIES = 5\n', 'b.py': 'import a\nimport os\nrun(a)\nlog()\n' });
    const { problems, dependsOn } = await engine.drift();
    assert.deepEqual(
      problems.map(({ path, finding }) => [path, finding.anchorIndex]),
      [['a.py', 1]],
    );
    assert.deepEqual(dependsOn, ['b.py', 'a.py']);
  });

  it('is on the words of its own text, with a correction that is sure only if it mends everything', async () => {
    const files = { 'tools/gen.sh': GEN, 'docs/guides/a.md': 'A guide.\n' };
    const { engine, folder } = await setUp({}, scratchRepository(files));
    await engine.remember({ text: 'See `docs/guides/`.\nThen run `tools/gen.sh`.' });
    assert.ok((await engine.drift()).dependsOn.includes('docs/guides'));

    commit(folder, { 'tools/gen.sh': null, 'tools/generate.sh': GEN });
    const { problems, dependsOn } = await engine.drift();
    const [{ path, words, correction }] = problems;
    assert.deepEqual([path, words.line, words.column, dependsOn], [undefined, 2, 11, 'any']);
    assert.deepEqual(correction, { replacements: ['tools/generate.sh'], isSure: true });

    commit(folder, { docs: null });
    assert.deepEqual(
      (await engine.drift()).problems.map((problem) => problem.correction.isSure),
      [false, false],
    );
  });

  it('is on the words of the passage that it was imported from, which gets no other mark', async () => {
    const agents = '# Rules\n\n## Client\n\nKeep `web/tools/gen.sh` as it is.\nRun `tools/gen.sh` often.\n';
    const files = { 'AGENTS.md': agents, 'tools/gen.sh': GEN, 'web/tools/gen.sh': 'exit 0\n' };
    const { engine, folder } = await setUp({}, scratchRepository(files));
    await engine.importFiles({ paths: [`${folder}/AGENTS.md`] });
    commit(folder, { 'tools/gen.sh': null });
    assert.deepEqual(
      (await engine.drift()).problems.map(({ path, words }) => [path, words.line, words.column]),
      [['AGENTS.md', 6, 6]],
    );
    assert.deepEqual(
      (await engine.anchorsInFile('AGENTS.md')).locations.map(({ isMarked }) => isMarked),
      [false],
    );
  });
});
