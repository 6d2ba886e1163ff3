import { count, listSome } from '../text';
import type { Flaw } from './flaw';
import { LEAK_KINDS, type LeakedFile, type LeakKind, type Leaks } from './visibility';

const MOST_NAMED = 8;
const UNTRACK = 'Untrack each with git rm --cached, or accept it with mooring plan --allow GLOB.';
const REWRITE = 'or accept a file with mooring plan --allow PATH.';

/** Each follows "3 tracked files", and gives its remedy. */
const WORDS: Record<LeakKind, [what: string, remedy: string]> = {
  forbidden: ['that it forbids', 'Untrack each with git rm --cached, or change its forbidden globs.'],
  'agent-files': ["of agents' instructions, notes or settings", UNTRACK],
  'shared-memories': ['of memories from Mooring', UNTRACK],
  'raw-results': ['of raw results', UNTRACK],
  'plotting-scripts': ['of plotting code', UNTRACK],
  'home-paths': ['with a path into a home folder', `Make the paths relative, ${REWRITE}`],
  committers: ["with a committer's name or address", `Take those out, ${REWRITE}`],
};

export function describeLeakedFile({ path, line, words }: LeakedFile): string {
  return `${path}${line ? `:${line}` : ''}${words ? ` (${words})` : ''}`;
}

/** One finding for each sort of thing that a visible checkout gives away. */
export function leakFlaws({ visibility: { tier, of }, files, committers, isUnlisted }: Leaks): Flaw[] {
  const subject = `This ${tier} ${of}`;
  const flaws = LEAK_KINDS.flatMap((kind): Flaw[] => {
    const found = files[kind] ?? [];
    if (found.length === 0) return [];
    const [what, remedy] = WORDS[kind];
    const summary = `${subject} has ${count(found.length, 'tracked file')} ${what}`;
    const named = listSome(found.slice(0, MOST_NAMED).map(describeLeakedFile), found.length);
    return [{ ids: [], message: `${summary}: ${named}.`, remedy, summary, files: found }];
  });
  if (committers.length > 0) {
    flaws.push({
      ids: [],
      message: `${subject} has commits that name ${listSome(committers.slice(0, MOST_NAMED), committers.length)}.`,
      remedy:
        'Commit its files to an orphan branch as "Anonymous". If you hand them in without history, as git archive does, say so with mooring plan --allow .git.',
    });
  }
  if (isUnlisted) {
    flaws.push({
      ids: [],
      message: `${subject} was not audited in full, since its files could not all be listed.`,
      remedy: 'Make sure that it is a git repository in which git ls-files works, and audit again.',
    });
  }
  return flaws;
}
