import { LIMITS, requireCount, requireRange } from '../../core/limits';
import { reachesOnlyByGlob } from '../../core/memory/anchor';
import { isOwnCheckpoint } from '../../core/memory/checkpoints';
import { isLoose } from '../../core/memory/match';
import type { AssessedMemory } from '../../core/memory/memory';
import { buildPack, type PackSection } from '../../core/replies/pack';
import { withoutRedundant } from '../../core/replies/redundancy';
import type { Depth } from '../../core/replies/render';
import type { SearchMode } from '../../search/search-index';
import { currentBranch } from '../../store/projects/checkout';
import { briefSections } from '../brief/brief';
import type { Context } from '../context';
import { nearMatchNotices } from '../projects/near-matches';
import { assess } from './assess';
import { recordPack } from './given-packs';
import { recall, wordingsOf } from './recall';
import { anchoredIn, inForce, readPlace, unreadBy } from './selecting';

export interface ContextInput {
  task?: string;
  /** Other wordings of the task. */
  also?: readonly string[];
  /** The files that the work is about. */
  files?: string[];
  /** In tokens. */
  budget?: number;
  mode?: SearchMode;
  /** For a brief in a hurry: how many of the newest anchored memories to check for drift. */
  mostChecked?: number;
  /** Memories that the reader has already. */
  except?: string[];
  /** What led to this pack, for the log of what agents were given. By default, the task and files. */
  occasion?: string;
}

export interface ContextPack {
  /** Empty when no memory applies. */
  text: string;
  tokens: number;
  budget: number;
  items: { id: string; depth: Depth; why: string }[];
  omitted: number;
  shortened: number;
}

export const DEFAULT_BUDGET = 2_000;
const PINNED_SHARE = 0.6;
export const MOST_CHECKED = 1_000;
const MOST_FILES = 200;
const MOST_FILE_PROBLEMS = 3;
/** More than any budget is likely to hold, and few enough to check against the code on every call. */
const MOST_CANDIDATES = 100;
const ONLY_LOOSE = 'Nothing clearly matches the task. Recall shows what matches loosely.';

/** What an agent should know for a task, or without one the brief. Pinned memory leads, in a fixed order, so that prompt caches hold. */
export async function contextPack(context: Context, input: ContextInput = {}): Promise<ContextPack> {
  const { budget = DEFAULT_BUDGET, files = [], mode, mostChecked = MOST_CHECKED } = input;
  requireRange('budget', budget, LIMITS.smallestBudget, LIMITS.largestBudget);
  requireCount('files', files, MOST_FILES);
  const [task, ...also] = wordingsOf(input.task?.trim(), input.also);
  const places = context.project ? files.map((file) => readPlace(context, file)) : [];
  const paths = places.flatMap((place) => ('path' in place ? place.path : []));
  const problems = places.flatMap((place) => ('problem' in place ? place.problem : []));
  const pinned = await pinnedIn(context);
  const recalled = task
    ? await recall(context, { query: task, also, limit: LIMITS.recallResults, mode })
    : undefined;
  const close = recalled?.results.filter((memory) => !isLoose(memory)) ?? [];
  const sections: PackSection[] =
    task || files.length > 0
      ? [
          { heading: 'Pinned:', memories: pinned, share: PINNED_SHARE },
          await relevantTo(context, { paths, recalled: close, pinned }),
        ]
      : await briefSections(context, pinned, mostChecked);
  const notices = [
    ...(close.length === 0 && recalled?.results.length ? [ONLY_LOOSE] : []),
    ...(recalled?.mode === 'text' ? recalled.notices : []),
    ...(context.stores.whyNoProject ? [context.stores.whyNoProject] : []),
    ...(task || files.length > 0 ? [] : nearMatchNotices(context)),
    ...problems.slice(0, MOST_FILE_PROBLEMS),
  ];
  const unseen = sections.map((section) => ({
    ...section,
    memories: section.memories.filter(({ id }) => !input.except?.includes(id)),
  }));
  const pack = buildPack(unseen, { budget, now: context.clock(), notices });
  const items = pack.items.map(({ memory, depth, why }) => ({ id: memory.id, depth, why }));
  const occasion = input.occasion ?? ([task, ...files].filter(Boolean).join(', ') || 'The brief');
  const sources = unseen.flatMap((section) => section.sources ?? []);
  if (context.actor.type === 'agent') recordPack(context, { occasion, text: pack.text, items, sources });
  return { ...pack, budget, items };
}

export function pinnedIn(context: Context): Promise<AssessedMemory[]> {
  return assess(context, context.stores.select({ ...inForce(context), pinned: true }));
}

/** What is both about the files and the task, then the rest of each in turns, and last the rules for many files. */
async function relevantTo(
  context: Context,
  {
    paths,
    recalled,
    pinned,
  }: { paths: readonly string[]; recalled: readonly AssessedMemory[]; pinned: readonly AssessedMemory[] },
): Promise<PackSection> {
  const onFiles =
    paths.length > 0
      ? context.stores.select({ ...unreadBy(context), ...(await anchoredIn(context, paths)) })
      : [];
  const anchored = (await assess(context, onFiles.slice(-MOST_CANDIDATES).reverse())).sort(byTrust);
  const both = recalled.filter(({ id }) => onFiles.some((memory) => memory.id === id));
  const specific = anchored.filter((memory) => !reachesOnlyByGlob(memory, paths));
  const inTurns = Array.from({ length: Math.max(specific.length, recalled.length) }, (_, rank) =>
    [specific[rank], recalled[rank]].filter((memory) => memory !== undefined),
  );
  const branch = context.project && currentBranch(context.project.checkout);
  // Where work stopped on another branch would only mislead here.
  const candidates = [...both, ...inTurns.flat(), ...anchored].filter(
    (memory) => !isOwnCheckpoint(memory) || memory.branch === branch,
  );
  return {
    heading: 'Relevant:',
    why: ({ id, trust }) => {
      const rank = recalled.findIndex((memory) => memory.id === id) + 1;
      const reasons = [
        onFiles.some((memory) => memory.id === id) && 'Anchored in a file of the task',
        rank > 0 && `Match ${rank} for the task`,
      ];
      return [...reasons.filter(Boolean), `Trust ${trust}`].join('. ');
    },
    memories: withoutRedundant(candidates, pinned),
    beyond: onFiles.length - anchored.length,
  };
}

function byTrust(left: AssessedMemory, right: AssessedMemory): number {
  return right.trust - left.trust;
}
