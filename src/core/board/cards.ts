export const CARD_KINDS = ['claim', 'evidence', 'risk', 'action'] as const;
export type CardKind = (typeof CARD_KINDS)[number];

export const STATES = {
  claim: [
    'idea',
    'planned',
    'evidence-needed',
    'provisional',
    'active',
    'supported',
    'weakened',
    'revised',
    'parked',
    'cut',
    'final',
  ],
  evidence: ['needed', 'planned', 'available', 'verified', 'provisional', 'stale', 'contradictory', 'cut'],
  risk: ['open', 'mitigated', 'accepted', 'closed'],
  action: ['todo', 'doing', 'blocked', 'done', 'cancelled'],
  /** Of a checkpoint that is a handoff. */
  checkpoint: ['open', 'acknowledged'],
} as const;
export type State = (typeof STATES)[keyof typeof STATES][number];

export const FIRST_STATE: Record<CardKind, State> = {
  claim: 'active',
  evidence: 'available',
  risk: 'open',
  action: 'todo',
};

/** Where a card no longer asks for anyone's attention. */
const AT_REST: readonly State[] = ['parked', 'cut', 'mitigated', 'accepted', 'closed', 'done', 'cancelled'];

export const EVIDENCE_TYPES = ['experiment', 'test', 'figure', 'table', 'citation', 'analysis'] as const;
export const SEVERITIES = ['low', 'medium', 'high', 'fatal'] as const;
export const PROBABILITIES = ['low', 'medium', 'high'] as const;

/** What a memory on the board has besides its text. */
export interface CardFields {
  /** Such as `CLM-001`. Accepted wherever an id is. */
  label?: string;
  state?: State;
  evidenceType?: (typeof EVIDENCE_TYPES)[number];
  /** Of a test run: what was run, and how it ended. */
  command?: string;
  exitCode?: number;
  severity?: (typeof SEVERITIES)[number];
  probability?: (typeof PROBABILITIES)[number];
  owner?: string;
  /** A day, as `2026-03-31`. */
  due?: string;
}

export const LABEL_PREFIXES: Record<CardKind, string> = {
  claim: 'CLM',
  evidence: 'EVD',
  risk: 'RSK',
  action: 'ACT',
};

export function isCardKind(kind: string): kind is CardKind {
  return Object.hasOwn(LABEL_PREFIXES, kind);
}

export function isAtRest({ state }: CardFields): boolean {
  return state !== undefined && AT_REST.includes(state);
}

export function formatLabel(prefix: string, number: number): string {
  return `${prefix}-${String(number).padStart(3, '0')}`;
}

/** Reads `clm-1` as `CLM-001`. Undefined for what is no label. */
export function parseLabel(input: string): string | undefined {
  const [, prefix, number] = /^([a-z]{3})-(\d{1,6})$/i.exec(input) ?? [];
  return prefix && formatLabel(prefix.toUpperCase(), Number(number));
}

export function labelsIn(text: string): string[] {
  return [
    ...new Set(
      text
        .match(/\b(?:CLM|EVD|RSK|ACT|EXP|FIG|PRV)-\d{1,6}\b/gi)
        ?.flatMap((label) => parseLabel(label) ?? []),
    ),
  ];
}

/** What people call a memory: its label, if it has one. */
export function nameOf({ id, label }: { id: string; label?: string }): string {
  return label ?? id;
}

/** A card's own fields, in a few words each. */
export function describeCardFields({
  evidenceType,
  exitCode,
  severity,
  probability,
  owner,
  due,
}: CardFields): string[] {
  return [
    evidenceType,
    exitCode !== undefined && `exit code ${exitCode}`,
    severity && `${severity} severity`,
    probability && `${probability} probability`,
    owner && `owner ${owner}`,
    due && `due ${due}`,
  ].filter((words) => typeof words === 'string');
}

/** Higher for a graver risk. What is not rated counts as medium. */
export function exposureOf({ severity = 'medium', probability = 'medium' }: CardFields): number {
  return 2 ** SEVERITIES.indexOf(severity) * (PROBABILITIES.indexOf(probability) + 1);
}
