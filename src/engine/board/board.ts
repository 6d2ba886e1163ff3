import { auditBoard } from '../../core/board/audit';
import type { Board, Card } from '../../core/board/board';
import { CARD_KINDS, FIRST_STATE, isCardKind, labelsIn, nameOf } from '../../core/board/cards';
import { Graph, outdatedSources, shownState, stalePlaces, unpassedChecks } from '../../core/board/graph';
import type { BranchPlan } from '../../core/board/plan';
import { pick } from '../../core/collections';
import { isOpenHandoff } from '../../core/memory/checkpoints';
import { CARD_FIELDS } from '../../core/memory/fields';
import type { AssessedMemory } from '../../core/memory/memory';
import { anchorNotes } from '../../core/standing/anchor-notes';
import { runGit } from '../../platform/git';
import { type Context, requireProject } from '../context';
import { assess } from '../reading/assess';
import { inForce } from '../reading/selecting';
import { mendingOf } from '../upkeep/mending';
import { checks } from './checks/status';
import { plans } from './plans';
import { leaksOf } from './visibility/leaks';

/** The claims, evidence, risks and actions as they stand against the working tree, and what is amiss with them. */
export async function board(context: Context): Promise<Board> {
  const { memories } = context.stores.of('project');
  const [cards, sideBranches, checkStates, leaks] = await Promise.all([
    assess(context, memories.select({ ...inForce(context), kinds: CARD_KINDS })),
    sideBranchesOf(context),
    checks(context),
    leaksOf(context),
  ]);
  const openHandoffs = memories.select({ ...inForce(context), kinds: ['checkpoint'] }).filter(isOpenHandoff);
  const planned = plans(context);
  const findings = auditBoard({
    graph: new Graph(cards),
    openHandoffs,
    plan: planned.plan,
    unknownLabels: labelsIn(planned.plan.gate ?? '').filter((label) => !memories.withLabel(label)),
    sideBranches,
    checks: checkStates,
    leaks,
    now: context.clock(),
  });
  return { ...planned, checks: checkStates, cards: cards.flatMap((card) => cardOf(context, card)), findings };
}

function cardOf(context: Context, memory: AssessedMemory): Card[] {
  const { kind } = memory;
  if (!isCardKind(kind)) return [];
  const state = memory.state ?? FIRST_STATE[kind];
  const checks = memory.checks.map(({ anchor: { type, path, symbol, lines }, ...check }) => ({
    ...check,
    anchor: { type, path, symbol, lines },
  }));
  return [
    {
      ...pick(memory, CARD_FIELDS),
      ...pick(memory, ['id', 'kind', 'title', 'text', 'tags', 'source', 'author', 'review', 'updatedAt']),
      ...pick(memory, ['links', 'freshness', 'standing', 'warnings']),
      kind,
      checks,
      state,
      label: nameOf(memory),
      shownState: shownState(memory) ?? state,
      anchorNotes: anchorNotes(memory),
      stalePlaces: stalePlaces(memory),
      outdatedSources: outdatedSources(memory),
      unpassedChecks: unpassedChecks(memory),
      mending: memory.standing === 'outdated' ? mendingOf(context, memory) : undefined,
    },
  ];
}

async function sideBranchesOf(context: Context): Promise<Map<string, BranchPlan>> {
  const { root, git } = requireProject(context).checkout;
  if (!git) return new Map();
  const [worktrees = '', branches = ''] = await Promise.all([
    runGit(root, ['worktree', 'list', '--porcelain']),
    runGit(root, ['for-each-ref', '--format=%(refname:lstrip=2)', 'refs/heads']),
  ]);
  const planned = context.stores.of('project').records.all('branches');
  // The first worktree is the main one, which needs no reason to exist.
  const linked = worktrees
    .split('\n\n')
    .slice(1)
    .flatMap((entry) => /^branch refs\/heads\/(.+)$/m.exec(entry)?.[1] ?? []);
  const names = [...linked, ...branches.split('\n').filter((name) => planned.has(name))];
  return new Map(names.map((name) => [name, planned.get(name) ?? {}]));
}
