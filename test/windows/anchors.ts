import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { FACT, MONEY, project } from './support';

describe('anchors', () => {
  it('outlast other line ends, and notice a change', async () => {
    const { json, write } = project({ 'src/money.ts': MONEY });
    await json(['remember', FACT, '--anchor', 'src\\money.ts#toCents']);
    const freshness = async () => (await json(['verify'])).results[0].freshness;
    write('src/money.ts', MONEY.replaceAll('\r', ''));
    assert.equal(await freshness(), 'fresh');
    write('src/money.ts', MONEY.replace('round', 'floor'));
    assert.equal(await freshness(), 'changed');
  });

  it('follow a rename that changes only the case', async () => {
    const { json, hook, folder } = project({ 'Money.ts': MONEY });
    const { id } = await json(['remember', FACT, '--anchor', 'Money.ts#toCents']);
    // Wine needs a third name between.
    renameSync(join(folder, 'Money.ts'), join(folder, 'between'));
    renameSync(join(folder, 'between'), join(folder, 'money.ts'));
    assert.equal((await json(['list', '--path', 'money.ts'])).results[0]?.id, id);
    const tool_input = { file_path: join(folder, 'money.ts') };
    assert.match(
      await hook({ hook_event_name: 'PreToolUse', tool_name: 'Edit', tool_input }),
      new RegExp(id),
    );
  });

  it('are read from the current folder and from long paths, in any spelling', async () => {
    const { json, folder } = project({
      'src/notes.txt': 'inner',
      'notes.txt': 'outer',
      'src/money.ts': MONEY,
    });
    await json(['remember', 'The project is known.']);
    const anchors = [
      '.\\notes.txt',
      `\\\\?\\${folder}\\src\\money.ts#toCents`,
      `\\\\?\\${folder}\\src\\*.ts`,
    ];
    const { id } = await json(['remember', FACT, ...anchors.flatMap((anchor) => ['--anchor', anchor])], {
      cwd: join(folder, 'src').toLowerCase(),
    });
    const saved = (await json(['list'])).results.find((memory) => memory.id === id);
    assert.deepEqual(saved.anchors, ['src/notes.txt', 'src/money.ts#toCents', 'src/*.ts']);
  });
});
