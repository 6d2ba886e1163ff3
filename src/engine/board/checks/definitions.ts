import { type Check, type CheckOffer, parseCheckName, referenceTo, STEPS } from '../../../core/board/checks';
import { fieldsOf, itemsOf, tryParse } from '../../../core/json';
import { redactSecrets } from '../../../core/secrets/redact';
import { CheckFiles } from '../../../store/check-files';
import type { Context, OpenProject } from '../../context';

// A check is kept as a setting, which gives it history, undo and backups, and which no team server is sent.
// Journals also take entries from imports, backups and servers, so it counts only if it was sealed here too.

/** Anything with which a command could be shown as another than the one that runs. */
const DECEIVING = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/u;

export function checkFilesOf({ storeFolder, view }: OpenProject): CheckFiles {
  return new CheckFiles(storeFolder, view);
}

/** The checks that a person added here, in the order of their first steps. */
export function definedChecks(context: Context): Check[] {
  const firstStep = ({ before }: Check): number => STEPS.findIndex((step) => before.includes(step));
  return recordsOf(context, true)
    .map((record): Check => JSON.parse(record))
    .sort((left, right) => firstStep(left) - firstStep(right) || (left.name < right.name ? -1 : 1));
}

/** What the journal calls checks, though nobody added them here. */
export function checksFromElsewhere(context: Context): CheckOffer[] {
  return recordsOf(context, false).flatMap((record) => {
    const { name, command, before } = fieldsOf(tryParse(record));
    const steps = STEPS.filter((step) => itemsOf(before).includes(step));
    const isSound = typeof command === 'string' && !flawOf(command) && steps.length > 0;
    const known = typeof name === 'string' && parseCheckName(name);
    return isSound && known ? [{ name: known, command, before: steps, from: 'history from elsewhere' }] : [];
  });
}

function recordsOf(context: Context, areSealed: boolean): string[] {
  if (!context.project) return [];
  const files = checkFilesOf(context.project);
  return [...context.stores.of('project').records.all('settings')]
    .filter(([key, record]) => key === referenceTo(String(fieldsOf(tryParse(record)).name)))
    .map(([, record]) => record)
    .filter((record) => files.isSealed(record) === areSealed);
}

export function flawOf(command: string): string | undefined {
  if (!command) return 'The command is empty. Say what to run.';
  if (DECEIVING.test(command))
    return 'The command has a line break or an invisible character. Write it on one line, or put it in a script.';
  // Redacted, it would no longer be the command that was meant.
  const [secret] = redactSecrets(command).found;
  return (
    secret &&
    `The command holds a secret (${secret}), and Mooring stores none. Have it read from an environment variable.`
  );
}
