import type { BranchPlan, Plans, ProjectPlan } from '../../core/board/plan';
import { MooringError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { Intake } from '../../core/memory/intake';
import { requirePerson } from '../../core/memory/revision';
import { currentBranch } from '../../store/projects/checkout';
import { type Context, requireProject } from '../context';
import { write } from '../memories/writing';
import { planVisibility, type VisibilityInput, visibilityOf } from './visibility/records';

/** What is left out stays, and an empty text clears. `branch` is about the current branch. */
export interface PlanInput extends ProjectPlan {
  branch?: BranchPlan;
  visibility?: VisibilityInput;
}

const PROJECT_KEY = 'project';

export function plans({ project, stores }: Context): Plans {
  if (!project) return { plan: {}, branch: {} };
  const { records } = stores.of('project');
  const name = currentBranch(project.checkout);
  return {
    plan: records.get('plans', PROJECT_KEY) ?? {},
    branch: { name, ...(name && records.get('branches', name)) },
    visibility: visibilityOf({ project, stores }),
  };
}

export async function setPlans(
  context: Context,
  { branch = {}, visibility = {}, gatePassed, ...texts }: PlanInput,
): Promise<Plans & { notices: string[] }> {
  requirePerson(context.actor, "change the project's plan");
  const branchName = currentBranch(requireProject(context).checkout);
  const intake = new Intake();
  const [forProject, forBranch] = [cleaned(texts, intake), cleaned(branch, intake)];
  if (!branchName && Object.keys(forBranch).length > 0) {
    throw new MooringError(
      'invalid',
      'No branch is checked out here. Switch to the branch that this is about.',
    );
  }
  const { records } = context.stores.of('project');
  await write(context, { scope: 'project' }, () => {
    const before = records.get('plans', PROJECT_KEY);
    const plan: ProjectPlan = { ...before, ...forProject };
    if (gatePassed && !plan.gate)
      throw new MooringError(
        'invalid',
        'There is no gate to pass. First say what must hold to leave the phase.',
      );
    // Passing one gate says nothing about the next.
    const isSameGate = plan.gate === before?.gate && plan.phase === before?.phase;
    plan.gatePassed = (gatePassed ?? (isSameGate && before?.gatePassed)) || undefined;
    const changes = [
      ...records.changeTo('plans', PROJECT_KEY, unlessEmpty(plan)),
      ...(branchName
        ? records.changeTo(
            'branches',
            branchName,
            unlessEmpty({ ...records.get('branches', branchName), ...forBranch }),
          )
        : []),
      ...planVisibility(context, visibility, intake),
    ];
    return { action: 'plan', changes, result: undefined };
  });
  return { ...plans(context), notices: intake.notices };
}

function cleaned(texts: object, intake: Intake): Record<string, string | undefined> {
  const given = Object.entries(texts).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([name, value]) => [name, intake.line(name, value, LIMITS.planCharacters)]),
  );
}

function unlessEmpty<Plan extends object>(plan: Plan): Plan | null {
  return Object.values(plan).some(Boolean) ? plan : null;
}
