import { basename } from 'node:path';
import { MooringError } from '../core/errors';
import { LIMITS, requireLength } from '../core/limits';
import { normaliseTag } from '../core/memory/intake';
import { laterFirst } from '../core/memory/later';
import { isLoose } from '../core/memory/match';
import { requirePerson } from '../core/memory/revision';
import { quote } from '../core/text';
import { knownProjects, type RegisteredProject } from '../store/projects/registry';
import type { Context } from './context';
import { write } from './memories/writing';
import { openStore, withTree } from './opening';
import { DEFAULT_LIMIT, type RecallInput, recall } from './reading/recall';
import type { Recalled } from './reading/searching';
import { Searcher } from './searcher';
import { Stores } from './stores';

export interface ListedProject {
  /** Unique, and lasting. */
  key: string;
  name: string;
  aliases: string[];
  root: string;
  current: boolean;
}

const EVERY_PROJECT = 'all';

/** The projects that have memories on this machine. */
export function projects(context: Context): ListedProject[] {
  return knownProjects(context.home).map((project) => listingOf(context, project));
}

/** Gives the current project another name, or with `remove` takes one away from whichever has it. */
export async function aliasProject(
  context: Context,
  input: { alias: string; remove?: boolean },
): Promise<ListedProject[]> {
  requirePerson(context.actor, 'name a project');
  requireLength('alias', input.alias, LIMITS.tagCharacters);
  const alias = normaliseTag(input.alias);
  if (!alias || alias === EVERY_PROJECT)
    throw new MooringError('invalid', `${quote(input.alias)} cannot be an alias. Choose another word.`);
  const key = input.remove ? null : basename(context.stores.of('project').folder);
  await write(context, { scope: 'user', reason: `alias: ${alias}` }, () => ({
    action: 'configure',
    changes: context.stores.of('user').records.changeTo('projectAliases', alias, key),
    result: undefined,
  }));
  return projects(context);
}

/** Recall, in another project or in `all` when asked to. Each hit then names its project. */
export async function recallIn(
  context: Context,
  { project: wanted, ...input }: RecallInput & { project?: string },
): Promise<Recalled> {
  if (!wanted) return recall(context, input);
  const answers: Recalled[] = [];
  for (const project of projectsNamed(context, wanted)) {
    const { aliases, name } = listingOf(context, project);
    const answer = await visit(context, project, (there) => recall(there, input));
    answers.push({
      ...answer,
      results: answer.results.map((memory) => ({ ...memory, project: aliases[0] ?? name })),
    });
  }
  return {
    results: laterFirst(
      answers
        .flatMap(({ results }) => results)
        .sort((left, right) => right.score - left.score || right.createdAt.localeCompare(left.createdAt))
        .slice(0, input.limit ?? DEFAULT_LIMIT),
    ),
    mode: answers.some(({ mode }) => mode === 'text') ? 'text' : 'hybrid',
    isWorthRewording:
      answers.some(({ isWorthRewording }) => isWorthRewording) &&
      answers.every(({ results }) => results.every(isLoose)),
    notices: [...new Set(answers.flatMap(({ notices }) => notices))],
  };
}

function listingOf(
  { stores, project: open }: Context,
  { name, storeFolder, checkout }: RegisteredProject,
): ListedProject {
  const key = basename(storeFolder);
  const aliases = [...stores.of('user').records.all('projectAliases')].flatMap(([alias, owner]) =>
    owner === key ? [alias] : [],
  );
  return { key, name, aliases, root: checkout.root, current: storeFolder === open?.storeFolder };
}

export function projectsNamed(context: Context, wanted: string): RegisteredProject[] {
  const known = knownProjects(context.home);
  const name = normaliseTag(wanted);
  if (name === EVERY_PROJECT) return known;
  const byAlias = known.filter((project) => listingOf(context, project).aliases.includes(name));
  const byName = known.filter((project) =>
    [project.name, basename(project.storeFolder)].map(normaliseTag).includes(name),
  );
  const named = byAlias.length > 0 ? byAlias : byName;
  if (named.length > 0) return named;
  const names = [...new Set(known.map((project) => normaliseTag(project.name))), EVERY_PROJECT];
  throw new MooringError(
    'not-found',
    `No project is called ${quote(wanted)}. Choose from ${names.join(', ')}.`,
  );
}

/** Opens a project's store for one call, sharing this process's model. */
async function visit<Result>(
  context: Context,
  project: RegisteredProject,
  work: (there: Context) => Promise<Result>,
): Promise<Result> {
  const { assetsDir, searcher } = context;
  const isCurrent = project.storeFolder === context.project?.storeFolder;
  const store = await openStore('project', project.storeFolder, assetsDir, project.view);
  try {
    await store.catchUp();
    return await work({
      ...context,
      team: undefined,
      project: isCurrent ? context.project : withTree(project, assetsDir),
      stores: new Stores([store]),
      searcher: new Searcher([store], { embedder: searcher.embedder, embedInBackground: false }),
    });
  } finally {
    await store.close();
  }
}
