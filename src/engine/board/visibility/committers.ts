import type { Committer } from '../../../core/board/committer-names';
import { runGit } from '../../../platform/git';
import type { OpenProject } from '../../context';

export interface Committers {
  /** Of the commits that lead to what is checked out. */
  here: Committer[];
  /** Of all branches, and whoever commits next. An anonymous branch has no history that names its authors. */
  anywhere: Committer[];
}

const MOST_COMMITS = 50_000;
const PEOPLE = '--format=%an <%ae>%n%cn <%ce>%n%(trailers:key=Co-authored-by,valueonly)';

const latest = new WeakMap<OpenProject, { tips: string; committers: Committers }>();

/** The same object for as long as no branch moves. */
export async function committersOf(project: OpenProject): Promise<Committers> {
  const git = async (...args: string[]): Promise<string> => (await runGit(project.checkout.root, args)) ?? '';
  const [heads, name, email] = await Promise.all([
    git('show-ref', '--head'),
    git('config', 'user.name'),
    git('config', 'user.email'),
  ]);
  const user = `${name.trim()} <${email.trim()}>`;
  const known = latest.get(project);
  if (known?.tips === heads + user) return known.committers;
  // A repository's configuration can name any program to check signatures with.
  const log = (...range: string[]): Promise<string> =>
    git(
      'log',
      '--no-show-signature',
      '--encoding=UTF-8',
      `--max-count=${MOST_COMMITS}`,
      PEOPLE,
      ...range,
      '--',
    );
  const [here, elsewhere] = await Promise.all([log('HEAD'), log('--all', '--not', 'HEAD')]);
  const committers = { here: peopleIn(here), anywhere: peopleIn([here, elsewhere, user].join('\n')) };
  latest.set(project, { tips: heads + user, committers });
  return committers;
}

function peopleIn(lines: string): Committer[] {
  return [...new Set(lines.split('\n'))].flatMap((line) => {
    const [, name, email = ''] = /^([^<]*)<([^>]*)>/.exec(line) ?? [];
    return name === undefined ? [] : [{ name: name.trim().normalize('NFC'), email }];
  });
}
