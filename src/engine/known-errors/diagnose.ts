import { worthReading } from '../../core/known-errors/alarms';
import { bestMatch } from '../../core/known-errors/matching';
import { obstacleIn } from '../../core/known-errors/obstacles';
import type { Failure } from '../../core/known-errors/runs';
import { tellingLines } from '../../core/known-errors/telling-lines';
import { termsOf } from '../../core/known-errors/terms';
import type { Scope } from '../../core/memory/memory';
import { redactSecrets } from '../../core/secrets/redact';
import { shorten } from '../../core/text';
import type { Context } from '../context';
import { inForce } from '../reading/selecting';

export interface FailedRun {
  command: string;
  /** As the terminal received it. */
  output: string;
  /** Whose lessons apply. By default, both the project's and the user's. */
  scope?: Scope;
}

const COMMAND_CHARACTERS = 120;

/** What a failed command says, and the lesson about it. Undefined if it says nothing or was interrupted. Stores nothing and loads no model. */
export function diagnose(context: Context, { command, output, scope }: FailedRun): Failure | undefined {
  const lines = tellingLines(worthReading(output));
  const [plainest] = lines;
  if (!plainest) return undefined;
  const match = bestMatch(context.stores.select({ ...inForce(context), kinds: ['lesson'] }, scope), lines);
  const obstacle = obstacleIn(lines);
  const symptom = match?.line ?? obstacle ?? plainest;
  return {
    command: shorten(redactSecrets(command).text, COMMAND_CHARACTERS),
    symptom,
    signature: [...termsOf(symptom).weights.keys()].join(' '),
    isObstacle: obstacle !== undefined,
    lessonId: match?.lesson.id,
  };
}
