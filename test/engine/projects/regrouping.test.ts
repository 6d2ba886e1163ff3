import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { addressOf, withStarter } from '../../store/projects/support';
import { AGENT, refuses } from '../../support/engine';
import { hostsFor } from '../../support/hosts';

const filesWith = (home, text) =>
  readdirSync(home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => readFileSync(path).includes(text));

describe('splitting and joining projects', () => {
  it('splits a clone off with what it wrote, after a preview and a backup', async () => {
    const { clone, home, save, texts } = withStarter();
    const [first, second] = [clone(), clone()];
    await save(first, 'about the shop');
    await save(second, 'about the blog');
    const { run, json } = hostsFor(second, home);
    assert.match(
      run(['projects', 'split', '--preview']).stdout,
      /with 1 memory.*keeps 1 memory.*\n.*the blog/,
    );
    assert.equal(run(['projects', 'split']).status, 2);
    assert.equal((await texts(second)).length, 2);
    const { backups } = json('projects', 'split', '--yes');
    assert.match(readFileSync(backups[0], 'utf8'), /the shop[\s\S]*the blog/);
    assert.deepEqual(await texts(first), ['about the shop']);
    assert.deepEqual(await texts(second), ['about the blog']);
  });

  it('takes the memories that are named, with their history, and a purge reaches the old backups', async () => {
    const { at, clone, home, save, texts } = withStarter();
    const [first, second] = [clone(), clone()];
    const id = await save(first, 'the zebra is first');
    await save(second, 'stays');
    await (await at(second)).revise({ id, text: 'the zebra is revised' });
    await (await at(first)).splitProject({ ids: [id] });
    assert.deepEqual(await texts(second), ['stays']);
    const engine = await at(first);
    assert.equal((await engine.inspect(id)).history.length, 2);
    await engine.purge({ ids: [id] });
    assert.deepEqual(filesWith(home, 'zebra'), []);
  });

  it('leaves nothing for a repair to bring back', async () => {
    const { at, clone, save, texts } = withStarter();
    const [first, second] = [clone(), clone()];
    await save(first, 'one');
    await save(second, 'two');
    await (await at(first)).backUp();
    await (await at(second)).splitProject();
    const diagnoses = await (await at(first)).doctor({ repair: true });
    assert.equal(diagnoses.find(({ check }) => check === 'project store').status, 'ok');
    assert.deepEqual(await texts(first), ['one']);
  });

  it('joins two projects for good, with their aliases, and gives clashing cards new labels', async () => {
    const { at, clone, home, save, texts } = withStarter();
    const [first, second] = [clone(addressOf('shop')), clone(addressOf('blog'))];
    await save(first, 'one', { kind: 'claim' });
    await save(second, 'two', { kind: 'claim' });
    await (await at(first)).aliasProject({ alias: 'shop' });
    await (await at(second)).aliasProject({ alias: 'blog' });
    const { run } = hostsFor(second, home);
    assert.match(run(['projects', 'join', 'shop', '--preview']).stdout, /with 1 memory, becomes part of/);
    assert.deepEqual(await texts(first), ['one']);
    assert.equal(run(['projects', 'join', 'shop', '--yes']).stdout.match(/^Backup: /gm).length, 2);
    for (const folder of [first, second]) assert.deepEqual(await texts(folder), ['one', 'two']);
    const engine = await at(second);
    assert.deepEqual((await engine.list({})).map(({ label }) => label).sort(), ['CLM-001', 'CLM-002']);
    assert.deepEqual(
      (await engine.projects()).map(({ aliases }) => aliases.sort()),
      [['blog', 'shop']],
    );
    assert.deepEqual(await engine.identityNotices(), []);
    await engine.splitProject();
    assert.deepEqual([await texts(first), await texts(second)], [['one'], ['two']]);
  });

  it('is refused to agents, and where there is nothing to do', async () => {
    const { at, clone, save } = withStarter();
    const folder = clone();
    await save(folder, 'one');
    const engine = await at(folder);
    await refuses(engine.as(AGENT).splitProject(), 'refused', /split a project/);
    await refuses(engine.as(AGENT).joinProject({ project: 'app' }), 'refused', /join projects/);
    await refuses(engine.splitProject(), 'refused', /No other clone/);
    await refuses(engine.joinProject({ project: 'app' }), 'invalid', /is this project/);
  });
});
