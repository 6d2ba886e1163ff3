import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Filter } from '../core/memory/filter';
import { KINDS, SCOPES, STATUSES } from '../core/memory/memory';

export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}

/** Also takes an empty value, which clears the field. */
export function clearable(option: Option): Option {
  const parse = option.parseArg;
  return option.argParser((value: string) => value && (parse?.(value, undefined) ?? value));
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description} (repeatable)`).argParser(
    (value: string, earlier: string[] = []) => (value === '' ? earlier : [...earlier, value]),
  );
}

export function wholeNumber(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError('Give a whole number.');
  return Number(value);
}

export function positiveNumber(value: string): number {
  if (!/^0*[1-9]\d*$/.test(value)) throw new InvalidArgumentError('Give a whole number from 1 up.');
  return Number(value);
}

export function portNumber(value: string): number {
  if (wholeNumber(value) > 65_535) throw new InvalidArgumentError('Give a port from 0 to 65535.');
  return Number(value);
}

/** Accepts both `--tag a --tag b` and `--tag a,b`. */
export function splitTags(tags: readonly string[] | undefined): string[] | undefined {
  return tags?.flatMap((tag) => tag.split(','));
}

export interface FilterOptions extends Omit<Filter, 'tags'> {
  tag?: string[];
  all?: boolean;
}

export function addFilterOptions(command: Command, defaultScope: string): Command {
  return command
    .addOption(choice('-k, --kind <kind>', 'only this kind', KINDS))
    .addOption(repeatable('-t, --tag <tag>', 'only with this tag'))
    .option('--path <path>', 'only anchored in this file or folder')
    .option('--author <name>', 'only by this name, or by any "person" or "agent"')
    .option('--since <time>', 'only saved since a date, or within a duration such as 7d')
    .option('--until <time>', 'only saved up to a date')
    .addOption(choice('--status <status>', 'this status instead of active', STATUSES).conflicts('all'))
    .option('--all', 'every status')
    .option('--pinned', 'only pinned')
    .addOption(choice('--scope <scope>', `which store (default: ${defaultScope})`, SCOPES));
}

export function filterOf({ tag, all, ...filter }: FilterOptions): Filter {
  return { ...filter, tags: splitTags(tag), status: all ? 'all' : filter.status };
}
