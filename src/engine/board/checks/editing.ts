import {
  type Check,
  checkNamed,
  DEFAULT_TIMEOUT_SECONDS,
  parseCheckName,
  readSteps,
  referenceTo,
} from '../../../core/board/checks';
import { readGlobs } from '../../../core/board/globs';
import { MooringError } from '../../../core/errors';
import { LIMITS, requireCount, requireLength, requireRange } from '../../../core/limits';
import { Intake } from '../../../core/memory/intake';
import { requirePerson } from '../../../core/memory/revision';
import { quote } from '../../../core/text';
import { type Context, requireProject } from '../../context';
import { writeEntry } from '../../memories/writing';
import { checkFilesOf, definedChecks, flawOf } from './definitions';

export interface CheckInput {
  name: string;
  command: string;
  before: readonly string[];
  /** What is left out stays as it is in the check of that name. */
  timeoutSeconds?: number;
  writes?: readonly string[];
  /** Refuses to replace a check. */
  isNew?: boolean;
}

/** Adds a check, or replaces the one of that name. */
export async function addCheck(
  context: Context,
  input: CheckInput,
): Promise<{ check: Check; notices: string[] }> {
  requirePerson(context.actor, 'add a check');
  const intake = new Intake();
  const typed = intake.line('name', input.name) ?? '';
  const name = parseCheckName(typed);
  if (!name) {
    throw new MooringError(
      'invalid',
      `${quote(typed)} is no name for a check. Use up to 60 letters, digits and dashes, as in unit-tests.`,
    );
  }
  const command = input.command.trim();
  requireLength('command', command, LIMITS.planCharacters, 'Put it in a script, and run that.');
  const flaw = flawOf(command);
  if (flaw) throw new MooringError('invalid', flaw);
  const defined = definedChecks(context);
  const former = defined.find((check) => check.name === name);
  if (former && input.isNew)
    throw new MooringError('refused', `There is a check ${name} already. Edit it, or choose another name.`);
  const check: Check = {
    name,
    command,
    before: readSteps(input.before),
    timeoutSeconds: input.timeoutSeconds ?? former?.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS,
    writes: readGlobs(input.writes ?? former?.writes ?? [], intake),
  };
  requireRange('timeout in seconds', check.timeoutSeconds, 1, LIMITS.checkSeconds);
  requireCount('checks', former ? defined : [...defined, check], LIMITS.checks);
  const record = JSON.stringify(check);
  checkFilesOf(requireProject(context)).seal(record);
  await save(context, name, record, command);
  if (former && former.command !== command) intake.notice(`It ran ${quote(former.command)} before.`);
  return { check, notices: intake.notices };
}

/** Undoing the entry brings it back, with its last run. */
export async function removeCheck(
  context: Context,
  input: string,
): Promise<{ name: string; entryId?: string }> {
  requirePerson(context.actor, 'remove a check');
  const { name } = checkNamed(input, definedChecks(context));
  return { name, entryId: await save(context, name, null, 'removed') };
}

async function save(
  context: Context,
  name: string,
  record: string | null,
  reason: string,
): Promise<string | undefined> {
  const { records } = context.stores.of('project');
  const { entryId } = await writeEntry(
    context,
    { scope: 'project', reason: `check ${name}: ${reason}` },
    () => ({
      action: 'configure',
      changes: records.changeTo('settings', referenceTo(name), record),
      result: undefined,
    }),
  );
  return entryId;
}
