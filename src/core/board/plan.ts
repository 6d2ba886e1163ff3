import { describeVisibility, isVisible, type Visibility } from './visibility';

/** Where the project is going. */
export interface ProjectPlan {
  purpose?: string;
  goal?: string;
  phase?: string;
  /** What must hold before the phase is left. The cards that it names by label are checked. */
  gate?: string;
  gatePassed?: boolean;
  constraints?: string;
}

/** Why a branch or worktree exists, and when it is finished. */
export interface BranchPlan {
  purpose?: string;
  exit?: string;
}

export interface Plans {
  plan: ProjectPlan;
  branch: BranchPlan & { name?: string };
  visibility?: Visibility;
}

const KEEP_OUT = "Commit no agents' notes, raw results, plotting scripts or home paths here";

export function describePlans({ plan: project, branch, visibility }: Plans): string[] {
  const names = visibility?.tier === 'anonymous-submission' ? ", and no author's name" : '';
  const caution = isVisible(visibility) ? `. ${KEEP_OUT}${names}.` : '';
  const lines = {
    Purpose: project.purpose,
    Goal: project.goal,
    Phase: project.phase,
    [project.gatePassed ? 'Gate (passed)' : 'Gate']: project.gate,
    Constraints: project.constraints,
    'This branch is for': branch.purpose,
    'This branch is done when': branch.exit,
    [`This ${visibility?.of}'s visibility`]: visibility && describeVisibility(visibility) + caution,
  };
  return Object.entries(lines).flatMap(([label, value]) => (value ? [`${label}: ${value}`] : []));
}
