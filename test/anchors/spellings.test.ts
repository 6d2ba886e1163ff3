import assert from 'node:assert/strict';
import { renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fromCurrentFolder } from '../../src/cli/input';
import { withoutDevicePrefix } from '../../src/platform/real-path';
import { open, textsIn } from '../support/engine';
import { pretendCaseDoesNotCount, pretendRamDisk } from '../support/file-system';
import { scratchFolder } from '../support/scratch';
import { project } from './project';

const MONEY = 'export function toCents(price) {\n  return Math.round(price * 100);\n}\n';
const FACT = 'Prices are whole cents.';

describe('other spellings of a path', () => {
  for (const [from, to, path] of [
    ['Src/Money.ts', 'Src/money.ts', 'Src/money.ts'],
    ['Src', 'src', 'src/Money.ts'],
  ]) {
    it(`finds the memories after ${from} becomes ${to}`, async () => {
      pretendCaseDoesNotCount();
      const [folder, home] = [scratchFolder({ 'Src/Money.ts': MONEY }), scratchFolder()];
      await (await open({ folder, home })).remember({ text: FACT, anchors: ['Src/Money.ts#toCents'] });
      renameSync(join(folder, from), join(folder, to));
      for (const asked of [path, to, from])
        assert.deepEqual(await textsIn(await open({ folder, home }), { path: asked }), [FACT], asked);
    });
  }

  it('gives the new name of a file that it has read before, edited or not', async () => {
    pretendCaseDoesNotCount();
    const { anchor, verdict, rename, write } = project({ 'Money.ts': MONEY });
    const captured = await anchor('Money.ts#toCents');
    assert.equal(await verdict(captured), 'fresh Money.ts#toCents');
    rename('Money.ts', 'money.ts');
    assert.equal(await verdict(captured), 'moved money.ts#toCents');
    write({ 'money.ts': MONEY.replace('round', 'floor') });
    assert.equal(await verdict(captured), 'changed money.ts#toCents');
  });

  it('reads a path from the current folder, however that is spelled', () => {
    pretendCaseDoesNotCount();
    const root = scratchFolder({ 'package.json': '{}', 'src/package.json': '{}' });
    const link = join(scratchFolder(), 'link');
    symlinkSync(root, link, 'junction');
    for (const folder of [join(root, 'SRC'), join(link, 'src')])
      assert.equal(fromCurrentFolder('.\\package.json', root, folder), join('src', 'package.json'));
  });

  it("drops Windows' prefixes, and nothing else", () => {
    for (const [path, plain = path] of [
      ['\\\\?\\C:\\a\\b.ts', 'C:\\a\\b.ts'],
      ['//./c:/a', 'c:/a'],
      ['/c:/a', 'c:/a'],
      ['\\\\?\\UNC\\host\\share', '\\\\host\\share'],
      ['\\\\.\\pipe\\a'],
      ['/c/a'],
    ])
      assert.equal(withoutDevicePrefix(path), plain);
  });

  it('works on a RAM disk', async () => {
    pretendRamDisk();
    const engine = await open({ folder: scratchFolder({ 'money.ts': MONEY }) });
    await engine.remember({ text: FACT, anchors: ['money.ts#toCents'] });
    assert.deepEqual(await textsIn(engine, { path: 'money.ts' }), [FACT]);
  });
});
