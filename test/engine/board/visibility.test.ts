import assert from 'node:assert/strict';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { committerFinder } from '../../../src/core/board/committer-names';
import { describeLeakedFile } from '../../../src/core/board/leak-findings';
import { findHomePath, privateKindOf } from '../../../src/core/board/private-files';
import { board } from '../../../src/tools/board';
import { open, refuses, setUp } from '../../support/engine';
import { commitAll, git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';

const PAPER = {
  'main.tex': '\\author{Anonymous}\nWe test it.\n',
  'CLAUDE.md': 'Be brief.',
  'memory/claim-board.md': '',
  'docs/memory.md': 'How the allocator works',
  'results/seed 1.csv': '1',
  'scripts/plot_loss.py': '# By Zoë Müller\n',
  'train.py': Buffer.from('\ufeffimport os\r\nDATA = "C:\\\\Users\\\\zmuller\\\\data"\r\n', 'utf16le'),
  'CITATION.cff': 'email: ZOE@lab.example\n',
};

async function findingsOf(engine) {
  return (await engine.board()).findings.filter(({ rule }) => rule === 'private-in-visible-source');
}
const named = async (engine) =>
  (await findingsOf(engine)).flatMap(({ files = [] }) => files.map(describeLeakedFile));

describe('visibility', () => {
  it('has the audit name the tracked files that should not be seen', async () => {
    const { engine, agent, folder } = await setUp({}, scratchRepository(PAPER));
    const set = (visibility) => engine.setPlans({ visibility });
    writeFiles(folder, { 'AGENTS.md': 'Not tracked' });
    await set({ tier: 'agent-private' });
    assert.deepEqual(await named(engine), []);
    await set({ tier: 'public-preprint' });
    assert.deepEqual(await named(engine), [
      ...['CLAUDE.md', 'memory/claim-board.md', 'results/seed 1.csv', 'scripts/plot_loss.py'],
      'train.py:2 (C:\\\\Users\\\\zmuller)',
    ]);
    assert.match(
      (await board.call(agent, {})).text,
      /visibility: public-preprint.*private-in-visible-source: .*CLAUDE\.md/s,
    );
    assert.match((await agent.contextPack()).text, /^This branch's visibility: public-preprint\. Commit no/);

    await set({ allow: ['results/', '.\\scripts\\*.py', '*.md'], forbid: ['*.{cff,bib}', 'memory'] });
    writeFiles(folder, { 'train.py': 'DATA = "data"' });
    assert.deepEqual(await named(engine), ['CITATION.cff', 'memory/claim-board.md']);
    await engine.undo();
    assert.equal((await named(engine)).length, 4);
    await refuses(set({ tier: 'public' }), 'invalid', /Choose from agent-private/);
    await refuses(set({ allow: ['../x'] }), 'invalid', /no glob for files of the project/);
    await refuses(agent.setPlans({ visibility: { tier: '' } }), 'refused', /Only a person/);
  });

  it('names the committers of an anonymous submission, in its history and in its files', async () => {
    const folder = scratchFolder(PAPER);
    const commitAs = (name, email) =>
      git(folder, '-c', `user.name=${name}`, '-c', `user.email=${email}`, 'commit', '-m', 'Paper');
    git(folder, 'init');
    git(folder, 'add', '--all');
    commitAs('Zoë Müller', 'zoe@lab.example');
    const { engine } = await setUp({}, folder);
    const visibility = { tier: 'anonymous-submission', allow: ['scripts', 'results', '*.md', 'train.py'] };
    const inFiles = ['CITATION.cff:1 (zoe@lab.example)', 'scripts/plot_loss.py:1 (Zoë Müller)'];
    await engine.setPlans({ visibility });
    assert.deepEqual(await named(engine), inFiles);
    assert.match((await findingsOf(engine))[1].message, /commits that name Zoë Müller \(zoe@lab\.example\)/);
    await engine.setPlans({ visibility: { allow: [...visibility.allow, '.git'] } });
    assert.equal((await findingsOf(engine)).length, 1);

    git(folder, 'checkout', '--orphan', 'review');
    commitAs('Anonymous', 'anonymous@example.invalid');
    await engine.setPlans({ visibility });
    assert.equal((await findingsOf(engine)).length, 1);
    assert.deepEqual(await named(engine), inFiles);
  });

  it('finds a name however a paper or a file name spells it', async () => {
    const find = committerFinder([
      { name: 'Zoë Müller', email: '12+zmllr@users.noreply.github.com' },
      { name: 'Ann Beth Lee', email: 'ann@lab.example' },
      { name: '张三', email: '' },
      { name: 'S P', email: 'sp@lab.example' },
      { name: 'GitHub Actions', email: 'github-actions@github.com' },
    ]);
    const spellings = {
      'Zoë Müller': [
        'Zo\\"e~M{\\"u}ller',
        'M\\"{u}ller, Zo{\\"{e}}',
        'ZOE MULLER',
        'Zoë Müller'.normalize('NFD'),
      ],
      'Ann Beth Lee': [
        ...['Ann Beth Lee', 'Ann B.\\ Lee', 'Ann\r\n  Lee', 'Lee, Ann B.', 'github.com/annlee/x'],
        '- family-names: "Lee"\n  given-names: "Ann"',
      ],
      zmllr: ['https://zmllr.github.io'],
      张三: ['作者张三等'],
    };
    for (const [words, texts] of Object.entries(spellings))
      for (const text of texts) assert.equal(find(text)?.words, words, text);
    for (const text of [
      'Joann Lee',
      'Ann Leeds',
      'Ann met Lee',
      'Lee et al.',
      'annlee = 1',
      'Müller, Max',
      '\0s\tp\0',
      'In GitHub Actions',
    ])
      assert.equal(find(text), undefined, text);
    assert.equal(find('\\"a\n\nü Ann Lee').line, 3);

    const folder = scratchRepository({ 'muller-matrix.txt': '', 'cv-zoe-muller.pdf': '' });
    git(folder, 'config', 'user.name', 'Zoë Müller');
    const { engine } = await setUp({}, folder);
    await engine.setPlans({ visibility: { tier: 'anonymous-submission' } });
    assert.deepEqual(await named(engine), ['cv-zoe-muller.pdf (Zoë Müller)']);
  });

  it('knows a plotting script by what it does, and an agent by its folder', async () => {
    const draws = 'import matplotlib.pyplot as plt\nplt.savefig("a.pdf")\n';
    const files = {
      'charts.py': draws,
      'kept/charts.py': draws,
      'README.md': draws,
      '.junie/guidelines.md': '',
    };
    const { engine } = await setUp({}, scratchRepository(files));
    await engine.setPlans({ visibility: { tier: 'anonymous-submission', allow: ['kept/'] } });
    assert.deepEqual(await named(engine), ['.junie/guidelines.md', 'charts.py:2 (savefig)']);
  });

  it('follows the branch, unless the worktree has its own, and asks for no exit condition', async () => {
    const { engine, folder, home } = await setUp({}, scratchRepository());
    const tier = async (session = engine) => (await session.plans()).visibility?.tier;
    await engine.setPlans({ visibility: { tier: 'author-visible' } });
    assert.deepEqual((await engine.board()).findings, []);
    git(folder, 'switch', '-c', 'work');
    assert.equal(await tier(), undefined);
    const other = join(scratchFolder(), 'other');
    git(folder, 'worktree', 'add', other, 'main');
    const there = await open({ home, folder: other });
    assert.equal(await tier(there), 'author-visible');
    await there.setPlans({ visibility: { tier: 'publisher-artifact', forWorktree: true } });
    git(other, 'switch', '--detach');
    assert.deepEqual([await tier(there), await tier()], ['publisher-artifact', undefined]);
    git(other, 'switch', 'main');
    await there.setPlans({ visibility: { tier: '' } });
    assert.equal(await tier(there), 'author-visible');
  });

  it('refuses every way of writing memory into a visible checkout, and lets it be taken out', async () => {
    const { engine, agent, folder } = await setUp({}, scratchRepository({ '.gitignore': 'private/\n' }));
    const [{ id }, { id: other }] = [
      await engine.remember({ text: 'Reviewer two is wrong' }),
      await engine.remember({ text: 'Seeds are fixed' }),
    ];
    const { path } = await engine.share(id);
    commitAll(folder);
    await engine.setPlans({ visibility: { tier: 'camera-ready-public' } });
    const refused = (call) =>
      refuses(call, 'refused', /This branch is camera-ready-public, so .*--visibility agent-private/);
    assert.deepEqual(await named(engine), [path]);
    await refused(engine.share(other));
    await refused(engine.revise({ id, text: 'Reviewer two is very wrong' }));
    await agent.revise({ id, text: 'Reviewer two is right' });
    await refused(engine.approve(id));
    await refused(engine.exportTo({ path: join(folder, 'notes'), format: 'markdown' }));
    assert.equal(git(folder, 'status', '--porcelain'), '');
    await engine.exportTo({ path: join(folder, 'private/all.jsonl'), format: 'jsonl' });

    rmSync(join(folder, path));
    await refused(engine.restore(id));
    git(folder, 'restore', path);
    await engine.unshare(id);
    await refused(engine.undo());
    assert.ok(!existsSync(join(folder, path)));
  });

  it('tells private paths from those that only resemble them', () => {
    for (const path of [
      'fig3.R',
      'figures/make.py',
      'outputs/a/b.json',
      'eval_results.csv',
      '.claude/settings.json',
    ])
      assert.ok(privateKindOf(path), path);
    for (const path of [
      'config.py',
      'figures/loss.pdf',
      'results/README.md',
      'src/result.ts',
      'data/labels.csv',
    ])
      assert.equal(privateKindOf(path), undefined, path);
    const found = (text) => findHomePath(text, '/lab/people/zm')?.words;
    assert.deepEqual(['"/home/zm/x"', 'file:///Users/zm/x', 'cd /lab/people/zm/x'].map(found), [
      '/home/zm',
      '/Users/zm',
      '/lab/people/zm',
    ]);
    assert.deepEqual(
      ['cd /home/zm', 'root: "/Users/zm"', 'In C:\\Users\\zm.', '"/lab/people/zm"'].map(found),
      [...['/home/zm', '/Users/zm', 'C:\\Users\\zm', '/lab/people/zm']],
    );
    for (const text of [
      'get("/home/feed")',
      'cd /home/user.',
      '/lab/people/zmx',
      '/home/user/x',
      'https://a.example/home/news/1',
      './home/a/b',
      '/home/$USER/x',
    ])
      assert.equal(found(text), undefined, text);
  });
});
