import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll, git, writeFiles } from '../../support/scratch';
import { prompting, running, START, setUpMoments } from './moments';
import { idsIn } from './support';

const manifest = (script, dependencies = { 'left-pad': '^1.3.0' }) =>
  JSON.stringify({ scripts: { [script]: 'node seed.js' }, dependencies }, null, 2);
const retry = (times, note = 'failed') =>
  `export function retry(job) {\n  const attempts = ${times};\n  log('${note}');\n  return run(job, attempts);\n}\n`;
const FILES = {
  'package.json': manifest('db:seed'),
  'src/retry.ts': retry(3),
  'src/limits.ts': 'export const MAX_UPLOADS = 20;\n',
  'docs/release.md': '# Releasing\n\nTag, then publish.\n',
};
const ATTEMPTS = ['A job gets 3 attempts.', { anchors: ['src/retry.ts#retry'] }];

describe('the agent that outdates a memory', () => {
  it('is told once, with the change, and its revision or confirmation heals the memory', async () => {
    const { hear, save, editing, folder, agent, engine } = await setUpMoments(FILES);
    const id = await save(...ATTEMPTS);
    const standing = async () => (await engine.verify())[0].standing;
    await hear(START);
    writeFiles(folder, { 'src/retry.ts': retry(3, 'gave up') });
    assert.deepEqual([await hear(editing('src/retry.ts')), await standing()], ['', 'edited']);
    for (const [times, mending] of [
      [5, { text: 'A job gets 5 attempts.' }],
      [7, { confirm: true }],
    ]) {
      writeFiles(folder, { 'src/retry.ts': retry(times) });
      const text = await hear(editing('src/retry.ts'));
      assert.deepEqual(idsIn(text), [id]);
      assert.match(
        text,
        new RegExp(`has outdated.*revise tool.*"id": "${id}".*\\+.*attempts = ${times}`, 's'),
      );
      writeFiles(folder, { 'src/retry.ts': retry(times, 'again') });
      assert.equal(await hear(editing('src/retry.ts')), '');
      await agent.revise({ id, ...mending });
      assert.equal(await standing(), 'holds');
      assert.equal(await hear(running('npm test')), '');
    }
  });

  it('is told of what its commands do to scripts, values, dependencies and files', async () => {
    const { hear, save, folder, agent, engine } = await setUpMoments(FILES);
    await hear(START);
    const write = (files) => () => writeFiles(folder, files);
    for (const [text, change, evidence, mending] of [
      [
        'Fill the database with `npm run db:seed`.',
        write({ 'package.json': manifest('db:fill') }),
        /db:seed.*should read: .*`npm run db:fill`/s,
        { text: 'Fill the database with `npm run db:fill`.' },
      ],
      [
        '`MAX_UPLOADS` is 20.',
        write({ 'src/limits.ts': 'export const MAX_UPLOADS = 50;\n' }),
        /is `50` in src\/limits.ts, not 20/,
        { text: '`MAX_UPLOADS` is 50.' },
      ],
      [
        'We pad with the `left-pad` package.',
        write({ 'package.json': manifest('db:fill', {}) }),
        /left-pad.* is gone/,
        { confirm: true },
      ],
      [
        'The release steps are in docs/release.md.',
        () => git(folder, 'mv', 'docs/release.md', 'docs/shipping.md'),
        /docs\/shipping\.md/,
        { text: 'The release steps are in docs/shipping.md.' },
      ],
    ]) {
      const id = await save(text);
      change();
      const told = await hear(running('./migrate'));
      assert.deepEqual(idsIn(told), [id], text);
      assert.match(told, evidence);
      assert.equal(await hear(running('ls')), '');
      await agent.revise({ id, ...mending });
    }
    assert.deepEqual(
      (await engine.verify()).filter(({ standing }) => standing === 'outdated'),
      [],
    );
  });

  it('is not told of code that only moved, but of what then happens to it there', async () => {
    const { hear, save, reading, folder, agent, engine } = await setUpMoments(FILES);
    const id = await save(...ATTEMPTS);
    await hear(START);
    git(folder, 'mv', 'src/retry.ts', 'src/jobs.ts');
    assert.deepEqual(idsIn(await hear(reading('src/jobs.ts'), { session: 'before any sweep' })), [id]);
    assert.equal(await hear(running('git mv src/retry.ts src/jobs.ts')), '');
    assert.deepEqual(idsIn(await hear(reading('src/jobs.ts'), { session: 'after it' })), [id]);
    rmSync(join(folder, 'src/jobs.ts'));
    assert.match(await hear(running('rm src/jobs.ts')), /is missing.*also give "anchors"/s);
    await agent.revise({ id, confirm: true, anchors: [] });
    assert.equal((await engine.verify())[0].standing, 'unchecked');
  });

  it('is not blamed for what was outdated at the start, between turns, or by another branch', async () => {
    const { hear, save, editing, folder } = await setUpMoments(FILES);
    await save(...ATTEMPTS);
    await save('`MAX_UPLOADS` is 20.');
    await save('Fill the database with `npm run db:seed`.');
    git(folder, 'switch', '-c', 'other');
    writeFiles(folder, { 'package.json': manifest('db:fill') });
    commitAll(folder);
    git(folder, 'switch', 'main');
    writeFiles(folder, { 'src/retry.ts': retry(5) });
    await hear(START);
    writeFiles(folder, { 'src/retry.ts': retry(5, 'gave up') });
    assert.equal(await hear(editing('src/retry.ts')), '');
    writeFiles(folder, { 'src/limits.ts': 'export const MAX_UPLOADS = 50;\n' });
    assert.equal(await hear(prompting('go on')), '');
    writeFiles(folder, { 'src/limits.ts': '// Per user.\nexport const MAX_UPLOADS = 50;\n' });
    assert.equal(await hear(running("sed -i '1i // Per user.' src/limits.ts")), '');
    git(folder, 'switch', 'other');
    assert.deepEqual([await hear(running('git switch other')), await hear(running('ls'))], ['', '']);
  });

  it('says that it cannot tell where no hook saw the file before, and points to a followed file', async () => {
    const { hear, engine, folder } = await setUpMoments({
      ...FILES,
      'AGENTS.md': '# Rules\n\n- Always fill the database with `npm run db:seed` before the tests.\n',
    });
    await engine.importFiles({ paths: [join(folder, 'AGENTS.md')] });
    writeFiles(folder, { 'package.json': manifest('db:fill') });
    assert.match(
      await hear(running('sed -i s/db:seed/db:fill/ package.json')),
      /perhaps since an earlier change.*follows AGENTS\.md: correct that file/s,
    );
  });
});
