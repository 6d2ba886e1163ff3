import { MooringError } from '../errors';
import { count, listSome, quote } from '../text';

export const STEPS = ['commit', 'push', 'submission', 'release'] as const;
export type Step = (typeof STEPS)[number];

export type CheckState = 'passed' | 'failed' | 'stale' | 'never';

/** A command of the project that must pass before some steps. */
export interface Check {
  name: string;
  command: string;
  before: Step[];
  timeoutSeconds: number;
  /** Globs of the tracked files that the command itself rewrites. */
  writes: string[];
}

export interface CheckRun {
  at: string;
  seconds: number;
  /** Absent when it did not end by itself. */
  exitCode?: number;
  /** Why there is no exit code, as in `was stopped after 60 s`. */
  mishap?: string;
  /** The end of it, redacted. */
  output: string;
  commit?: string;
}

/** A check as it stands in one working tree. */
export interface CheckStatus extends Check {
  state: CheckState;
  run?: CheckRun;
  /** Of a stale one: the first few of the files that differ, and how many do. */
  changed?: { files: string[]; total: number; isDuringRun: boolean };
}

/** A command that could be a check. Nothing runs it until a person adds it. */
export interface CheckOffer extends Pick<Check, 'name' | 'command' | 'before'> {
  from: string;
}

export const DEFAULT_TIMEOUT_SECONDS = 1_800;

const NAME = String.raw`[\p{L}\p{N}](?:[\p{L}\p{N}_.:-]{0,58}[\p{L}\p{N}])?`;
const WHOLE_NAME = new RegExp(`^${NAME}$`, 'u');
const REFERENCE = new RegExp(String.raw`\bcheck:(${NAME})`, 'giu');

/** The name as it is stored. Undefined for what cannot be one. */
export function parseCheckName(input: string): string | undefined {
  const name = input.trim().normalize('NFC').toLowerCase().replace(/ +/g, '-');
  return WHOLE_NAME.test(name) ? name : undefined;
}

export function checkNamed<Known extends Check>(input: string, checks: readonly Known[]): Known {
  const check = checks.find(({ name }) => name === parseCheckName(input));
  if (check) return check;
  const advice =
    checks.length > 0
      ? `Choose from ${checks.map(({ name }) => name).join(', ')}.`
      : 'Add one with mooring checks add.';
  throw new MooringError('not-found', `There is no check ${quote(input)}. ${advice}`);
}

/** How a gate, or the source of some evidence, names a check. */
export function referenceTo(name: string): string {
  return `check:${name}`;
}

export function checksNamedIn(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(REFERENCE), ([, name = '']) => name.toLowerCase()))];
}

/** The check that this evidence follows. */
export function checkBehind({ kind, source }: { kind: string; source?: string }): string | undefined {
  return kind === 'evidence' && source && /^check:/i.test(source)
    ? parseCheckName(source.slice(6))
    : undefined;
}

/** Why a check cannot be relied on, as a clause. Undefined when it has passed. */
export function whyNotPassed(name: string, checks: readonly CheckStatus[]): string | undefined {
  const state = checks.find((check) => check.name === name)?.state;
  if (!state) return `the check ${name} has not been added here`;
  const verbs = { passed: '', failed: 'failed', stale: 'is stale', never: 'has not been run here' };
  return state === 'passed' ? undefined : `the check ${name} ${verbs[state]}`;
}

export function readSteps(input: readonly string[]): Step[] {
  const words = input.flatMap((item) => item.toLowerCase().split(/[\s,]+/)).filter(Boolean);
  const unknown = words.find((word) => !STEPS.includes(word as Step));
  if (unknown === undefined && words.length > 0) return STEPS.filter((step) => words.includes(step));
  const flaw = unknown ? `${quote(unknown)} is no step` : 'No step is given';
  throw new MooringError('invalid', `${flaw}. Choose from ${STEPS.join(', ')}.`);
}

export function formatSeconds(seconds: number): string {
  if (seconds < 120) return `${seconds < 10 ? Number(seconds.toFixed(1)) : Math.round(seconds)} s`;
  return count(Math.round(seconds / 60), 'minute');
}

/** What its state does not say, in a sentence. Empty for one that never ran. */
export function explainCheck({ run, changed }: CheckStatus): string {
  if (!run) return '';
  const ending = run.exitCode === 0 ? 'passed' : `failed with exit code ${run.exitCode}`;
  if (!changed) return run.mishap ? `It ${run.mishap}.` : `It ${ending} in ${formatSeconds(run.seconds)}.`;
  const files = listSome(changed.files, changed.total);
  return `It ${run.mishap ?? ending}, but ${files} changed ${changed.isDuringRun ? 'while it ran' : 'since'}.`;
}

/** For the brief. */
export function describeCommand({ name, before, command }: Check): string {
  return `Before ${before.join(', ')} (check ${name}): ${command}`;
}
