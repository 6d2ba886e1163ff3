import { formatDay, parseTime } from '../dates';
import { MooringError } from '../errors';
import type { Intake } from '../memory/intake';
import type { Fields, Kind } from '../memory/memory';
import { quote } from '../text';
import { type CardFields, FIELD_OWNERS, STATES, type State } from './cards';

/** An empty text clears a field. */
export interface CardInput {
  state?: string;
  evidenceType?: CardFields['evidenceType'] | '';
  command?: string;
  exitCode?: number | '';
  severity?: CardFields['severity'] | '';
  probability?: CardFields['probability'] | '';
  owner?: string;
  /** A date or a duration. */
  due?: string;
}

/** The card fields that `input` sets, refusing those that a memory of this kind cannot have. */
export function readCardInput(
  kind: Kind,
  input: CardInput,
  intake: Intake,
  now: Date,
): Pick<Fields, keyof CardFields> {
  for (const [field, owner] of Object.entries(FIELD_OWNERS)) {
    const value = input[field as keyof typeof FIELD_OWNERS];
    if (value === undefined || value === '' || owner === kind) continue;
    throw new MooringError(
      'invalid',
      `${field} belongs to the kind ${owner}, and this is of kind ${kind}. Change the kind, or leave it out.`,
    );
  }
  const read = <Given, Value>(
    given: Given | '' | undefined,
    parse: (given: Given) => Value,
  ): Value | null | undefined => (given === undefined ? undefined : given === '' ? null : parse(given));
  const same = <Value>(value: Value): Value => value;
  return {
    state: input.state ? readState(kind, input.state) : undefined,
    evidenceType: read(input.evidenceType, same),
    command: read(input.command, (command) => intake.line('command', command)),
    exitCode: read(input.exitCode, same),
    severity: read(input.severity, same),
    probability: read(input.probability, same),
    owner: read(input.owner, (owner) => intake.line('owner', owner)),
    due: read(input.due, (due) => formatDay(parseTime(due, 'deadline', now))),
  };
}

function readState(kind: Kind, input: string): State {
  const states: readonly State[] = Object.hasOwn(STATES, kind) ? STATES[kind as keyof typeof STATES] : [];
  const state = states.find((known) => known === input.trim().toLowerCase().replace(/[ _]/g, '-'));
  if (state) return state;
  const remedy =
    states.length > 0
      ? `Choose from ${states.join(', ')}.`
      : 'Only claims, evidence, risks, actions and handoffs have one.';
  throw new MooringError('invalid', `${quote(input)} is no state for the kind ${kind}. ${remedy}`);
}
