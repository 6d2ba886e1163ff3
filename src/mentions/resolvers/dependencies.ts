import { escaped } from '../../core/text';
import { isAccessory, isOwnPackage, plainName, requirementsOf } from '../manifests/dependencies';
import { UNREADABLE } from '../manifests/parse';
import { type Found, isInComment, type Lookup, type Resolver } from '../resolver';
import { isMainSource } from '../snapshots/file-kinds';
import type { Snapshot } from '../snapshots/snapshot';
import { followsExampleCue } from '../text/fragments';
import { isPackageManager, lookForManager, managersIn, rivalOf } from './package-managers';

const PACKAGE =
  /(?<![\w./@-])(?:@[\w-]+\/|[\w-]{1,30}\.[a-z]{2,3}\/[\w./-]{1,80}\/)?[A-Za-z][\w-]{1,50}(?:\.js)?(?![\w/(-]|\.\w)/g;
const TWO_WORDS = /(?<![\w./@-])(?=([A-Z]\w{1,20} [A-Z]\w{1,20})\b)/g;
// Many packages are called like something else, so the sentence must be about what the project is made with.
const USED_BEFORE = /\b(?:us(?:e|es|ing)|via|built (?:on|with)|depends on|powered by)\s+(?:the\s+)?`?$/i;
const USED_AFTER = /^`?\s+(?:library|crate|package|gem|framework)\b/i;
const STACK_BEFORE =
  /\b(?:us(?:e|es|ing)|via|with|by|on|in|through|librar\w+|frameworks?|dependenc\w+|stack)\b|^[^`:]{1,40}[:|]/i;
const LISTED_AFTER = /^[`) ]{0,4}(?:for |is used|v?\d|- )/;
/** Packages that are more often meant as the word. */
const WORDS = new Set(
  `async base build cache canvas check click clone color colors config console core coverage debug docker docs errors events form format
  glob graph history http https icons image index json lint log logging markdown mcp mock net next notify npm open path pre-commit process
  prompts query regex request requests router schema server shell signal sqlite storage stream sync sys term test testing
  text time timeout toml tools tracing types typescript typing ui url util utils uuid version watch which yaml`.split(
    /\s+/,
  ),
);

/** Packages that a manifest asks for. */
export const dependencies: Resolver = {
  readsManifests: true,

  find(fragment) {
    const { type, text, index } = fragment;
    if (type !== 'sentence') return managersIn(fragment);
    const stack = STACK_BEFORE.exec(text);
    return [...text.matchAll(TWO_WORDS), ...text.matchAll(PACKAGE)].flatMap(
      ({ 0: one, 1: word = one, index: start }) => {
        const [before, after] = [
          text.slice(Math.max(0, start - 20), start),
          text.slice(start + word.length).slice(0, 20),
        ];
        const isName = /[A-Z@/-]|^pnpm$/.test(word) || (before.endsWith('`') && after.startsWith('`'));
        const isUsed = USED_BEFORE.test(before) || USED_AFTER.test(after);
        const isListed = isName && ((stack !== null && stack.index < start) || LISTED_AFTER.test(after));
        return (isUsed || isListed) && !WORDS.has(word.toLowerCase()) && !followsExampleCue(text, start)
          ? [{ text: word, index: index + start, name: plainName(word) }]
          : [];
      },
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
    if (await isOwnPackage(project, name)) return { files: [], isTrace: true };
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
