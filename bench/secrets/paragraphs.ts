import { execFileSync } from 'node:child_process';
import { existsSync, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { seeded } from './values';

const SOURCE_OR_DOCS =
  /\.(?:mdx?|mdc|rst|txt|[cm]?[jt]sx?|py|go|rs|rb|java|kt|swift|c|h|cs|php|sh|sql|ya?ml|toml|vue|svelte)$/;
const GENERATED = /(?:^|\/)(?:vendor|node_modules|dist)\/|[.-]lock\.|\.min\./;
const MOST_BYTES = 200_000;
const FILES_PER_CLONE = 300;

export interface Paragraph {
  /** The clone and the file. */
  place: string;
  text: string;
}

/** What stands between blank lines, in a seeded sample of each clone's source, tests, settings and documentation. */
export function* paragraphsIn(folder: string): Generator<Paragraph> {
  for (const clone of readdirSync(folder).sort()) {
    for (const path of sampleOfFiles(join(folder, clone))) {
      const paragraphs = readFileSync(join(folder, clone, path), 'utf8').split(/\r?\n[ \t]*\r?\n/);
      for (const text of paragraphs) if (text.trim()) yield { place: `${clone}/${path}`, text };
    }
  }
}

function sampleOfFiles(clone: string): string[] {
  if (!existsSync(join(clone, '.git'))) return [];
  const random = seeded(1);
  return execFileSync('git', ['ls-files', '-z'], { cwd: clone, encoding: 'utf8', maxBuffer: 2 ** 28 })
    .split('\0')
    .filter((path) => SOURCE_OR_DOCS.test(path) && !GENERATED.test(path))
    .map((path) => ({ path, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, FILES_PER_CLONE)
    .map(({ path }) => path)
    .filter((path) => {
      const entry = lstatSync(join(clone, path), { throwIfNoEntry: false });
      return entry?.isFile() && entry.size <= MOST_BYTES;
    });
}
