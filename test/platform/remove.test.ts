import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isInUse } from '../../src/platform/in-use';
import { remove, removeIfEmpty } from '../../src/platform/remove';
import { scratchFolder } from '../support/scratch';

describe('removing', () => {
  it('removes files and whole folders whose paths are not ASCII', () => {
    const folder = join(scratchFolder(), 'Zoë Müller');
    mkdirSync(join(folder, '记忆'), { recursive: true });
    for (const name of ['é.txt', '记忆/a.txt']) writeFileSync(join(folder, name), 'text');
    remove(join(folder, 'é.txt'));
    assert.deepEqual(readdirSync(folder), ['记忆']);
    assert.equal(removeIfEmpty(folder), false);
    remove(folder, { recursive: true });
    assert.equal(existsSync(folder), false);
  });

  it('accepts a path that is gone already', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'file'), '');
    for (const name of ['absent', 'absent/below', 'file/below']) remove(join(folder, name));
  });

  it('removes a link, and not what it points to', () => {
    const [folder, target] = [scratchFolder(), scratchFolder()];
    writeFileSync(join(target, 'kept'), '');
    symlinkSync(target, join(folder, 'link'), 'junction');
    symlinkSync(join(target, 'absent'), join(folder, 'broken'), 'junction');
    for (const name of ['link', 'broken']) remove(join(folder, name), { recursive: true });
    assert.deepEqual([readdirSync(folder), readdirSync(target)], [[], ['kept']]);
  });

  it('fails with the path and the cause when it is still there', () => {
    const folder = scratchFolder();
    assert.throws(
      () => remove(folder),
      (error: Error) => error.message.startsWith(`Cannot remove ${folder}: it is a folder.`),
    );
  });

  it('reads "not permitted" as a file in use on Windows only', () => {
    assert.equal(isInUse({ code: 'EPERM' }, 'win32'), true);
    assert.equal(isInUse({ code: 'EPERM' }, 'linux'), false);
    assert.equal(isInUse({ code: 'EBUSY' }, 'linux'), true);
  });

  it('is done in one module only', () => {
    const source = join(__dirname, '../../src');
    const otherWay =
      /\b(rm|rmdir|unlink)Sync\b|\b(fs|promises)\.(rm|rmdir|unlink|delete)\b|\{[^}]*\b(rm|rmdir|unlink)\b[^}]*\} from '(node:)?fs/;
    const offenders = readdirSync(source, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.ts') && path !== join('platform', 'remove.ts'))
      .filter((path) => otherWay.test(readFileSync(join(source, path), 'utf8')));
    assert.deepEqual(offenders, [], 'Use `remove` from src/platform/remove.ts.');
  });
});
