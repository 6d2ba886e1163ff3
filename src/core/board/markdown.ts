import { formatAnchor } from '../memory/anchor';
import type { Relation } from '../memory/memory';
import { headline, oneLine } from '../text';
import type { Board, Card } from './board';
import { CARD_KINDS, type CardKind } from './cards';
import { type CheckStatus, explainCheck } from './checks';
import { describePlans } from './plan';

type Column = [
  heading: string,
  value: (card: Card, linked: (relation: Relation) => string) => string | number | undefined,
];

const statement = ({ title, text }: Card): string => (title ? `${title}: ${text}` : text);
const linkColumn = (heading: string, relation: Relation): Column => [
  heading,
  (_, linked) => linked(relation),
];
const STATUS: Column = [
  'Status',
  ({ shownState, standing }) =>
    shownState !== 'stale' && (standing === 'outdated' || standing === 'edited')
      ? `${shownState} (${standing})`
      : shownState,
];
const SUMMARY: Column = ['Summary', statement];
const PATHS: Column = [
  'Source paths',
  (card) => card.checks.map(({ anchor }) => formatAnchor(anchor)).join(', '),
];

const TABLES: Record<CardKind, { title: string; columns: Column[] }> = {
  claim: {
    title: 'Claims',
    columns: [STATUS, ['Claim', statement], PATHS, linkColumn('Derived from', 'derived_from')],
  },
  evidence: {
    title: 'Evidence',
    columns: [
      ['Kind', (card) => card.evidenceType],
      STATUS,
      SUMMARY,
      PATHS,
      ['Command', (card) => card.command],
      ['Exit code', (card) => card.exitCode],
      linkColumn('Supports', 'supports'),
      linkColumn('Weakens', 'weakens'),
      linkColumn('Derived from', 'derived_from'),
    ],
  },
  risk: {
    title: 'Risks',
    columns: [
      STATUS,
      ['Severity', (card) => card.severity],
      ['Probability', (card) => card.probability],
      SUMMARY,
      linkColumn('Threatens', 'threatens'),
    ],
  },
  action: {
    title: 'Actions',
    columns: [
      STATUS,
      ['Owner', (card) => card.owner],
      SUMMARY,
      linkColumn('Resolves', 'resolves'),
      ['Due', (card) => card.due],
    ],
  },
};

/** The board as Markdown tables, with its audit and a Mermaid graph. */
export function boardToMarkdown(board: Board): string {
  const { cards, checks, findings } = board;
  const bullets = (lines: readonly string[]): string => lines.map((line) => `- ${asText(line)}`).join('\n');
  const outdated = cards.flatMap(describeOutdated);
  const blocks = [
    '# Board',
    bullets(describePlans(board)),
    ...CARD_KINDS.flatMap((kind) => tableOf(kind, cards)),
    ...(checks.length > 0 ? ['## Checks', checksTable(checks)] : []),
    ...(outdated.length > 0 ? ['## Outdated', bullets(outdated)] : []),
    ...(findings.length > 0
      ? ['## Audit', bullets(findings.map(({ message, remedy }) => `${message} ${remedy}`))]
      : []),
    ...(cards.length > 0 ? ['## Graph', mermaidOf(cards)] : []),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function describeOutdated({ label, mending }: Card): string[] {
  if (!mending) return [];
  const { findings, correction } = mending;
  const suggestion = correction ? [`Suggested text: ${correction.text}`] : [];
  return [[`${label}:`, ...findings.map(({ message }) => message), ...suggestion].join(' ')];
}

function tableOf(kind: CardKind, cards: readonly Card[]): string[] {
  const { title, columns } = TABLES[kind];
  const labels = new Map(cards.map(({ id, label }) => [id, label]));
  const rows = cards
    .filter((card) => card.kind === kind)
    .map((card) => {
      const linked = (relation: Relation): string =>
        card.links
          .filter((link) => link.relation === relation)
          .map(({ target }) => labels.get(target) ?? target)
          .join(', ');
      return [card.label, ...columns.map(([, value]) => asText(String(value(card, linked) ?? '')))];
    });
  const headings = ['ID', ...columns.map(([heading]) => heading)];
  return rows.length > 0 ? [`## ${title}`, table(headings, rows)] : [];
}

function checksTable(checks: readonly CheckStatus[]): string {
  const rows = checks.map((check) =>
    [check.name, check.state, check.before.join(', '), check.command, explainCheck(check)].map(asText),
  );
  return table(['Check', 'State', 'Before', 'Command', 'Last run'], rows);
}

function table(headings: readonly string[], rows: readonly string[][]): string {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** So that a text can neither end its cell nor become a link or HTML. */
function asText(text: string): string {
  return oneLine(text).replace(/[\\|<[\]]/g, '\\$&');
}

function mermaidOf(cards: readonly Card[]): string {
  const nodes = new Map(cards.map(({ id }, index) => [id, `n${index}`]));
  const caption = (card: Card): string =>
    `${card.label} (${card.shownState}): ${headline(card, 60)}`.replace(
      /[^\p{L}\p{N} ().,:-]/gu,
      (character) => `#${character.codePointAt(0)};`,
    );
  const edges = cards.flatMap(({ id, links }) =>
    links
      .filter(({ target }) => nodes.has(target))
      .map(
        ({ relation, target }) =>
          `  ${nodes.get(id)} -->|${relation.replace('_', ' ')}| ${nodes.get(target)}`,
      ),
  );
  return [
    '```mermaid',
    'flowchart RL',
    ...cards.map((card) => `  ${nodes.get(card.id)}["${caption(card)}"]`),
    ...edges,
    '```',
  ].join('\n');
}
