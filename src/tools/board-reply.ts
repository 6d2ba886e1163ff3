import type { AuditFinding } from '../core/board/audit';
import { type Board, type Card, describeLinks } from '../core/board/board';
import { CARD_KINDS, isAtRest } from '../core/board/cards';
import { type CheckStatus, explainCheck } from '../core/board/checks';
import { describePlans } from '../core/board/plan';
import { factLine, indentText, memoryHeading, plainLine } from '../core/replies/layout';
import { cardTraits } from '../core/replies/render';
import { estimateTokens } from '../core/replies/token-count';
import { count, headline, oneLine, shorten } from '../core/text';
import { currentPlace } from '../core/trust/warnings';

const EMPTY = 'The board is empty. Begin with a memory of the kind claim: what are you trying to show?';

const CHECKS = 'Checks (only a person adds or runs one; evidence with the source check:NAME follows it):';
const MOST_OUTPUT_LINES = 8;

export function describeFinding({ rule, message, remedy }: AuditFinding): string {
  return plainLine(`${rule}: ${message} ${remedy}`);
}

/** Findings may take half of the budget. Cards that are done with come last, so they are cut first. */
export function describeBoard(board: Board, budget = Infinity): string {
  const { cards, checks, findings } = board;
  const links = describeLinks(cards);
  const rank = (card: Card): number =>
    CARD_KINDS.indexOf(card.kind) + (isAtRest(card) ? CARD_KINDS.length : 0);
  const heading = [
    ...describePlans(board).map(plainLine),
    ...(checks.length > 0 ? [CHECKS, ...within(budget / 4, checks.map(describeCheck), 'check')] : []),
  ];
  const audit = within(
    budget / 2,
    findings.map((finding) => `- ${describeFinding(finding)}`),
    'finding',
  );
  const blocks = cards
    .toSorted((left, right) => rank(left) - rank(right))
    .map((card) => describeCard(card, links.get(card.id) ?? []));
  const room = budget - estimateTokens([...heading, ...audit].join('\n'));
  return [
    ...heading,
    ...(cards.length > 0 ? within(room, blocks, 'card') : [EMPTY]),
    ...(findings.length > 0 ? ['Audit:', ...audit] : cards.length > 0 ? ['Audit: no findings.'] : []),
  ].join('\n');
}

function describeCheck(check: CheckStatus): string {
  const { name, state, before, command, run } = check;
  const lastLines = state === 'failed' && run?.output.split('\n').filter(Boolean).slice(-MOST_OUTPUT_LINES);
  return [
    `- ${plainLine(`${name} (${state}, before ${before.join(', ')}): ${command}`)}`,
    run && factLine('last run', oneLine(explainCheck(check))),
    lastLines && indentText(lastLines.map((line) => shorten(line, 160)).join('\n')),
  ]
    .filter(Boolean)
    .join('\n');
}

function describeCard(card: Card, links: readonly string[]): string {
  const { standing, mending } = card;
  const traits = [card.label, card.kind, card.shownState, ...cardTraits(card)];
  if (standing !== 'unchecked') traits.push(standing);
  return [
    memoryHeading(card.id, traits, headline(card, 240)),
    links.length > 0 && factLine('links', links.join(', ')),
    card.checks.length > 0 && factLine('at', oneLine(card.checks.map(currentPlace).join(', '))),
    ...card.warnings.flatMap((warning, index) => {
      const changed = mending?.findings[index]?.lines ?? [];
      return [factLine('warning', oneLine(warning)), changed.length > 0 && indentText(changed.join('\n'))];
    }),
    mending?.correction?.by === 'rules' && factLine('suggested text', shorten(mending.correction.text, 400)),
  ]
    .filter(Boolean)
    .join('\n');
}

function within(budget: number, blocks: readonly string[], noun: string): string[] {
  let spent = 0;
  const kept = blocks.filter((block) => {
    spent += estimateTokens(block) + 1;
    return spent <= budget;
  });
  return kept.length < blocks.length
    ? [...kept, `Over budget: ${count(blocks.length - kept.length, noun)} left out.`]
    : kept;
}
