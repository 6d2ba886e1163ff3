import assert from 'node:assert/strict';
import { existsSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { found, open, refuses, setUp, textsIn } from '../../support/engine';
import { commitAll, git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';

const CODE = { 'money.py': 'def to_cents(amount):\n    return round(amount * 100)\n' };
const NOTE = {
  text: 'Prices are whole cents.',
  kind: 'decision',
  tags: ['money'],
  rationale: 'Floats drift',
  anchors: ['money.py#to_cents'],
};

async function withSharedNote() {
  const setting = await setUp({}, scratchRepository(CODE));
  const { id, path } = await setting.engine.share(
    (await setting.engine.remember({ ...NOTE, pinned: true })).id,
  );
  commitAll(setting.folder);
  const edit = (folder, from, to) =>
    writeFiles(folder, { [path]: readFileSync(join(folder, path), 'utf8').replace(from, to) });
  return { ...setting, id, path, edit };
}

async function teammateOf(repository) {
  const folder = join(scratchFolder(), 'clone');
  git(repository, 'clone', repository, folder);
  return { folder, engine: await open({ home: scratchFolder(), folder }) };
}

describe('sharing through git', () => {
  it('writes one readable file, which reading and rating never change', async () => {
    const { engine, agent, folder, id, path } = await withSharedNote();
    assert.equal(path, `.mooring/prices-are-whole-cents-${id.slice(2)}.md`);
    const expected = `^---\nid: ${id}\nkind: decision\ntags: \\[money\\]\nrationale: Floats drift\nanchors:\n  - \\{path: money.py, symbol: to_cents.*fingerprint.*\n---\n\nPrices are whole cents.\n$`;
    assert.match(readFileSync(join(folder, path), 'utf8'), new RegExp(expected));
    await found(agent, 'cents');
    await agent.feedback({ id, verdict: 'helpful' });
    await engine.pin(id, false);
    assert.equal((await agent.revise({ id, text: 'Floats' })).outcome, 'pending');
    assert.equal(git(folder, 'status', '--porcelain'), '');
    assert.deepEqual(await engine.timeline({ action: 'mirror' }), []);
  });

  it("reaches a fresh clone with an empty home as other people's text, anchors and all", async () => {
    const { folder, id } = await withSharedNote();
    const teammate = await teammateOf(folder);
    writeFiles(teammate.folder, { 'money.py': CODE['money.py'].replace('100', '10') });
    const [memory] = await teammate.engine.verify();
    assert.deepEqual(
      [memory.id, memory.freshness, memory.review, memory.pinned],
      [id, 'changed', 'unreviewed', false],
    );
    assert.match((await teammate.engine.contextPack()).text, /from the repository/);
    await teammate.engine.confirm(id);
    assert.match(git(teammate.folder, 'status', '--porcelain'), /M .mooring/);
  });

  it('follows an edit, a branch switch and a deletion, with history, and gives standing back with the old text', async () => {
    const { engine, folder, id, path, edit } = await withSharedNote();
    const standing = async () =>
      (await engine.list()).map(({ text, review, pinned }) => [text, review, pinned]);
    git(folder, 'switch', '-c', 'side');
    edit(folder, '---\n\nPrices are whole cents', 'pinned: true\nreview: approved\n---\n\nPrices are floats');
    assert.deepEqual(await standing(), [['Prices are floats.', 'unreviewed', false]]);
    rmSync(join(folder, path));
    commitAll(folder);
    assert.deepEqual(await standing(), []);
    git(folder, 'switch', 'main');
    assert.deepEqual(await standing(), [[NOTE.text, 'approved', true]]);
    const story = (await engine.inspect(id)).history.map(({ summary }) => summary);
    assert.deepEqual(story, ['saved', 'shared', 'changed its file', 'removed its file', 'changed its file']);
  });

  it("keeps two worktrees out of each other's view, through snapshots too", async () => {
    const { engine, folder, home, id, reopen } = await withSharedNote();
    const worktree = join(scratchFolder(), 'side');
    git(folder, 'worktree', 'add', '-b', 'side', worktree);
    const side = await open({ home, folder: worktree });
    await side.revise({ id, text: 'Prices are floats.' });
    writeFiles(worktree, { '.mooring/new.md': 'Only on the side' });
    for (let number = 0; number < 200; number++)
      await side.remember({ text: `Note ${number}`, kind: 'lesson' });
    await side.close();
    const shared = async (reader) =>
      (await reader.list()).filter((memory) => memory.shared).map(({ text }) => text);
    assert.deepEqual(await shared(engine), [NOTE.text]);
    assert.deepEqual(await shared(await reopen()), [NOTE.text]);
    assert.deepEqual(await shared(await open({ home, folder: worktree })), [
      'Prices are floats.',
      'Only on the side',
    ]);
    assert.equal(git(folder, 'status', '--porcelain'), '');
  });

  it('shows a hook the view of its checkout, and lets it change no other', async () => {
    const { engine, folder, home, edit } = await withSharedNote();
    edit(folder, 'whole cents', 'integer cents');
    await engine.list();
    const hook = await open({ home, folder, inHurry: true });
    assert.deepEqual(await textsIn(hook), ['Prices are integer cents.']);
    assert.equal((await engine.timeline({ action: 'mirror' })).length, 1);
  });

  it('approves and pins in other worktrees only the text that was seen', async () => {
    const { engine, folder, home } = await setUp({}, scratchRepository({ '.mooring/rule.md': 'Seen' }));
    const worktreeWith = async (text) => {
      const worktree = join(scratchFolder(), 'side');
      git(folder, 'worktree', 'add', '--detach', worktree);
      writeFiles(worktree, { '.mooring/rule.md': text });
      return open({ home, folder: worktree });
    };
    const readers = [engine, await worktreeWith('Seen'), await worktreeWith('Unseen')];
    const standings = () =>
      Promise.all(
        readers.map(async (reader) => (await reader.list()).map((one) => `${one.review} ${one.pinned}`)[0]),
      );
    await standings();
    await engine.pin((await engine.list())[0].id, true);
    assert.deepEqual(await standings(), ['approved true', 'approved true', 'unreviewed false']);
    await engine.undo();
    assert.deepEqual(await standings(), Array(3).fill('unreviewed false'));
  });

  it('overwrites no edit that it could not take in', async () => {
    const { engine, folder, id, path, edit } = await withSharedNote();
    edit(folder, 'kind: decision', 'kind: decision\nlinks: [nonsense]');
    await refuses(engine.revise({ id, text: 'Other' }), 'refused', /would be overwritten/);
    assert.match(readFileSync(join(folder, path), 'utf8'), /nonsense/);
  });

  it('leaves a file alone that another memory has taken over', async () => {
    const { engine, folder } = await setUp({ '.mooring/rule.md': '---\nid: m-00000001\n---\nOld' });
    await engine.list();
    writeFiles(folder, { '.mooring/rule.md': 'New' });
    await refuses(engine.restore('m-00000001'), 'refused', /would be overwritten/);
    await engine.purge({ ids: ['m-00000001'] });
    assert.deepEqual(await textsIn(engine), ['New']);
  });

  it('shares nothing that a teammate would find over a limit', async () => {
    const { engine } = await setUp();
    await engine.remember({ text: 'Tagged', tags: Array.from({ length: 30 }, (_, number) => `t${number}`) });
    const { id } = await engine.remember({ text: 'Tagged', tags: ['more'] });
    await refuses(engine.share(id), 'invalid', /31 tags/);
  });

  it('reads a hand-written file however it was saved', async () => {
    const file =
      '---\nKind: Convention\ntags: Style, ci\nanchors: money.py#to_cents\n---\nRound with password=hunter2secret\n';
    const forms = [file, `\ufeff${file.replaceAll('\n', '\r\n')}`, Buffer.from(`\ufeff${file}`, 'utf16le')];
    const seen = [];
    for (const form of forms) {
      const { engine } = await setUp({
        ...CODE,
        '.mooring/rounding.md': form,
        '.mooring/README.md': 'About this folder',
      });
      seen.push(
        (await engine.verify()).map(({ id, kind, tags, text, freshness }) => [
          id,
          kind,
          tags,
          text,
          freshness,
        ]),
      );
    }
    assert.deepEqual(
      seen,
      Array(3).fill([
        [seen[0][0][0], 'convention', ['style', 'ci'], 'Round with password=[redacted]', 'fresh'],
      ]),
    );
  });

  it('writes the fingerprint into a hand-written file on confirming, so that a fresh clone sees drift', async () => {
    const files = { ...CODE, '.mooring/cents.md': '---\nanchors: money.py#to_cents\n---\nCents' };
    const { engine, folder } = await setUp({}, scratchRepository(files));
    await engine.confirm((await engine.list())[0].id);
    writeFiles(folder, { 'money.py': CODE['money.py'].replace('100', '10') });
    commitAll(folder);
    assert.equal((await (await teammateOf(folder)).engine.verify())[0].freshness, 'changed');
  });

  it('reports a broken file with its line, serves its last good version, and does not overwrite it', async () => {
    const { engine, folder, id, path, edit } = await withSharedNote();
    edit(folder, 'kind: decision', 'kind: rumour');
    assert.match((await engine.health()).problems[0], new RegExp(`${path}:3: kind.*last good version`));
    edit(folder, 'kind: rumour', '<<<<<<< HEAD\nkind: fact\n=======\nkind: lesson\n>>>>>>> side');
    const { results, notices } = await engine.recall({ query: 'cents', mode: 'text' });
    assert.deepEqual([results[0].kind, /:3: it has conflict markers/.test(notices[0])], ['decision', true]);
    await refuses(engine.revise({ id, text: 'Other' }), 'refused', /Mend line 3/);
  });

  it("merges two people's cards without a git conflict, relabelling one and breaking no link", async () => {
    const { engine, folder } = await setUp({}, scratchRepository());
    const teammate = await teammateOf(folder);
    for (const [who, root, name] of [
      [engine, folder, 'Ours'],
      [teammate.engine, teammate.folder, 'Theirs'],
    ]) {
      await who.remember({ kind: 'claim', text: `${name} holds` });
      await who.remember({ kind: 'evidence', text: `${name} was measured`, links: ['supports:CLM-001'] });
      for (const label of ['CLM-001', 'EVD-001']) await who.share(label);
      commitAll(root);
    }
    git(folder, 'pull', '--no-rebase', '--no-edit', teammate.folder, 'main');
    for (const [evidence, claim, name] of [
      ['EVD-001', 'CLM-001', 'Ours'],
      ['EVD-002', 'CLM-002', 'Theirs'],
    ]) {
      const [link] = (await engine.inspect(evidence)).connections;
      assert.deepEqual([link.label, link.headline], [claim, `${name} holds`]);
    }
  });

  it('is for people, and refuses personal paths and user-wide memories', async () => {
    const { engine, agent, folder } = await setUp();
    const { id } = await engine.remember({ text: 'Logs are in C:\\Users\\someone\\logs' });
    await refuses(agent.share(id), 'refused', /Only a person/);
    await refuses(engine.share(id), 'refused', /personal path/);
    await refuses(
      engine.share((await engine.remember({ text: 'Mine', scope: 'user' })).id),
      'refused',
      /private/,
    );
    assert.ok(!existsSync(join(folder, '.mooring')));
  });

  it('takes a file back on unshare, undo and purge', async () => {
    const { engine, folder, id, path, edit, reopen } = await withSharedNote();
    edit(folder, 'whole cents', 'integer cents');
    await engine.unshare(id);
    assert.deepEqual(
      [existsSync(join(folder, '.mooring')), await textsIn(engine)],
      [false, ['Prices are integer cents.']],
    );
    await (await reopen()).undo();
    assert.match(readFileSync(join(folder, path), 'utf8'), /integer cents/);
    await engine.purge({ ids: [id] });
    assert.ok(!existsSync(join(folder, path)));
    git(folder, 'restore', '.');
    assert.deepEqual(await engine.list({ status: 'all' }), []);
  });

  it('follows no link out of the project', async () => {
    const outside = scratchFolder({ 'private.md': 'Private' });
    const { engine, folder } = await setUp();
    symlinkSync(outside, join(folder, '.mooring'), 'junction');
    assert.deepEqual(await engine.list(), []);
    await refuses(engine.share((await engine.remember({ text: 'Note' })).id), 'storage', /it is a link/);
  });
});
