import type { z } from 'zod';
import type { remember } from '../../src/tools/remember';

/** The arguments of one call to the `remember` tool. */
export type SampleMemory = z.input<typeof remember.input>;

/** What agents have learned about the sample project before the tour begins. */
export const MEMORIES: SampleMemory[] = [
  {
    kind: 'decision',
    text: 'Amounts are whole cents with a currency, never floating-point numbers.',
    rationale: 'Floating-point sums left invoices a cent away from the amount charged.',
    alternatives: 'A decimal library, which every caller would have had to learn.',
    tags: ['money'],
    anchors: ['src/money.ts#Money'],
  },
  {
    kind: 'fact',
    text: 'When a bill does not divide evenly, the first instalments carry the extra cents. Refunds rely on that order.',
    certainty: 'observed',
    tags: ['money'],
    anchors: ['src/money.ts#splitEvenly'],
  },
  {
    kind: 'decision',
    text: 'Tax is rounded once, on the cart total, not on each line.',
    rationale: 'The accounting export rounds this way, and the two must agree.',
    tags: ['money', 'tax'],
    anchors: ['src/cart.ts#Cart.total'],
  },
  {
    kind: 'lesson',
    text: 'Check webhook signatures against the raw request body, before any JSON parsing.',
    symptom: 'Webhooks with accented names were rejected as forged.',
    cause: 'Parsing and serialising the body changed how those characters were escaped.',
    fix: 'Pass the untouched bytes to hasValidSignature.',
    tried: 'Rotating the signing key; sorting the JSON keys.',
    tags: ['webhooks'],
    anchors: ['src/webhooks.ts#hasValidSignature'],
  },
  {
    kind: 'fact',
    text: 'Webhooks older than five minutes are dropped, to stop replays.',
    certainty: 'observed',
    tags: ['webhooks'],
    anchors: ['src/webhooks.ts#isRecent'],
  },
  {
    kind: 'convention',
    text: 'Pass the current time in as an argument, so that tests need no fake clock.',
    tags: ['testing'],
    anchors: ['src/**/*.ts'],
  },
  {
    kind: 'procedure',
    text: 'To rotate the webhook signing key: accept both keys, switch the provider to the new one, wait a day, then drop the old one.',
    tags: ['webhooks', 'operations'],
    anchors: ['src/webhooks.ts'],
  },
  {
    kind: 'preference',
    text: 'Keep refactoring and changes of behaviour in separate commits.',
    certainty: 'user-stated',
    scope: 'user',
  },
  // A conflict and a repeat, for the review queue.
  { kind: 'fact', text: 'Webhooks older than ten minutes are dropped, to stop replays.', tags: ['webhooks'] },
  { kind: 'decision', text: 'Tax is rounded once on the cart total, and never on each line.', tags: ['tax'] },
];

/** Labels are given in this order, so links can name them. */
export const CARDS: SampleMemory[] = [
  { kind: 'claim', text: 'Instalments always add up to the order total.' },
  { kind: 'claim', text: 'Checkout stays under 300 ms at p95 with instalments on.' },
  { kind: 'claim', text: 'Offering instalments raises conversion on carts over €200.', state: 'provisional' },
  { kind: 'claim', text: 'Refunds of part-paid orders need no manual work.', state: 'evidence-needed' },
  { kind: 'claim', text: 'A reminder the day before would halve failed payments.', state: 'idea' },
  {
    kind: 'evidence',
    text: 'All 4,812 pilot orders reconcile to the cent.',
    evidenceType: 'table',
    state: 'verified',
    anchors: ['results/reconciliation.csv'],
    links: ['supports:CLM-001'],
  },
  {
    kind: 'evidence',
    text: 'Load test: p95 is 240 ms at 200 requests a second.',
    evidenceType: 'experiment',
    anchors: ['results/latency.csv'],
    links: ['supports:CLM-002'],
  },
  {
    kind: 'evidence',
    text: 'Two-week split test: 31% of large carts convert, against 27%.',
    evidenceType: 'experiment',
    state: 'provisional',
    anchors: ['results/conversion.csv'],
    links: ['supports:CLM-003'],
  },
  {
    kind: 'evidence',
    text: 'The gain holds for new and for returning customers.',
    evidenceType: 'analysis',
    links: ['derived_from:EVD-003', 'supports:CLM-003'],
  },
  {
    kind: 'risk',
    text: 'Instalments all fall due on the first, and may swamp the gateway.',
    severity: 'high',
    probability: 'high',
    links: ['threatens:CLM-002'],
  },
  {
    kind: 'risk',
    text: 'The split test ran during a sale, which may flatter it.',
    severity: 'medium',
    probability: 'medium',
    links: ['threatens:CLM-003'],
  },
  {
    kind: 'risk',
    text: 'A currency without cents would be split wrongly.',
    severity: 'high',
    probability: 'low',
    state: 'mitigated',
    links: ['threatens:CLM-001'],
  },
  { kind: 'risk', text: 'A card may expire before its refund is due.', links: ['threatens:CLM-004'] },
  {
    kind: 'action',
    text: 'Spread due dates over the month, by order date.',
    state: 'doing',
    owner: 'sample-agent',
    due: '3d',
    links: ['resolves:RSK-001'],
  },
  {
    kind: 'action',
    text: 'Repeat the split test in an ordinary fortnight.',
    owner: 'analytics',
    due: '3w',
    links: ['resolves:RSK-002'],
  },
  {
    kind: 'action',
    text: 'Offer instalments in euros only.',
    state: 'done',
    owner: 'sample-agent',
    links: ['resolves:RSK-003'],
  },
];

/** A claim can be called supported only once its evidence is there. */
export const SUPPORTED = ['CLM-001', 'CLM-002'];

export const PLAN = {
  goal: 'Let every customer pay in three instalments',
  phase: 'Pilot',
  gate: 'CLM-001 and CLM-002 are supported, and RSK-001 is settled.',
};

export const CHECKPOINT = {
  done: 'Reconciled the pilot orders. Tried charging all instalments in one nightly batch, which timed out.',
  next: 'Spread the due dates (ACT-001), then run the load test again.',
  blockers: 'The gateway sandbox allows only 200 requests a second.',
};

/** What was committed after AGENTS.md was written, which outdates two of its lines. */
export const HISTORY = {
  renamed: { from: 'src/payments.ts', to: 'src/gateway.ts' },
  lowered: { path: 'src/gateway.ts', from: 'MAX_ATTEMPTS = 5', to: 'MAX_ATTEMPTS = 3' },
};

/** The load test is run again after the board was written, which leaves its evidence stale. */
export const RERUN = { path: 'results/latency.csv', from: '200,131,240', to: '200,164,355' };

/** The exchange that is printed: an agent saves this, and another asks about it. */
export const TOUR = {
  memory: {
    kind: 'lesson',
    text: 'Every retry of a charge sends the order id as its idempotency key. With a new key, a timeout bills the card twice.',
    anchors: ['src/gateway.ts#chargeWithRetry'],
  } satisfies SampleMemory,
  question: 'what stops a customer being billed twice?',
  edit: { path: 'src/gateway.ts', from: 'order.id', to: 'crypto.randomUUID()' },
};
