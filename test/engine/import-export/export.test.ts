import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { MooringError } from '../../../src/core/errors';
import { describeProblems } from '../../../src/engine/import-export/summary';
import { refuses, setUp, textsIn } from '../../support/engine';
import { hostsFor } from '../../support/hosts';
import { scratchFolder } from '../../support/scratch';
import { imported } from './support';

const FILES = { 'fees.txt': 'cents\n', 'AGENTS.md': '## Fees\n\nFees are charged by the metre.\n' };

async function exported(engine) {
  const path = join(scratchFolder(), 'all.jsonl');
  await engine.exportTo({ path, format: 'jsonl' });
  return path;
}

async function stateOf(engine) {
  const memories = [
    ...(await engine.list({ status: 'all', scope: 'project' })),
    ...(await engine.list({ status: 'all', scope: 'user' })),
  ];
  const inspected = await Promise.all(memories.map(({ id }) => engine.inspect(id)));
  return { memories, inspected, board: await engine.board(), history: await engine.exportHistory() };
}

const STEPS = {
  fact: ({ agent }, text) => agent.remember({ text, tags: ['Fees'], anchors: ['fees.txt'], rationale: text }),
  preference: ({ engine }, text) => engine.remember({ text, scope: 'user', pinned: true }),
  claim: ({ engine }, text) => engine.remember({ text, kind: 'claim' }),
  evidence: ({ agent }, text) => agent.remember({ text, kind: 'evidence', links: ['supports:CLM-001'] }),
  successor: ({ engine }, text, id) => engine.remember({ text, links: [`supersedes:${id}`] }),
  revise: ({ engine }, text, id) => engine.revise({ id, text }),
  propose: ({ agent }, text, id) => agent.revise({ id, text, title: 'Title' }),
  rate: ({ agent }, text, id) => agent.feedback({ id, verdict: text.length % 2 ? 'helpful' : 'outdated' }),
  archive: ({ engine }, _, id) => engine.archive(id),
  purge: ({ engine }, _, id) => engine.purge({ ids: [id] }),
  plan: ({ engine }, goal) => engine.setPlans({ goal }),
  import: ({ engine }) => engine.importFiles(),
  undo: ({ engine }) => engine.undo(),
};

describe('an export that another program has rewritten', () => {
  async function rewritten(from, to) {
    const { engine } = await setUp();
    const { id } = await engine.remember({ text: 'Whole cents', expires: '2099-01-01' });
    await engine.revise({ id, text: 'Whole pence' });
    const path = await exported(engine);
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
    return { engine, path };
  }

  it('is read with its times in any zone and precision', async () => {
    for (const [from, to] of [
      [/Z"/g, '000+00:00"'],
      [/T12(:[\d:.]+)Z"/g, 'T14$1+02:00"'],
    ]) {
      const { engine, path } = await rewritten(from, to);
      const other = await setUp();
      await other.engine.importFiles({ paths: [path] });
      assert.deepEqual(await other.engine.list(), await engine.list());
    }
  });

  it('fails, and says why, if no line can be read', async () => {
    const { status, stderr } = hostsFor().run(['import', (await rewritten(/Z"/g, ' noon"')).path]);
    assert.equal(status, 1);
    assert.match(stderr, /No line of this export could be read.*Line 2.* at: /);
  });
});

describe('exporting', () => {
  it('gives an empty store the same memories, board and history', async function () {
    this.timeout(120_000);
    const step = fc.tuple(
      fc.constantFrom(...Object.keys(STEPS)),
      fc.string({ unit: 'binary', minLength: 1 }),
      fc.nat(),
    );
    const roundTrip = async (steps) => {
      const [source, target] = [await setUp(FILES), await setUp(FILES)];
      await source.engine.remember({ text: 'The first claim.', kind: 'claim' });
      for (const [name, text, pick] of steps) {
        const memories = await source.engine.list({ status: 'all' });
        await STEPS[name](source, text, memories[pick % memories.length]?.id ?? 'none').catch((error) => {
          if (!(error instanceof MooringError)) throw error;
        });
      }
      const paths = [await exported(source.engine)];
      await target.engine.importFiles({ paths });
      assert.deepEqual(await stateOf(target.engine), await stateOf(source.engine));
      assert.deepEqual((await target.engine.importFiles({ paths })).entryIds, []);
    };
    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 20 }), roundTrip), {
      seed: 7,
      numRuns: 15,
      endOnFailure: true,
    });
  });

  it('undoes the import of an export as one action, and never brings back what was purged', async () => {
    const paths = [await exported((await imported()).engine)];
    const { engine, saying, report } = await imported({}, { paths });
    const texts = await textsIn(engine);
    await engine.undo({ entryIds: report.entryIds });
    assert.deepEqual(await textsIn(engine), []);
    await engine.importFiles({ paths });
    assert.deepEqual(await textsIn(engine), texts);
    await engine.purge({ ids: [(await saying('whole cents')).id] });
    await engine.importFiles({ paths });
    assert.equal(await saying('whole cents'), undefined);
  });

  it('keeps labels apart and newer work, in a store that is in use', async () => {
    const [source, target] = [await setUp(), await setUp()];
    const { id } = await source.engine.remember({ text: 'Theirs.', kind: 'claim' });
    await target.engine.remember({ text: 'Ours.', kind: 'claim' });
    await target.engine.importFiles({ paths: [await exported(source.engine)] });
    await source.engine.revise({ id, text: 'Changed there.' });
    await target.engine.revise({ id, text: 'Changed here.' });
    assert.equal((await target.engine.importFiles({ paths: [await exported(source.engine)] })).kept, 1);
    assert.deepEqual(
      (await target.engine.board()).cards.map(({ label, text }) => `${label} ${text}`),
      ['CLM-001 Ours.', 'CLM-002 Changed here.'],
    );
  });

  it('checks and redacts an export that was edited', async () => {
    const { engine } = await setUp();
    for (const text of ['First.', 'Second.', 'Third.']) await engine.remember({ text });
    const path = await exported(engine);
    const token = `ghp_${'a1B2c3D4e5'.repeat(4).slice(0, 36)}`;
    writeFileSync(
      path,
      readFileSync(path, 'utf8').replace('"fact"', '"rumour"').replace('Second.', `Use ${token}`),
    );
    const target = await imported({}, { paths: [path] });
    assert.deepEqual(await textsIn(target.engine), ['Use [redacted]', 'Third.']);
    assert.match(
      describeProblems(target.report.files[0])[0],
      /all.jsonl:2: Change 1 was left out. memory.kind/,
    );
  });

  it('writes Markdown that imports again, board and plan included', async () => {
    const { engine, all } = await imported();
    await engine.setPlans({ goal: 'Open by <May> | June' });
    const path = scratchFolder();
    await engine.exportTo({ path, format: 'markdown' });
    const target = await imported(undefined, { paths: [path] });
    const contentOf = (memories) =>
      memories
        .map(({ label, kind, state, status, title, text, links }) =>
          [
            label,
            kind,
            state,
            status,
            title,
            label ? `${text.replaceAll('\n', ' ')} ${links.length}` : text,
          ].join('|'),
        )
        .sort();
    assert.deepEqual(contentOf(await target.all()), contentOf(await all()));
    assert.deepEqual((await target.engine.plans()).plan, { goal: 'Open by <May> | June' });
    assert.equal((await engine.importFiles({ paths: [path] })).added, 0);
  });

  it('overwrites only what it wrote', async () => {
    const { engine } = await imported(FILES);
    const path = scratchFolder({ 'notes.jsonl': 'Mine' });
    await engine.exportTo({ path, format: 'markdown' });
    await engine.remember({ text: 'Dinghies moor free.' });
    await engine.exportTo({ path, format: 'markdown' });
    assert.match(
      readFileSync(join(path, 'MEMORY.md'), 'utf8'),
      /\[Dinghies moor free.\]\(facts\/dinghies-moor-free-m-\w+.md\)/,
    );
    writeFileSync(join(path, 'MEMORY.md'), 'Mine');
    await refuses(
      engine.exportTo({ path, format: 'markdown' }),
      'refused',
      /MEMORY.md was written or changed/,
    );
    await refuses(
      engine.exportTo({ path: join(path, 'notes.jsonl'), format: 'jsonl' }),
      'refused',
      /no Mooring export/,
    );
  });
});
