import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { found, open, refuses, setUp } from '../../support/engine';
import { DIST, scratchFolder } from '../../support/scratch';

describe('recall', () => {
  it('finds a paraphrase, and nothing for an unrelated question', async () => {
    const { engine } = await setUp();
    const { id } = await engine.remember({ text: 'Users sign in with single sign-on through Okta.' });
    await engine.remember({ text: 'Images are resized in a background queue.' });
    assert.equal((await engine.reindex()).embedded, 2);
    const { results, mode } = await engine.recall({ query: 'how does login authentication work?' });
    assert.deepEqual([mode, results.map((memory) => memory.id)], ['hybrid', [id]]);
    assert.deepEqual((await engine.recall({ query: 'best recipe for banana bread' })).results, []);
  });

  it('answers from text, and says so, when the model cannot load', async () => {
    const assetsDir = scratchFolder();
    copyFileSync(join(DIST, 'sql-wasm.wasm'), join(assetsDir, 'sql-wasm.wasm'));
    const engine = await open({ home: scratchFolder(), folder: scratchFolder(), assetsDir });
    await engine.remember({ text: 'Redis holds the sessions' });
    const { results, mode, notices } = await engine.recall({ query: 'redis' });
    assert.deepEqual([results.length, mode], [1, 'text']);
    assert.match(notices[0], /words only/);
    assert.match((await engine.contextPack({ task: 'redis' })).text, /words only/);
    assert.match((await engine.health()).problems[0], /words only/);
  });

  it('filters by kind, tag, path, author, date, status and scope', async () => {
    const { engine, agent, passDays } = await setUp({ 'src/api/a.ts': 'a', 'src/apiary.ts': 'b' });
    const save = async (writer, text, more) => (await writer.remember({ text: `cache ${text}`, ...more })).id;
    const old = await save(engine, 'one', { kind: 'lesson', tags: ['a', 'b'], anchors: ['src/api/a.ts'] });
    passDays(10);
    const byAgent = await save(agent, 'two', { tags: ['a'], anchors: ['src/apiary.ts'] });
    const glob = await save(engine, 'three', { anchors: ['src/api/**/*.ts'] });
    const mine = await save(engine, 'four', { scope: 'user' });
    const archived = await save(engine, 'five');
    await engine.archive(archived);
    const cases = [
      [{}, [old, byAgent, glob, mine]],
      [{ kind: 'lesson' }, [old]],
      [{ tags: ['A'] }, [old, byAgent]],
      [{ tags: ['a', 'b'] }, [old]],
      [{ path: 'src/api' }, [old, glob]],
      [{ path: 'src\\api\\a.ts' }, [old, glob]],
      [{ author: 'Test-Agent' }, [byAgent]],
      [{ author: 'agent' }, [byAgent]],
      [{ since: '7d' }, [byAgent, glob, mine]],
      [{ until: '2026-01-17' }, [old]],
      [{ status: 'archived' }, [archived]],
      [{ status: 'all', scope: 'project' }, [old, byAgent, glob, archived]],
      [{ scope: 'user' }, [mine]],
    ];
    for (const [filter, expected] of cases) {
      assert.deepEqual(
        (await found(engine, 'cache', filter)).sort(),
        expected.sort(),
        JSON.stringify(filter),
      );
    }
  });

  it('searches other projects only when asked, naming the project of each hit', async () => {
    const { engine, agent, home } = await setUp();
    await engine.remember({ text: 'Redis holds carts' });
    const other = await open({
      home,
      folder: join(scratchFolder({ 'billing/package.json': '{}' }), 'billing'),
    });
    const { id } = await other.remember({ text: 'Redis holds invoices' });
    const projectsOf = async (project) =>
      (await agent.recall({ query: 'redis', mode: 'text', project })).results.map((hit) => hit.project);
    assert.deepEqual(await projectsOf(undefined), [undefined]);
    assert.deepEqual(await projectsOf('Billing'), ['billing']);
    await engine.aliasProject({ alias: 'shop' });
    assert.deepEqual((await projectsOf('all')).sort(), ['billing', 'shop']);
    await refuses(projectsOf('nowhere'), 'not-found', /Choose from billing/);
    await refuses(agent.archive(id), 'not-found', /No memory/);
  });

  it('filters before it cuts', async () => {
    const { engine } = await setUp();
    for (let number = 0; number < 40; number++)
      await engine.remember({ text: `queue retry policy ${number}` });
    const { id } = await engine.remember({
      text: 'The retry queue has a dead-letter policy of its own',
      kind: 'lesson',
    });
    assert.deepEqual(await found(engine, 'queue retry policy', { kind: 'lesson', limit: 1 }), [id]);
  });

  it('refuses what it cannot read', async () => {
    const { engine } = await setUp();
    await refuses(engine.recall({ query: ' ' }), 'invalid', /empty/);
    await refuses(engine.recall({ query: 'x', limit: 51 }), 'invalid', /1 to 50/);
    await refuses(engine.recall({ query: 'x', since: '01/02/2026' }), 'invalid', /2026-03-31/);
    await refuses(engine.recall({ query: 'x', path: '../other' }), 'invalid', /outside the project/);
  });
});
