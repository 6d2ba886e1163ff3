import { type CardKind, STATES, type State } from '../../core/board/cards';
import type { Kind, Relation } from '../../core/memory/memory';

// The many ways in which boards name the same things.

export const KIND_BY_PREFIX: Record<string, Kind> = {
  CLM: 'claim',
  EVD: 'evidence',
  EXP: 'evidence',
  FIG: 'evidence',
  PRV: 'evidence',
  RSK: 'risk',
  ACT: 'action',
  HND: 'action',
  DEC: 'decision',
  WTR: 'fact',
};

export const LABEL = new RegExp(
  String.raw`\b(${Object.keys(KIND_BY_PREFIX).join('|')})[-_ ‑–]?(\d{1,6})\b`,
  'gi',
);

/** For each field, the headings that may hold it, the likeliest first. */
export const COLUMNS = {
  text: [
    /^(summary|statement|description|title)$/,
    /^(claim|risk|action|task|evidence|decision|finding|result|hypothesis)( (text|statement|summary))?$/,
    /claim|summary|description|wording/,
  ],
  state: [/^(lifecycle( state)?|state)$/, /status$/],
  evidenceType: [/^(evidence )?(kind|type)$/],
  paths: [/^(source )?(paths?|files?)$/, /^(sources?|artifacts?)$/],
  command: [/^command$/],
  exitCode: [/^exit code$/],
  severity: [/^(severity|impact)$/],
  probability: [/^(probability|likelihood)$/],
  owner: [/^(owner|assignee|assigned to|who)$/],
  due: [/^(due( date)?|deadline)$/],
  certainty: [/^certainty$/],
  date: [/^((last )?updated|date|created)$/],
};

/** Columns that name a relation. In any other, the two kinds decide. */
export const LINK_COLUMNS: [heading: RegExp, relation: Relation, reversed: boolean][] = [
  [/^(weakened|contradicted|refuted) by|^(contradicting|counter) ?evidence/, 'weakens', true],
  [/^(weakens|contradicts|refutes)/, 'weakens', false],
  [/^(supported by|supporting|evidence( ids?)?$)/, 'supports', true],
  [/^supports/, 'supports', false],
  [/^(threatened by|risks?$)/, 'threatens', true],
  [/^(threatens|affects)/, 'threatens', false],
  [/^((resolved|mitigated) by|actions?$|mitigation)/, 'resolves', true],
  [/^(resolves|mitigates)/, 'resolves', false],
  [/^(derived from|depends on|based on)/, 'derived_from', false],
  [/^(visuali[sz]ed by|source of)/, 'derived_from', true],
  [/^(superseded|replaced) by/, 'supersedes', true],
  [/^(supersedes|replaces)/, 'supersedes', false],
];

const LOOSE_STATES: Record<CardKind, [State, RegExp][]> = {
  claim: [
    ['evidence-needed', /needs?-evidence|unsupported|unverified|untested|not-supported/],
    ['provisional', /partial|partly|tentative|preliminary/],
    ['supported', /^(confirmed|verified|validated|proven|tested|✅)/],
    ['idea', /^(draft|proposed|hypothesis)/],
    ['weakened', /^(refuted|contradicted|disputed)/],
    ['parked', /^(on-hold|hold|deferred|paused)/],
    ['cut', /^(dropped|rejected|removed|abandoned|withdrawn)/],
    ['active', /^(open|in-progress)/],
  ],
  evidence: [
    ['needed', /^(missing|todo|to-do|required)/],
    ['planned', /^(pending|running|in-progress)/],
    ['verified', /^(confirmed|validated|checked|passed|✅)/],
    ['available', /^(done|complete|collected|ready)/],
    ['provisional', /^(preliminary|partial|draft|unverified)/],
    ['stale', /^(outdated|out-of-date)/],
    ['cut', /^(dropped|removed|invalid)/],
  ],
  risk: [
    ['closed', /^(resolved|done|fixed|retired|✅)/],
    ['open', /^(active|new|monitoring|mitigating|watch|in-progress|partial)/],
  ],
  action: [
    ['todo', /^(to-do|open|pending|planned|new|backlog|not-started|next)/],
    ['doing', /^(in-?progress|wip|active|started|ongoing|running)/],
    ['blocked', /^(waiting|on-hold|stuck)/],
    ['done', /^(complete|finished|closed|resolved|✅|✔|x$)/],
    ['cancelled', /^(canceled|dropped|won.?t|abandoned)/],
  ],
};

export function stateIn(kind: CardKind, written: string): State | undefined {
  const spelled = written.toLowerCase().replace(/[\s_]+/g, '-');
  const word = spelled.replace(/^[^\p{L}]+(?=\p{L})/u, '');
  const exact = STATES[kind].find((state) => new RegExp(`^${state}\\b`).test(word));
  return exact ?? LOOSE_STATES[kind].find(([, loose]) => loose.test(word))?.[0];
}

const LOOSE_LEVELS: Record<string, string> = {
  critical: 'fatal',
  blocker: 'fatal',
  major: 'high',
  likely: 'high',
  med: 'medium',
  moderate: 'medium',
  minor: 'low',
  unlikely: 'low',
};

export function choiceIn<Choice extends string>(
  choices: readonly Choice[],
  written: string,
): Choice | undefined {
  const word = written.toLowerCase().replace(/^[^\p{L}]+/u, '');
  return choices.find((choice) => choice === word || choice === LOOSE_LEVELS[word]);
}
