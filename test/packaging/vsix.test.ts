import assert from 'node:assert/strict';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { contributes } from '../../package.json';
import { editorSetup } from '../extension/vscode/support/setup';
import { deadLinksIn, linksIn } from './links';

describe('the .vsix, as VS Code installed it', () => {
  let installed;
  const read = (path) => readFileSync(join(installed, path), 'utf8');
  const bundles = () => readdirSync(join(installed, 'dist')).filter((name) => /\.[cm]?js$/.test(name));

  before(() => {
    const { extensions } = editorSetup();
    installed = join(
      extensions,
      readdirSync(extensions).find((name) => name.startsWith('mooring.mooring-')),
    );
  });

  it('stays under 35 MB with the model in it', () => {
    assert.ok(statSync(editorSetup().vsix).size < 35e6);
    assert.ok(statSync(join(installed, 'dist/model/model_quantized.onnx')).size > 20e6);
  });

  it('holds the product and nothing else', () => {
    const allowed = /^(?:dist|media|package\.json|\.vsixmanifest|readme\.md|changelog\.md|license\.txt)$/i;
    assert.deepEqual(
      readdirSync(installed).filter((name) => !allowed.test(name)),
      [],
    );
  });

  it('has a page that needs no other file, and names commands that exist', () => {
    const page = read('readme.md');
    assert.deepEqual(linksIn(page), []);
    const titles = contributes.commands.map(({ title }) => title);
    const named = [...page.matchAll(/^\| (\w[\w ]*\w) +\|/gm)].map(([, title]) => title).slice(1);
    assert.ok(named.includes('Open Manual'));
    assert.deepEqual(
      named.filter((title) => !titles.includes(title)),
      [],
    );
  });

  it('holds the manual, with every page, heading and image that it links to', () => {
    const manual = join(installed, 'dist/manual');
    const pages = readdirSync(manual, { recursive: true }).filter((name) => name.endsWith('.md'));
    assert.ok(pages.includes(join('docs', 'search.md')));
    assert.deepEqual(
      pages.flatMap((page) => deadLinksIn(join(manual, page))),
      [],
    );
  });

  it('holds exactly the chunks that its entry points load', () => {
    const isChunk = (name) => /-[A-Z\d]{8}\.mjs$/.test(name);
    const reached = new Set(bundles().filter((name) => !isChunk(name)));
    for (const name of reached) {
      for (const [, chunk] of read(`dist/${name}`).matchAll(/"\.\/([\w.-]+-[A-Z\d]{8}\.mjs)"/g))
        reached.add(chunk);
    }
    assert.deepEqual([...reached].sort(), bundles().sort());
  });

  it('gives notice of every bundled package, the model and the compiled libraries', () => {
    const code = bundles()
      .map((name) => read(`dist/${name}`))
      .join('\n');
    // esbuild heads each module with its path.
    const packages = [...code.matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)].map(
      ([, name]) => name,
    );
    assert.ok(packages.includes('zod'));
    const notices = read('dist/THIRD-PARTY-NOTICES.txt');
    const works = new Set([...packages, 'all-MiniLM-L6-v2', 'onnxruntime-web', 'SQLite', 'Tree-sitter']);
    assert.deepEqual(
      [...works].filter((name) => !notices.includes(`=\n${name} `)),
      [],
    );
  });
});
