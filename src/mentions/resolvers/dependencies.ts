import { holdsRequirements, plainName, requirementsIn } from '../manifests/dependencies';
import { UNREADABLE } from '../manifests/parse';
import { escaped, type Found, isInComment, type Lookup, type Resolver } from '../resolver';
import { isAuxiliary, isSource } from '../snapshots/file-kinds';
import type { Snapshot } from '../snapshots/snapshot';

const PACKAGE = /(?<![\w./@-])(?:@[\w-]+\/)?[A-Za-z][\w-]{1,50}(?:\.js)?(?![\w/(-]|\.\w)/g;
const USED_BEFORE = /\b(?:us(?:e|es|ing)|via|built (?:on|with)|depends on|powered by)\s+(?:the\s+)?$/i;
const USED_AFTER = /^\s+(?:library|crate|package|module|gem|framework)\b/i;
/** Packages that are more often meant as the word. */
const WORDS = new Set(
  `async base build cache check click clone color colors config console core coverage debug docs errors events form format
  glob graph history http https icons image index json lint log logging markdown mcp mock net next notify open path process
  prompts query regex request requests router schema server shell signal sqlite storage stream sync sys term test testing
  text time timeout toml tools tracing types typing ui url util utils uuid version watch which yaml`.split(
    /\s+/,
  ),
);

/** Packages that a manifest asks for. */
export const dependencies: Resolver = {
  find({ type, text, index }) {
    if (type === 'code') {
      const isName = /^(?:@[\w-]+\/|[\w.-]+\.\w+\/[\w./-]+\/)?[A-Za-z][\w-]{1,50}$/.test(text);
      return isName && !WORDS.has(text.toLowerCase()) ? [{ text, index, name: plainName(text) }] : [];
    }
    if (type !== 'prose') return [];
    return [...text.matchAll(PACKAGE)].flatMap(({ 0: word, index: start }) => {
      const isName =
        /[A-Z@-]/.test(word) ||
        USED_BEFORE.test(text.slice(Math.max(0, start - 20), start)) ||
        USED_AFTER.test(text.slice(start + word.length, start + word.length + 12));
      return isName && !WORDS.has(word.toLowerCase())
        ? [{ text: word, index: index + start, name: plainName(word) }]
        : [];
    });
  },

  async look(mention, project, was) {
    const { name } = mention;
    const all = await project.parsed(holdsRequirements, requirementsIn);
    const exact = all.find((one) => one.name === name && !one.isTool && !isAuxiliary(one.path));
    if (exact) return { files: [exact.path] };
    if (!was) return undefined;
    // Redis is still in use through ioredis, and Tailwind under another package's name.
    const relative = all.find(
      (one) => one.name === UNREADABLE || one.name.includes(name.replace(/^@.*\//, '')),
    );
    return relative ? { files: [relative.path], isTrace: true } : importOf(mention, project);
  },

  title: ({ text }) => `The dependency \`${text}\``,
};

/** It may have come to be installed with another package. */
async function importOf({ name }: Lookup, project: Snapshot): Promise<Found | undefined> {
  for (const form of new Set([name, name.replaceAll('-', '_')])) {
    // An import that is indented is commonly an attempt, for a package that may be absent.
    const imports = new RegExp(
      `(?:^(?:import|from|use) |\\b(?:from |require\\(|import\\()['"])${escaped(form)}\\b`,
    );
    for await (const { path, line } of project.linesWith(form, isSource)) {
      const isMain = !isAuxiliary(path) && !/(^|\/)scripts?\//.test(path);
      if (isMain && imports.test(line) && !isInComment(line, form)) return { files: [path], isTrace: true };
    }
  }
  return undefined;
}
