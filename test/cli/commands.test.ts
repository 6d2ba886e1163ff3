import assert from 'node:assert/strict';
import { join } from 'node:path';
import { hostsFor } from '../support/hosts';
import { scratchFolder, scratchRepository, writeFiles } from '../support/scratch';

describe('the command line', () => {
  it('remembers, recalls, revises, archives and restores', () => {
    const { json, run } = hostsFor();
    const { id, outcome } = json(
      'remember',
      'Releases are cut on Tuesdays',
      '--kind',
      'convention',
      '--tag',
      'a,b',
    );
    assert.equal(outcome, 'created');
    assert.deepEqual(json('reindex'), { embedded: 1 });
    const [hit] = json('recall', 'which weekday do we ship a new version?').results;
    assert.deepEqual(
      [hit.id, hit.kind, hit.freshness, hit.trust, hit.tags],
      [id, 'convention', 'unanchored', 0.9, ['a', 'b']],
    );
    json('revise', id, 'Releases are cut on Mondays', '--tag', '');
    json('archive', id);
    assert.deepEqual(json('list'), { results: [] });
    const [archived] = json('list', '--all').results;
    assert.deepEqual([archived.title, archived.status, archived.tags], [null, 'archived', []]);
    json('restore', id);
    assert.match(
      run(['show', id]).stdout,
      /Mondays[\s\S]*it said "Releases are cut on Tuesdays"[\s\S]*restored/,
    );
  });

  it('takes --project from anywhere, and an anchor from the current folder', () => {
    const folder = scratchRepository({ 'src/a.txt': 'a' });
    const { run } = hostsFor(folder);
    run(['remember', 'Here', '--anchor', 'a.txt'], { cwd: join(folder, 'src') });
    const { stdout } = run(['list', '--project', folder, '--json'], { cwd: scratchFolder() });
    assert.deepEqual(JSON.parse(stdout).results[0].anchors, ['src/a.txt']);
  });

  it('reads text from a pipe as shells write it', () => {
    const { run, json } = hostsFor();
    run(['remember', '-'], { input: Buffer.from('\ufeffGrüße\r\nzwei\r\n', 'utf16le') });
    run(['remember', '-'], { input: '\ufeffGrüße\nzwei' });
    assert.deepEqual(
      json('list').results.map(({ text }) => text),
      ['Grüße\nzwei'],
    );
    assert.match(
      run(['remember', '-'], { input: Buffer.from('Grüße', 'latin1') }).stderr,
      /Convert it to UTF-8/,
    );
  });

  it('fails verify --check only once code has drifted', () => {
    const { run, json, folder } = hostsFor(scratchFolder({ 'a.txt': 'one' }));
    const { id } = json('remember', 'It says one', '--anchor', 'a.txt');
    assert.equal(run(['verify', '--check']).status, 0);
    writeFiles(folder, { 'a.txt': 'two' });
    assert.deepEqual([run(['verify']).status, run(['verify', '--check']).status], [0, 1]);
    assert.deepEqual(
      json('verify').results.map((memory) => [memory.id, memory.freshness]),
      [[id, 'changed']],
    );
  });

  it('exits 2 for wrong usage and 1 for a failure, with one JSON object either way', () => {
    const { run } = hostsFor();
    const cases = [
      [['remember', 'x', '--kind', 'rumour'], 2, /fact, decision/],
      [['remember', ''], 2, /empty/],
      [['recal', 'x'], 2, /Did you mean recall/],
      [['show', 'm-00000000'], 1, /No memory has the id/],
    ];
    for (const [args, exitCode, message] of cases) {
      const { status, stdout, stderr } = run([...args, '--json']);
      assert.equal(status, exitCode);
      assert.match(stderr, message);
      assert.match(JSON.parse(stdout).error.message, message);
    }
    assert.equal(run(['--help']).status, 0);
  });

  it("prints long output whole, and none of a memory's terminal escapes", () => {
    const { run, json } = hostsFor();
    const text = `\u001b]0;title\u0007 ${'long '.repeat(19_000)}end`;
    const { id } = JSON.parse(run(['remember', '-', '--json'], { input: text }).stdout);
    assert.equal(json('show', id).text, text);
    for (const args of [['list'], ['show', id]]) assert.ok(!run(args).stdout.includes('\u001b'));
  });
});
