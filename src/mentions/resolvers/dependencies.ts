import { isAccessory, plainName, requirementsOf } from '../manifests/dependencies';
import { UNREADABLE } from '../manifests/parse';
import { type Candidate, escaped, type Found, isInComment, type Lookup, type Resolver } from '../resolver';
import { isMainSource } from '../snapshots/file-kinds';
import type { Snapshot } from '../snapshots/snapshot';
import { followsExampleCue } from '../text/fragments';
import { isPackageManager, lookForManager, managersIn, rivalOf } from './package-managers';

const PACKAGE = /(?<![\w./@-])(?:@[\w-]+\/)?[A-Za-z][\w-]{1,50}(?:\.js)?(?![\w/(-]|\.\w)/g;
const TWO_WORDS = /(?<![\w./@-])(?=([A-Z]\w{1,20} [A-Z]\w{1,20})\b)/g;
const WHOLE_NAME = /^(?:@[\w-]+\/|[\w.-]+\.\w+\/[\w./-]+\/)?[A-Za-z][\w-]{1,50}$/;
const USED_BEFORE = /\b(?:us(?:e|es|ing)|via|built (?:on|with)|depends on|powered by)\s+(?:the\s+)?$/i;
const USED_AFTER = /^\s+(?:library|crate|package|module|gem|framework)\b/i;
/** Packages that are more often meant as the word. */
const WORDS = new Set(
  `async base build cache check click clone color colors config console core coverage debug docs errors events form format
  glob graph history http https icons image index json lint log logging markdown mcp mock net next notify npm open path pre-commit process
  prompts query regex request requests router schema server shell signal sqlite storage stream sync sys term test testing
  text time timeout toml tools tracing types typescript typing ui url util utils uuid version watch which yaml`.split(
    /\s+/,
  ),
);

/** Packages that a manifest asks for. */
export const dependencies: Resolver = {
  find(fragment) {
    const { type, text, index } = fragment;
    const named = (word: string, start: number): Candidate[] =>
      WORDS.has(word.toLowerCase()) ||
      fragment.isExample ||
      (type === 'prose' && followsExampleCue(text, start))
        ? []
        : [{ text: word, index: index + start, name: plainName(word) }];
    if (type === 'code' && WHOLE_NAME.test(text)) return named(text, 0);
    if (type !== 'prose') return managersIn(fragment);
    const words = [...text.matchAll(PACKAGE)].filter(
      ({ 0: word, index: start }) =>
        /[A-Z@-]|^pnpm$/.test(word) ||
        USED_BEFORE.test(text.slice(Math.max(0, start - 20), start)) ||
        USED_AFTER.test(text.slice(start + word.length, start + word.length + 12)),
    );
    return [...text.matchAll(TWO_WORDS), ...words].flatMap((match) =>
      named(match[1] ?? match[0], match.index),
    );
  },

  async look(mention, project, was) {
    const { name } = mention;
    if (isPackageManager(name)) return lookForManager(mention, project, was);
    const exact = (await requirementsOf(project, name)).find(({ isTool }) => !isTool);
    if (exact) return { files: [exact.path] };
    if (!was) return undefined;
    // A whole package that went took its dependencies along, and the text is seldom about those.
    if (!(await project.has(was.files[0] ?? '')) && was.files[0]?.includes('/'))
      return { files: [], isTrace: true };
    // Redis is still in use through ioredis.
    const relative = (await requirementsOf(project)).find(
      (one) => one.name === UNREADABLE || (plainName(one.name).includes(name) && !isAccessory(one.name)),
    );
    return relative ? { files: [relative.path], isTrace: true } : importOf(mention, project);
  },

  title: ({ text }) => `The dependency \`${text}\``,

  differ: rivalOf,
};

/** It may have come to be installed with another package. */
async function importOf({ text }: Lookup, project: Snapshot): Promise<Found | undefined> {
  const name = text.toLowerCase().replace(' ', '-');
  for (const form of new Set([name, name.replaceAll('-', '_')])) {
    // An import that is indented is commonly an attempt, for a package that may be absent.
    const imports = new RegExp(
      `(?:^(?:import|from|use) |\\b(?:from |require\\(|import\\()['"])${escaped(form)}\\b`,
    );
    for await (const { path, line } of project.linesWith(form, isMainSource)) {
      const isMain = !/(^|\/)scripts?\//.test(path);
      if (isMain && imports.test(line) && !isInComment(line, form)) return { files: [path], isTrace: true };
    }
  }
  return undefined;
}
