import * as vscode from 'vscode';
import { MooringError } from '../../core/errors';
import type { Project } from '../project';
import { showInfo } from '../ui/notify';
import { askForText, askWithOffers } from './ask';

// Each answer is saved as it is given, so backing out loses none.

export async function setUpProject({ root, session }: Project): Promise<void> {
  const questions = await session.setupQuestions();
  let hasAnswered = false;
  for (const [index, { field, question, current, suggestions }] of questions.entries()) {
    const goesOn = await askWithOffers(
      {
        title: 'Set Up This Project',
        step: [index + 1, questions.length],
        prompt: question,
        value: current,
        accept: async (answer) => {
          const saved = await session.setPlans({ [field]: answer });
          hasAnswered = true;
          return saved;
        },
      },
      suggestions,
    );
    if (!goesOn) break;
  }
  if (hasAnswered) announce(root);
}

const BRANCH_STEPS = [
  { field: 'purpose', prompt: 'What is this branch for?', placeholder: 'Its purpose' },
  { field: 'exit', prompt: 'When is it finished?', placeholder: 'Its exit condition' },
] as const;

export async function setBranchPurpose({ root, session }: Project): Promise<void> {
  const { branch } = await session.plans();
  if (!branch.name) {
    throw new MooringError('invalid', 'No branch is checked out here. Switch to one, then try again.');
  }
  for (const [index, { field, ...wording }] of BRANCH_STEPS.entries()) {
    const isAnswered = await askForText({
      ...wording,
      title: `Purpose of ${branch.name}`,
      step: [index + 1, BRANCH_STEPS.length],
      value: branch[field],
      accept: (answer) => session.setPlans({ branch: { [field]: answer } }),
    });
    if (!isAnswered) return;
  }
  announce(root);
}

function announce(root: string | undefined): void {
  showInfo('Saved. Agents read it at the top of their brief.', {
    'Open Board': () => vscode.commands.executeCommand('mooring.openBoard', { root }),
  });
}
