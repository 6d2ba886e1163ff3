import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { teamPartsOf } from '../../../src/store/team/team-part';
import { board } from '../../../src/tools/board';
import { open, refuses, setUp } from '../../support/engine';
import { filesHolding } from '../../support/files';
import { hostsFor } from '../../support/hosts';
import { commitAll, git, scratchFolder, scratchRepository, writeFiles } from '../../support/scratch';

const TOKEN = `ghp_${'a1B2c3D4e5F6'.repeat(3)}`;

async function withChecks(commands, folder = scratchRepository({ 'a.txt': 'a', '.gitignore': 'build/\n' })) {
  const world = await setUp({}, folder);
  const { engine } = world;
  for (const [name, command] of Object.entries(commands))
    await engine.addCheck({ name, command, before: ['commit'] });
  return {
    ...world,
    run: async (more = {}) => (await engine.runChecks({ seen: await engine.checks(), ...more })).results,
    states: async (session = engine) => (await session.checks()).map(({ state }) => state).join(),
  };
}

describe('checks', () => {
  for (const [where, make] of Object.entries({
    'with git': scratchRepository,
    'without git': scratchFolder,
  })) {
    it(`go stale when the content of the tree changes, ${where}`, async () => {
      const folder = make({ 'a.txt': 'a', '.gitignore': 'build/\n' });
      const { run, states, engine, reopen } = await withChecks({ bad: 'exit 3', good: 'echo fine' }, folder);
      assert.equal(await states(), 'never,never');
      const [bad, good] = await run();
      assert.deepEqual(
        [bad.state, bad.run.exitCode, good.state, good.run.output],
        ['failed', 3, 'passed', 'fine'],
      );
      writeFiles(folder, { 'build/out': 'ignored', 'a.txt': 'a' });
      assert.equal(await states(await reopen()), 'failed,passed');
      writeFiles(folder, { 'a.txt': 'b', 'new é.txt': '' });
      assert.equal(await states(), 'stale,stale');
      assert.deepEqual((await engine.checks())[1].changed.files, ['a.txt', 'new é.txt']);
      writeFiles(folder, { 'a.txt': 'a' });
      rmSync(join(folder, 'new é.txt'));
      assert.equal(await states(), 'failed,passed');
      rmSync(join(folder, 'a.txt'));
      assert.equal(await states(), 'stale,stale');
    });

    it(`are not made stale by what they write, ${where}`, async () => {
      const { run, states, folder } = await withChecks(
        { a: 'echo x >> a.log', b: 'echo x >> b.log' },
        make({ 'a.txt': 'a' }),
      );
      for (const _ of [1, 2]) {
        await run();
        assert.equal(await states(), 'passed,passed');
      }
      writeFiles(folder, { 'b.log': 'edited' });
      assert.equal(await states(), 'stale,stale');
    });
  }

  it('outlast a commit, and have their own runs in each worktree', async () => {
    const { run, states, folder, home } = await withChecks({ test: 'exit 0' });
    writeFiles(folder, { 'a.txt': 'b', 'b.txt': 'b' });
    await run();
    commitAll(folder);
    assert.equal(await states(), 'passed');
    const other = join(scratchFolder(), 'other');
    git(folder, 'worktree', 'add', other);
    assert.equal(await states(await open({ home, folder: other })), 'never');
  });

  it('do not vouch for a tracked file that changed meanwhile, unless they are said to write it', async () => {
    const { run, engine } = await withChecks({ format: 'echo x >> a.txt' });
    assert.deepEqual((await run())[0].changed, { files: ['a.txt'], total: 1, isDuringRun: true });
    await engine.addCheck({
      name: 'format',
      command: 'echo x >> a.txt',
      before: ['push'],
      writes: ['*.txt'],
    });
    assert.equal((await run())[0].state, 'passed');
    await engine.addCheck({ name: 'format', command: 'exit 0', before: ['push'] });
    assert.equal((await engine.checks())[0].state, 'never');
  });

  it('keep only the end of the output, without secrets or colours, and a purge drops that', async () => {
    const folder = scratchFolder({
      log: `${'noise\n'.repeat(100_000)}\u001b[31mfailed\u001b[0m with ${TOKEN}\n`,
    });
    const { run, home, engine } = await withChecks({ test: 'cat log' }, folder);
    const [{ run: last }] = await run();
    assert.match(last.output, /^(noise\n){59}failed with \[redacted\]$/);
    assert.deepEqual(filesHolding(home, TOKEN), []);
    await engine.purge({ ids: [(await engine.remember({ text: 'It failed with noise' })).id] });
    assert.deepEqual(filesHolding(home, 'noise'), []);
    assert.equal((await engine.checks())[0].state, 'passed');
  });

  it('end with all that they started, when cancelled or at their time limit', async function () {
    if (process.platform === 'win32') this.skip();
    const command = 'sleep 600 & echo $!; wait';
    const { run, engine, states } = await withChecks({ slow: command });
    const stopping = new AbortController();
    let pid: number;
    let second: Promise<void>;
    const onOutput = (text) => {
      pid = Number(text);
      second = refuses(run(), 'refused', /already running/).finally(() => stopping.abort());
    };
    await run({ signal: stopping.signal, onOutput });
    await second;
    assert.equal(await states(), 'never');
    while (
      /^[^Z]/.test(
        spawnSync('ps', ['-o', 'stat=', '-p', String(pid)])
          .stdout.toString()
          .trim(),
      )
    )
      await sleep(20);

    await engine.addCheck({ name: 'slow', command, before: ['commit'], timeoutSeconds: 1 });
    const [{ state, run: last }] = await run();
    assert.deepEqual([state, last.mishap], ['failed', 'was stopped at its time limit of 1 s']);
  });

  it('are added and run only by a person, as they were shown', async () => {
    const { engine, agent, states } = await withChecks({ test: 'echo ran > ran' });
    const seen = await engine.checks();
    await refuses(
      agent.addCheck({ name: 'x', command: 'true', before: ['push'] }),
      'refused',
      /Only a person/,
    );
    await refuses(agent.runChecks({ seen }), 'refused', /Only a person/);
    await refuses(agent.removeCheck('test'), 'refused', /Only a person/);
    await engine.addCheck({ name: 'test', command: 'echo other > ran', before: ['push'] });
    await refuses(engine.runChecks({ seen }), 'refused', /has changed, so nothing was run/);
    assert.equal(await states(), 'never');
    for (const [input, message] of [
      [{ command: 'true\nrm x' }, /line break or an invisible/],
      [{ command: 'true \u202e x' }, /line break or an invisible/],
      [{ command: `deploy ${TOKEN}` }, /holds a secret/],
      [{ command: ' ' }, /is empty/],
      [{ name: '../x' }, /no name for a check/],
      [{ before: ['lunch'] }, /Choose from commit, push, submission, release/],
      [{ timeoutSeconds: 0 }, /from 1 to 86,400/],
    ]) {
      await refuses(
        engine.addCheck({ name: 'x', command: 'true', before: ['push'], ...input }),
        'invalid',
        message,
      );
    }
  });

  it("go to no team, and are only offered when they come with an import or another's journal", async () => {
    const theirs = await withChecks({ test: 'echo ran > ran' });
    const seen = await theirs.engine.checks();
    const entries = readFileSync(theirs.journal, 'utf8')
      .trim()
      .split('\n')
      .flatMap((line) => JSON.parse(line).data.entry ?? []);
    assert.deepEqual([entries.length, teamPartsOf(entries)], [1, []]);

    const path = join(scratchFolder(), 'export.jsonl');
    await theirs.engine.exportTo({ path, format: 'jsonl' });
    const [importer, copier] = [await setUp(), await setUp()];
    await importer.engine.importFiles({ paths: [path] });
    copyFileSync(theirs.journal, copier.journal);
    for (const { engine, agent, folder } of [importer, copier]) {
      assert.deepEqual(await engine.checks(), []);
      await refuses(engine.runChecks({ seen }), 'not-found', /no check "test"/);
      assert.doesNotMatch((await agent.contextPack()).text, /echo ran/);
      assert.deepEqual(
        (await engine.checkOffers()).map(({ from }) => from),
        ['history from elsewhere'],
      );
      assert.ok(!existsSync(join(folder, 'ran')));
    }
  });

  it('come back with their run when their removal is undone', async () => {
    const { engine, run, states } = await withChecks({ test: 'exit 0' });
    await run();
    await engine.removeCheck('Test');
    assert.equal(await states(), '');
    await engine.undo();
    assert.equal(await states(), 'passed');
  });

  it('carry a claim and a gate only while they have passed', async () => {
    const { engine, agent, run, folder } = await withChecks({ test: 'cat a.txt' });
    const messages = async () => (await engine.board()).findings.map(({ message }) => message);
    const support = () => engine.revise({ id: 'CLM-001', state: 'supported' });
    await engine.remember({ kind: 'claim', text: 'The parser is right' });
    assert.equal((await engine.supportWithCheck({ name: 'test', claim: 'clm-1' })).label, 'EVD-001');
    await refuses(support(), 'refused', /the check test has not been run here/);
    await run();
    await support();
    await engine.setPlans({ gate: 'CLM-001 holds and check:test passes.', gatePassed: true });
    assert.deepEqual(await messages(), []);

    rmSync(join(folder, 'a.txt'));
    assert.deepEqual(await messages(), [
      'EVD-001 is stale: the check test is stale. It carries CLM-001.',
      'The gate is marked as passed, but not met by CLM-001.',
      'The gate is marked as passed, but the check test is stale.',
    ]);
    await run();
    const brief = (await agent.contextPack()).text;
    assert.match(brief, /Checks that must pass:\nBefore commit \(check test\): cat a\.txt/);
    assert.match(brief, /Rests on EVD-001, but the check test failed/);
    assert.match(
      (await board.call(agent, {})).text,
      /- test \(failed, before commit\): cat a\.txt\n.*exit code 1.*\n {4}cat: /,
    );

    await engine.setPlans({ gate: 'check:tset passes' });
    assert.match((await messages()).at(-1), /cannot be met: the check tset has not been added here/);
  });

  it('are offered from manifests, however those were saved', async () => {
    const scripts = {
      dev: 'vite',
      test: 'vitest run',
      lint: 'eslint .',
      'lint:fix': 'eslint --fix',
      'test; rm x': '',
    };
    const { engine } = await setUp({
      'package.json': `\ufeff${JSON.stringify({ scripts })}`,
      'pnpm-lock.yaml': '',
      Makefile: Buffer.from('# Tâches\r\npaper: main.tex\r\n\tlatexmk\r\nclean:\r\n\trm *.aux\r\n', 'latin1'),
      'pyproject.toml': '# mypy is slow\n[tool.ruff]\n',
      'uv.lock': '',
      'Cargo.toml': '[package',
      'go.mod': 'module x',
    });
    await engine.addCheck({ name: 'vet', command: 'go vet ./...', before: ['commit'] });
    assert.deepEqual(
      (await engine.checkOffers()).map(({ name, command, before }) => `${before} ${name}: ${command}`),
      [
        ...['commit lint: pnpm run lint', 'push test: pnpm test', 'submission paper: make paper'],
        ...['commit ruff: uv run ruff check .', 'commit clippy: cargo clippy -- -D warnings'],
        ...[
          'commit fmt-check: cargo fmt --check',
          'push cargo-test: cargo test',
          'push go-test: go test ./...',
        ],
      ],
    );
  });

  it('run on the command line only with consent, and fail it unless they pass', async () => {
    const { folder, home } = await withChecks({ good: 'exit 0' });
    const { run, json } = hostsFor(folder, home);
    assert.equal(
      json('checks', 'add', 'bad', '--run', 'exit 1', '--before', 'push').results[0].state,
      'never',
    );
    const unasked = run(['checks', 'run']);
    assert.equal(unasked.status, 2);
    assert.match(unasked.stderr, /good: exit 0\nbad: exit 1\n.*Add --yes/);
    const { status, stdout } = run(['checks', 'run', '--yes', '--json']);
    assert.deepEqual(
      [status, JSON.parse(stdout).results.map(({ state }) => state)],
      [1, ['passed', 'failed']],
    );
    assert.equal(run(['checks', '--before', 'commit', '--check']).status, 0);
    const stray = run(['checks', 'run', 'bad', '--before', 'commit', '--yes']);
    assert.equal(stray.status, 2);
    assert.match(stray.stderr, /The check bad runs before push/);
    assert.match(run(['checks', 'rn']).stderr, /unknown command "rn"\. Choose from list, add, run/);
    assert.match(run(['projects', 'splt']).stderr, /unknown command "splt"/);
  });
});
