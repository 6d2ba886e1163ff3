import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { filesInCommand } from '../../src/clients/hooks/shell';
import { scratchFolder } from '../support/scratch';

const COMMANDS: [line: string, read: string[], edited?: string[]][] = [
  ['cat a.ts src/b.ts missing.ts', ['a.ts', 'src/b.ts']],
  ["sed -n '1,200p' a.ts; head -n 20 src/b.ts", ['a.ts', 'src/b.ts']],
  ['nl -ba a.ts | sed -n "10,20p"', ['a.ts']],
  ['cd src && LANG=C /bin/cat b.ts 2>/dev/null', ['src/b.ts']],
  ['(cd src; tail b.ts) 2>&1', ['src/b.ts']],
  ['cat "my notes.md"', ['my notes.md']],
  ['cat my\\ notes.md \\\n  a.ts', ['my notes.md', 'a.ts']],
  ['Get-Content -Path a.ts', ['a.ts']],
  ['rg -n "x|y" a.ts src', ['a.ts']],
  ['wc -l a.ts && git add a.ts', []],
  ['echo "cat a.ts; cat a.ts"', []],
  ["sed -i.bak 's/a/b/' a.ts", [], ['a.ts']],
  ['echo x | tee -a a.ts', [], ['a.ts']],
  ['cat src/b.ts >> a.ts', [], ['a.ts']],
  ["cat > a.ts <<'END'\ncat src/b.ts\nit's\nEND\ncat 'my notes.md'", ['my notes.md'], ['a.ts']],
];

describe('the files in a shell command', () => {
  const folder = scratchFolder({ 'a.ts': '', 'src/b.ts': '', 'my notes.md': '' });
  const inFolder = (paths) => paths.map((path) => join(folder, path));

  it('are those that it shows or writes', () => {
    for (const [line, read, edited = []] of COMMANDS)
      assert.deepEqual(
        filesInCommand(line, folder),
        { read: inFolder(read), edited: inFolder(edited) },
        line,
      );
  });

  it('are found from the folder in which it ended, too', () => {
    assert.deepEqual(filesInCommand('cd src && cat b.ts', join(folder, 'src')).read, inFolder(['src/b.ts']));
  });

  it('are none in any other text', () => {
    const pieces = fc.constantFrom(
      'cat ',
      'cd ',
      '"',
      "'",
      '\\',
      '<<',
      'E',
      '\n',
      '>',
      '\0',
      '(',
      'x'.repeat(5_000),
    );
    fc.assert(
      fc.property(fc.array(pieces, { maxLength: 30 }), (line) => {
        assert.deepEqual(filesInCommand(line.join(''), folder), { read: [], edited: [] });
      }),
      { seed: 1 },
    );
  });
});
