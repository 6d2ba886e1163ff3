import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { refuses, textsIn } from '../../support/engine';
import { git, scratchFolder, scratchRepository } from '../../support/scratch';
import { addressOf, withStarter } from './support';

describe('projects that began from one starter', () => {
  for (const order of [
    [0, 1],
    [1, 0],
  ]) {
    it(`part when they get their own remotes, each with what it wrote (clone ${order[0]} first)`, async () => {
      const { at, clone, save, setRemote, texts } = withStarter();
      const clones = [clone(), clone()];
      for (const [index, folder] of clones.entries()) await save(folder, `early ${index}`);
      await (await at(clones[0])).configure({ name: 'review', value: 'strict', scope: 'project' });
      for (const index of order) {
        setRemote(clones[index], addressOf(`own-${index}`));
        await save(clones[index], `late ${index}`);
      }
      for (const [index, folder] of clones.entries()) {
        assert.deepEqual(await texts(folder), [`early ${index}`, `late ${index}`]);
        const engine = await at(folder);
        assert.equal((await engine.settings()).review, 'strict');
        assert.deepEqual((await engine.health()).problems, []);
      }
    });
  }

  it('do not draw in the next clone of the starter, even before Mooring has seen the new remote', async () => {
    const { clone, save, setRemote, texts } = withStarter();
    const [first, second] = [clone(), clone()];
    await save(first, 'private');
    setRemote(first, addressOf('shop'));
    assert.deepEqual(await texts(second), []);
    assert.deepEqual(await texts(first), ['private']);
  });

  it('stay apart when one has no remote, and say that the other exists', async () => {
    const { at, clone, save } = withStarter();
    const [first, second] = [clone(), clone()];
    git(first, 'remote', 'remove', 'origin');
    await save(first, 'private');
    const engine = await at(second);
    assert.deepEqual(await textsIn(engine), []);
    const hint = /has the same first commit.*mooring projects join app-/;
    assert.match((await engine.contextPack()).text, hint);
    assert.match((await engine.recall({ query: 'private', mode: 'text' })).notices.join(), hint);
  });

  it('part in a hook too, and a process that was open stops using the old store', async () => {
    const { at, clone, save, setRemote } = withStarter();
    const [first, second] = [clone(), clone()];
    await save(first, 'private');
    const running = await at(second);
    setRemote(second, addressOf('shop'));
    assert.deepEqual(await textsIn(await at(second, { inHurry: true })), []);
    await refuses(running.list({}), 'refused', /another project store/);
  });

  it('are not one again after a new git init', async () => {
    const { clone, save, setRemote, texts } = withStarter();
    const [first, second] = [clone(), clone()];
    await save(first, 'private');
    await texts(second);
    setRemote(second, addressOf('shop'));
    await texts(second);
    rmSync(join(second, '.git'), { recursive: true });
    git(second, 'init');
    git(second, 'remote', 'add', 'origin', addressOf('shop'));
    assert.deepEqual(await texts(second), []);
  });
});

describe('a repository that is renamed', () => {
  it('keeps its store', async () => {
    const { at, clone, save, setRemote, texts } = withStarter();
    const folder = clone();
    await save(folder, 'known');
    const { project } = await (await at(folder)).health();
    setRemote(folder, addressOf('renamed'));
    assert.deepEqual((await (await at(folder)).health()).project, project);
    assert.deepEqual(await texts(clone(addressOf('renamed'), '--depth=1')), ['known']);
  });

  it('is one project again once all its clones have followed', async () => {
    const { clone, save, setRemote, texts } = withStarter();
    const clones = [clone(), clone()];
    for (const [index, folder] of clones.entries()) await save(folder, `from ${index}`);
    for (const folder of clones) {
      setRemote(folder, addressOf('renamed'));
      await texts(folder);
    }
    for (const folder of clones) assert.deepEqual(await texts(folder), ['from 0', 'from 1']);
  });
});

describe('a submodule', () => {
  const addTo = (outer, library) =>
    git(outer, '-c', 'protocol.file.allow=always', 'submodule', 'add', library, 'vendor/lib');

  it("is a folder of its superproject, and has that project's memories", async () => {
    const { at, save, starter } = withStarter({ 'parse.ts': 'export const depth = 3;\n' });
    const outer = scratchRepository();
    addTo(outer, starter);
    await save(outer, 'The parser is patched', { anchors: ['vendor/lib/parse.ts'] });
    const { text } = await (await at(join(outer, 'vendor/lib'))).contextPack();
    assert.match(text, /The parser is patched\n {2}at: vendor\/lib\/parse.ts/);
  });

  it('keeps the memories that it has of its own, which a mere nested repository always does', async () => {
    const { at, save, starter, texts } = withStarter();
    const outer = scratchRepository();
    const inner = join(outer, 'vendor/lib');
    git(scratchFolder(), 'clone', starter, inner);
    await save(outer, 'outer');
    await save(inner, 'inner');
    addTo(outer, starter);
    assert.deepEqual(await texts(inner), ['inner']);
    assert.match((await (await at(inner)).identityNotices()).join(), /this repository as a submodule/);
  });
});
