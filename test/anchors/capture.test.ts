import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { anchorCovers, formatAnchor } from '../../src/core/memory/anchor';
import { commitAll, git, scratchFolder, scratchRepository } from '../support/scratch';
import { project } from './project';

const CART = `import { tax } from './tax';

/** A cart. */
export class Cart {
  total() {
    const net = this.net();
    return net + tax(net);
  }
  size() { return 0; }
}
class Bag { size() { return 1; } }
`;
const FILES = {
  'src/cart.ts': CART,
  'app/[id]/page.tsx': 'export function Page() {}\n',
  'app/(shop)/a.ts': '',
  'pkg/__init__.py': '',
  'my docs/read me.md': '# Hello\n',
  Makefile: 'all:\n',
  'logo.png': Buffer.from([0, 1]),
};

describe('capturing an anchor', () => {
  const { root, tree, anchor, problem } = project(FILES);

  const SPECS = [
    ['src/cart.ts', 'file src/cart.ts'],
    ['.\\src\\cart.ts#total', 'symbol src/cart.ts#Cart.total'],
    ['src/cart.ts#Cart.total()', 'symbol src/cart.ts#Cart.total'],
    ['src/cart.ts:5-8', 'symbol src/cart.ts#Cart.total'],
    ['src/cart.ts:2-10', 'symbol src/cart.ts#Cart'],
    ['src/cart.ts:6-7', 'lines src/cart.ts:6-7'],
    ['src/cart.ts#L6-L7', 'lines src/cart.ts:6-7'],
    ['src/cart.ts:7:12', 'lines src/cart.ts:7'],
    ['src/cart.ts:9-99', 'lines src/cart.ts:9-11'],
    ['app/[id]/page.tsx', 'file app/[id]/page.tsx'],
    ['app/[id]/page.tsx#Page', 'symbol app/[id]/page.tsx#Page'],
    ['src/', 'glob src/**'],
    ['.', 'glob **'],
    ['src\\**\\*.{ts,tsx}', 'glob src/**/*.{ts,tsx}'],
  ];
  for (const [spec, expected] of SPECS) {
    it(`reads ${spec}`, async () => {
      const captured = await anchor(spec);
      assert.equal(`${captured.type} ${formatAnchor(captured)}`, expected);
    });
  }

  const PROBLEMS = [
    ['cart.ts#total', /no file cart\.ts\. Nearest: src\/cart\.ts/],
    ['app/[id]/pag.tsx', /Nearest: app\/\[id\]\/page\.tsx/],
    ['src/cart.ts#totl', /no symbol totl\. Nearest: Cart\.total/],
    ['src/cart.ts#size', /ambiguous.*Cart\.size, Bag\.size/],
    ['src/cart.ts:12', /lines 1 to 11/],
    ['src/cart.ts:7-6', /first line first/],
    ['src/cart.ts:2', /blank/],
    ['logo.png:1', /binary/],
    ['src/*.ts#total', /cannot have lines or a symbol/],
    ['*a*a*a*a*a*a*a*b', /too complex/],
    [' ', /needs a path/],
    ['../other.ts', /outside the project/],
    ['{..,src}/*', /outside the project/],
    ['C:\\elsewhere\\a.ts', /outside the project/],
  ];
  for (const [spec, message] of PROBLEMS) {
    it(`explains ${spec}`, async () => assert.match(await problem(spec), message));
  }

  it('takes absolute paths, also when the root is reached through a link', async () => {
    const link = join(scratchFolder(), 'link');
    symlinkSync(root, link, 'junction');
    for (const opened of [project({}, link), project({}, root)]) {
      for (const base of [root, link]) {
        assert.equal((await opened.anchor(join(base, 'src/cart.ts#Cart'))).path, 'src/cart.ts');
        assert.equal(opened.tree.relativePath(join(base, 'gone/a.ts')), 'gone/a.ts');
      }
    }
    assert.deepEqual(
      ['src\\', root, '../x'].map((path) => tree.relativePath(path)),
      ['src', '.', undefined],
    );
  });

  it('finds the paths that a text names', async () => {
    const MENTIONS = [
      ['See (src/cart.ts), e.g. for and/or.', ['src/cart.ts']],
      [
        'In src/cart.ts: `src/cart.ts#total()` and **src/cart.ts:6-7**.',
        ['src/cart.ts#Cart.total', 'src/cart.ts:6-7'],
      ],
      ['src/cart.ts#gone and src/cart.ts:400', ['src/cart.ts']],
      [
        '[page](app/[id]/page.tsx), app/(shop)/a.ts; _pkg/__init__.py_',
        ['app/[id]/page.tsx', 'app/(shop)/a.ts', 'pkg/__init__.py'],
      ],
      [
        'Run `cat src\\cart.ts`, read "my docs/read me.md" and the Makefile.',
        ['src/cart.ts', 'my docs/read me.md', 'Makefile'],
      ],
      ["src/cart.ts's total", ['src/cart.ts']],
      ['Nothing in src/ or src/gone.ts or https://example.invalid/src/cart.ts', []],
      ...['a', '.', 'a/', '`', '(', '" ', 'a.b '].map((unit) => [unit.repeat(100_000 / unit.length), []]),
    ];
    for (const [text, specs] of MENTIONS)
      assert.deepEqual(await tree.pathsNamedIn(text), specs, text.slice(0, 80));
  });
});

describe('staying inside the project', () => {
  it('refuses links that lead out, at capture and later', async () => {
    const outside = scratchFolder({ 'a.ts': CART });
    const { root, tree, anchor, problem, remove, verdict } = project({ 'lib/a.ts': CART });
    const cart = await anchor('lib/a.ts#Cart');
    remove('lib');
    symlinkSync(outside, join(root, 'lib'), 'junction');
    for (const spec of ['lib/a.ts', 'lib/a.ts#Cart', 'lib', 'lib/*.ts'])
      assert.match(await problem(spec), /outside/);
    assert.deepEqual(await tree.pathsNamedIn('lib/a.ts'), []);
    for (const path of [
      'lib/a.ts',
      join(outside, 'a.ts'),
      join('..', outside.split(/[\\/]/).at(-1), 'a.ts'),
    ]) {
      assert.equal(await verdict({ ...cart, path }), 'missing');
      assert.equal((await tree.compare({ ...cart, path })).after, undefined);
    }
  });

  it('keeps secrets out of anchors and comparisons', async () => {
    const token = `ghp_${randomBytes(18).toString('hex')}`;
    const keyLine = randomBytes(48).toString('base64');
    const key = ['-----BEGIN', 'PRIVATE KEY-----'].join(' ');
    const { tree, anchor } = project({
      'a.ts': `const client = connect('${token}');\n`,
      'notes.txt': `${key}\n${keyLine}\n${keyLine}\n${key.replace('BEGIN', 'END')}\n`,
      '.env.local': 'DOOR=sesame\n',
    });
    for (const spec of ['a.ts', 'a.ts#client', 'notes.txt', 'notes.txt:2', '.env.local', '.env.local:1']) {
      const captured = await anchor(spec);
      const shown = JSON.stringify([captured, await tree.compare(captured)]);
      for (const secret of [token.slice(4, 20), keyLine.slice(0, 16), 'sesame'])
        assert.ok(!shown.includes(secret), spec);
    }
  });

  it('caps an excerpt', async () => {
    const { excerpt } = await project({ 'a.txt': 'line\n'.repeat(5000) }).anchor('a.txt');
    assert.equal(excerpt, `${'line\n'.repeat(80)}…`);
  });
});

describe('files changed since a ref', () => {
  it('lists all that the branch touched, and nothing that the other did', async () => {
    const names = ['kept', 'renamed', 'deleted', 'edited', 'theirs'];
    const root = scratchRepository({
      ...Object.fromEntries(names.map((name) => [`p/${name}`, name])),
      top: '',
    });
    const { write, rename, remove } = project({}, root);
    git(root, 'branch', 'work');
    write({ 'p/theirs': 'new' });
    commitAll(root);
    git(root, 'switch', 'work');
    rename('p/renamed', 'p/größer');
    commitAll(root);
    remove('p/deleted');
    write({ 'p/edited': 'new', 'p/un tracked': '', 'p/kept': 'kept', top: 'new' });
    const { tree } = project({}, join(root, 'p'));
    assert.deepEqual(await tree.filesChangedSince('main'), [
      'deleted',
      'edited',
      'größer',
      'renamed',
      'un tracked',
    ]);
  });

  it('explains an unknown ref, and a folder without git', async () => {
    const { tree } = project({}, scratchRepository());
    for (const ref of ['nope', '--all', '', 'a\0'])
      await assert.rejects(tree.filesChangedSince(ref), { code: 'not-found' });
    await assert.rejects(project({}).tree.filesChangedSince('main'), /needs git and a repository/);
  });

  it('runs no filter that the repository configures', async () => {
    const { root, tree, write } = project(
      {},
      scratchRepository({ a: 'one', '.gitattributes': 'a filter=mark\n' }),
    );
    git(root, 'config', 'filter.mark.clean', 'touch .git/ran; cat');
    git(root, 'config', 'filter.mark.required', 'true');
    write({ a: 'two' });
    assert.deepEqual(await tree.filesChangedSince('HEAD'), ['a']);
    assert.equal(existsSync(join(root, '.git/ran')), false);
  });
});

describe('anchorCovers', () => {
  const CASES = [
    ['symbol', 'src/a.ts', ['src/a.ts', 'src', 'src/', '.'], ['src/a', 'sr', 'src/b.ts']],
    ['file', 'app/[id].ts', ['app/[id].ts'], ['app/i.ts']],
    [
      'glob',
      'src/**/*.ts',
      ['src/a.ts', 'src/.x/a.ts', 'src', 'src/deep'],
      ['src/a.md', 'src/Makefile', 'lib', 'a.ts'],
    ],
    ['glob', 'packages/*/src/**', ['packages/a', 'packages/a/src/b.c'], ['packages/a/test']],
    ['glob', '*.sql', ['a.sql', 'db/a.sql'], ['db/a.ts']],
    ['glob', 'app/(shop)/**', ['app/(shop)/a.ts', 'app'], ['app/other/a.ts']],
  ];
  for (const [type, path, covered, others] of CASES) {
    it(`${type} ${path}`, () => {
      assert.deepEqual(
        [...covered, ...others].filter((target) => anchorCovers({ type, path }, target)),
        covered,
      );
    });
  }
});
