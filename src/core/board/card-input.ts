import { formatDay, parseTime } from '../dates';
import { MooringError } from '../errors';
import { type FieldWith, fieldsWith } from '../memory/fields';
import type { Intake } from '../memory/intake';
import type { Fields, Kind } from '../memory/memory';
import { quote } from '../text';
import { CARD_KINDS, type CardFields, type CardKind, STATES, type State } from './cards';

/** An empty text clears a field. `due` is a date or a duration. */
export type CardInput = { state?: string } & { [Name in FieldWith<CardKind>]?: CardFields[Name] | '' };

/** The card fields that `input` sets, refusing those that a memory of this kind cannot have. */
export function readCardInput(
  kind: Kind,
  input: CardInput,
  intake: Intake,
  now: Date,
): Pick<Fields, keyof CardFields> {
  for (const owner of CARD_KINDS) {
    const field = fieldsWith(owner).find((name) => input[name] !== undefined && input[name] !== '');
    if (!field || owner === kind) continue;
    throw new MooringError(
      'invalid',
      `${field} belongs to the kind ${owner}, and this is of kind ${kind}. Change the kind, or leave it out.`,
    );
  }
  const clearing = <Value>(value: Value | ''): Value | null => (value === '' ? null : value);
  return {
    state: input.state ? readState(kind, input.state) : undefined,
    evidenceType: clearing(input.evidenceType),
    command: clearing(input.command && intake.line('command', input.command)),
    exitCode: clearing(input.exitCode),
    severity: clearing(input.severity),
    probability: clearing(input.probability),
    owner: clearing(input.owner && intake.line('owner', input.owner)),
    due: clearing(input.due && formatDay(parseTime(input.due, 'deadline', now))),
  } satisfies Record<keyof CardInput, unknown>;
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
