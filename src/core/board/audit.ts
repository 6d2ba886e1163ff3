import { daysSince, formatDay } from '../dates';
import type { AssessedMemory, Memory } from '../memory/memory';
import { isAtRest, labelsIn, nameOf } from './cards';
import { type CheckStatus, checksNamedIn, whyNotPassed } from './checks';
import type { Flaw } from './flaw';
import { type Graph, isInHand, isLive, shownState, stalePlaces, unpassedChecks, whyStale } from './graph';
import { leakFlaws } from './leak-findings';
import type { BranchPlan, ProjectPlan } from './plan';
import type { Leaks } from './visibility';

export interface AuditInput {
  graph: Graph;
  openHandoffs: readonly Memory[];
  plan: ProjectPlan;
  /** The labels in the gate that no card has, not even an archived one. */
  unknownLabels: readonly string[];
  /** The branches that are checked out in a linked worktree, or were given a purpose. */
  sideBranches: ReadonlyMap<string, BranchPlan>;
  checks: readonly CheckStatus[];
  /** Absent in a checkout that is private. */
  leaks?: Leaks;
  now: Date;
}

export interface AuditFinding extends Flaw {
  rule: AuditRule;
}

const DAYS_TO_PICK_UP = 1;

const names = (cards: readonly Memory[]): string => cards.map(nameOf).join(', ');
const flaw = (cards: readonly Memory[], message: string, remedy: string): Flaw => ({
  ids: cards.map(({ id }) => id),
  message,
  remedy,
});
const inPlay = (cards: readonly AssessedMemory[]): AssessedMemory[] =>
  cards.filter((card) => !isAtRest(card));

const RULES = {
  'private-in-visible-source': ({ leaks }: AuditInput): Flaw[] => (leaks ? leakFlaws(leaks) : []),

  'stale-evidence': ({ graph }: AuditInput): Flaw[] =>
    graph
      .ofKind('evidence')
      .filter((evidence) => shownState(evidence) === 'stale')
      .map((evidence) => {
        const claims = inPlay(graph.downstream(evidence)).filter(({ kind }) => kind === 'claim');
        const causes = whyStale(evidence);
        const cause = causes.length > 0 ? `: ${causes.join('; ')}` : '';
        const effect = claims.length > 0 ? ` It carries ${names(claims)}.` : '';
        return flaw(
          [evidence, ...claims],
          `${nameOf(evidence)} is stale${cause}.${effect}`,
          unpassedChecks(evidence).length > 0
            ? 'It counts once the check passes. A person runs it, on the board or with mooring checks run.'
            : `Check it against the ${stalePlaces(evidence).length > 0 ? 'new result' : 'project as it is now'}, then confirm or revise it.`,
        );
      }),

  'claim-without-evidence': ({ graph }: AuditInput): Flaw[] =>
    inPlay(graph.ofKind('claim'))
      .filter((claim) => claim.state !== 'idea' && !graph.sources(claim, 'supports').some(isInHand))
      .map((claim) => {
        const linked = graph.sources(claim, 'supports').map((item) => `${nameOf(item)} is ${item.state}`);
        return flaw(
          [claim],
          `${nameOf(claim)} has no evidence${linked.length > 0 ? ` in hand: ${linked.join(', ')}` : ''}.`,
          `Add evidence with the link supports:${nameOf(claim)}, or set its state to idea.`,
        );
      }),

  'claim-weakened': ({ graph }: AuditInput): Flaw[] =>
    inPlay(graph.ofKind('claim')).flatMap((claim) => {
      const against = graph
        .sources(claim, 'weakens')
        .filter((evidence) => isInHand(evidence) || evidence.state === 'contradictory');
      if (against.length === 0 || claim.state === 'weakened' || claim.state === 'revised') return [];
      return [
        flaw(
          [claim, ...against],
          `${nameOf(claim)} is weakened by ${names(against)}.`,
          'Narrow the claim and set it to revised, or set it to weakened.',
        ),
      ];
    }),

  'risk-without-action': ({ graph }: AuditInput): Flaw[] =>
    inPlay(graph.ofKind('risk'))
      .filter((risk) => graph.sources(risk, 'resolves').every(({ state }) => state === 'cancelled'))
      .map((risk) =>
        flaw(
          [risk],
          `Nothing is being done about ${nameOf(risk)}.`,
          `Add an action with the link resolves:${nameOf(risk)}, or set its state to accepted.`,
        ),
      ),

  'evidence-without-claim': ({ graph }: AuditInput): Flaw[] =>
    inPlay(graph.ofKind('evidence'))
      .filter(
        (evidence) =>
          ![evidence, ...graph.downstream(evidence)].some(
            (card) => card.kind === 'claim' || graph.targets(card, 'weakens').length > 0,
          ),
      )
      .map((evidence) =>
        flaw(
          [evidence],
          `${nameOf(evidence)} bears on no claim.`,
          'Link it to a claim with supports or weakens, or set its state to cut.',
        ),
      ),

  'evidence-without-source': ({ graph }: AuditInput): Flaw[] =>
    graph
      .ofKind('evidence')
      .filter((evidence) => isInHand(evidence) && !hasSource(evidence))
      .map((evidence) =>
        flaw(
          [evidence],
          `${nameOf(evidence)} does not say where it comes from.`,
          'Anchor it to its result file, or give its command, its source or a derived_from link.',
        ),
      ),

  'overdue-action': ({ graph, now }: AuditInput): Flaw[] =>
    inPlay(graph.ofKind('action'))
      .filter(({ due }) => due !== undefined && due < formatDay(now.toISOString()))
      .map((action) =>
        flaw(
          [action],
          `${nameOf(action)} was due on ${action.due}.`,
          'Finish it, cancel it or move its date.',
        ),
      ),

  'handoff-not-picked-up': ({ openHandoffs, now }: AuditInput): Flaw[] =>
    openHandoffs
      .filter(({ createdAt }) => daysSince(createdAt, now) >= DAYS_TO_PICK_UP)
      .map((handoff) =>
        flaw(
          [handoff],
          `The handoff ${handoff.id} to ${handoff.handoffTo} has waited since ${formatDay(handoff.createdAt)}.`,
          'Pick it up and set its state to acknowledged, or archive it.',
        ),
      ),

  'gate-contradicted': (input: AuditInput): Flaw[] => [
    ...gateAgainstCards(input),
    ...gateAgainstUnknown(input),
    ...gateAgainstChecks(input),
  ],

  'worktree-without-exit': ({ sideBranches }: AuditInput): Flaw[] =>
    [...sideBranches]
      .filter(([, { exit }]) => !exit)
      .map(([branch]) =>
        flaw(
          [],
          `Nothing says when the work on ${branch} is finished.`,
          'Give it an exit condition: in that worktree, run mooring plan --exit "...".',
        ),
      ),
};

function gateAgainstCards({ graph, plan }: AuditInput): Flaw[] {
  const labels = labelsIn(plan.gate ?? '');
  const named = graph.cards.filter(({ label }) => label && labels.includes(label));
  if (!plan.gatePassed) {
    const lost = named.filter(
      ({ state }) =>
        state === 'cut' || state === 'cancelled' || state === 'weakened' || state === 'contradictory',
    );
    return lost.length > 0
      ? [
          flaw(
            lost,
            `The gate depends on ${names(lost)}, which the board has given up on.`,
            'Rewrite the gate.',
          ),
        ]
      : [];
  }
  const grave = inPlay(graph.ofKind('risk')).filter(({ severity }) => severity === 'fatal');
  const unmet = [...new Set([...named.filter((card) => !meetsGate(card, graph)), ...grave])];
  return unmet.length > 0
    ? [
        flaw(
          unmet,
          `The gate is marked as passed, but not met by ${names(unmet)}.`,
          'Settle those, or reopen the gate.',
        ),
      ]
    : [];
}

/** An open gate may name a card that is yet to be made. */
function gateAgainstUnknown({ plan, unknownLabels }: AuditInput): Flaw[] {
  if (!plan.gatePassed || unknownLabels.length === 0) return [];
  const message = `The gate is marked as passed, but the board has no ${unknownLabels.join(' or ')}.`;
  return [flaw([], message, 'Correct the label, or reopen the gate.')];
}

function gateAgainstChecks({ plan, checks }: AuditInput): Flaw[] {
  const isUnknown = (name: string): boolean => !checks.some((check) => check.name === name);
  const unmet = checksNamedIn(plan.gate ?? '')
    .filter((name) => plan.gatePassed || isUnknown(name))
    .flatMap((name) => whyNotPassed(name, checks) ?? []);
  if (unmet.length === 0) return [];
  return [
    plan.gatePassed
      ? flaw(
          [],
          `The gate is marked as passed, but ${unmet.join(', and ')}.`,
          'Have each check pass, or reopen the gate.',
        )
      : flaw([], `The gate cannot be met: ${unmet.join(', and ')}.`, 'Add the check, or rewrite the gate.'),
  ];
}

export type AuditRule = keyof typeof RULES;

export function auditBoard(input: AuditInput): AuditFinding[] {
  return (Object.keys(RULES) as AuditRule[]).flatMap((rule) =>
    RULES[rule](input).map((found) => ({ rule, ...found })),
  );
}

function hasSource({ anchors, command, source, links, text }: Memory): boolean {
  return (
    anchors.length > 0 ||
    Boolean(command ?? source) ||
    links.some(({ relation }) => relation === 'derived_from') ||
    /https?:\/\/|\bdoi:/i.test(text)
  );
}

function meetsGate(card: AssessedMemory, graph: Graph): boolean {
  if (card.kind === 'evidence') return isLive(card);
  if (card.kind === 'action') return card.state === 'done';
  if (card.kind === 'risk') return isAtRest(card);
  return (
    (card.state === 'supported' || card.state === 'final') && graph.sources(card, 'supports').some(isLive)
  );
}
