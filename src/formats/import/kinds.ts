import { KINDS, type Kind } from '../../core/memory/memory';
import { plain } from '../markdown/document';
import { stepNumberIn } from '../markdown/steps';
import type { ImportFormat } from './formats';

const BY_NAME = new Map<string, Kind>([
  ...KINDS.map((kind): [string, Kind] => [kind, kind === 'checkpoint' ? 'fact' : kind]),
  ['user', 'preference'],
  ['feedback', 'convention'],
  ['pattern', 'convention'],
  ['rule', 'convention'],
  ['project', 'fact'],
  ['bug', 'lesson'],
  ['gotcha', 'lesson'],
  ['pitfall', 'lesson'],
  ['learning', 'lesson'],
]);

const BY_HEADING: [Kind, RegExp][] = [
  ['decision', /\bdecisions?\b|\badrs?\b|^dec-\d|决策|決定/i],
  [
    'lesson',
    /\b(lessons?|learnings|gotchas?|pitfalls?|troubleshooting|debugging|known (issues|problems)|bugs|caveats|mistakes)\b/i,
  ],
  ['preference', /\bpreferences?\b/i],
  [
    'convention',
    /\b(conventions?|style|rules?|guidelines?|standards?|practices|laws|principles|policy|constraints)\b|规范|規約|要求|ルール/i,
  ],
  [
    'procedure',
    /\b(commands?|workflows?|how to|set ?up|install(ation|ing)?|quick ?start|getting started|steps|runbook)\b|流程|工作流|手順|命令/i,
  ],
  ['reference', /\b(references?|links|resources|see also|further reading)\b/i],
  [
    'fact',
    /\b(overview|architecture|architectural|structure|stack|components|layout|context|about|facts|(key|important) (files|features)|status|state|configuration|settings|keybindings|platform|licen[cs]e|schemas?|endpoints|benefits|^features|characteristics|directories|locations|how it works|what is)\b|概述|技术栈|结构|架构|構成|技術/i,
  ],
];

const RULE =
  /^(always|never|do not|don['’]t|avoid|prefer|use|keep|follow|ensure|make sure|write|only)\b|\b(must|should|never)\b|必须|禁止/i;
const WISHES =
  'enhancements?|improvements?|features|work|plans?|ideas|extensions|directions?|considerations|tasks|changes|optimi[sz]ations|developments?|goals';
const NOT_YET = new RegExp(
  [
    `\\b(future|planned|upcoming|potential|possible|proposed)( \\w+)? (${WISHES})\\b`,
    '^((project|product|development) )?(future|planned|road ?map|backlog|wish ?list|ideas|to-?dos?|next steps|nice[ -]to[ -]haves?|coming soon|not yet implemented|open questions)( ?[(:&/].*| and .*)?$',
    '今後の|将来の|ロードマップ|未来(计划|规划|改进)|后续(计划|优化)|路线图|待办|향후|^(geplante?|zukünftige?|future|futur[ao]s?) (?!proof)',
  ].join('|'),
  'i',
);
const DESCRIPTION = /^[^.\n]{0,80}\b(is an? |built (with|on) |written in )/;
/** It opens with a subject, where an order would open with a verb. */
const STATEMENT =
  /^(`[^`\n]+`\**( ?[:(–—-]| [a-z]+s )|\||(the|this|these|an?|it|there|our|most) |(?!if |when )(\S+ ){1,3}(is|are|was|has|have|uses|contains|lives?|provides|supports|handles) )/i;
/** Anywhere in a text, these show that it asks for something. */
const DEMAND =
  /\b(must|should|never|always|do not|don['’]t|avoid|prefer(red)?|only|require[ds]?|mandatory|instead|needs?|ha(s|ve) to|not (allowed|permitted)|enforced|we (use|follow)|you)\b|(^|[.:;—-] )(use|run|keep|add|follow|write|put|call|check|import|ensure|make|update)\b/im;
const SHELL = /^[ \t]*`{3,}((ba|z)?sh|shell|console|powershell)\b/m;
const SECOND_ITEM = /^[ \t]*2[.)] /m;

/** The kind that another tool's type or category stands for. */
export function kindNamed(name = ''): Kind | undefined {
  return BY_NAME.get(name.toLowerCase());
}

/** Whether a text stands under a heading for what the project does not have yet, and is no warning about that. */
export function isPlanned(headings: readonly string[], text: string): boolean {
  const bare = headings.map((heading) => heading.replace(/^[^\p{L}]+/u, ''));
  return bare.some((heading) => NOT_YET.test(heading)) && !/^\W*(always|never|do not|don['’]t)\b/i.test(text);
}

/** `headings` run from the outermost, and the nearest one that says anything decides. */
export function kindOf(headings: readonly string[], text: string, format: ImportFormat): Kind {
  if (format.isUniform && format.kind) return format.kind;
  const isRule = RULE.test(plain(text.slice(0, 200)).replace(/^[-*] /, ''));
  const [headed] = headings
    .toReversed()
    .flatMap((heading) => BY_HEADING.find(([, words]) => words.test(heading))?.[0] ?? []);
  if (headed === 'decision' || headed === 'lesson' || headed === 'preference') return headed;
  const lines = text
    .slice(0, 5_000)
    .replace(/```[\s\S]*?(```|$)/g, '')
    .replaceAll('**', '')
    .replace(/^[ \t]*([-*+]|\d+[.)]) /gm, '')
    .split('\n')
    .filter(Boolean);
  if (text.split('\n').some((line) => stepNumberIn(line) === 2)) return 'procedure';
  // Rules are numbered too.
  const areRules = lines.filter((line) => /\b(must|never|always)\b/i.test(line)).length > lines.length / 2;
  if (SECOND_ITEM.test(text) && !SHELL.test(text) && areRules) return 'convention';
  if (SHELL.test(text) || (SECOND_ITEM.test(text) && !(headed === 'fact' && !text.includes('```'))))
    return 'procedure';
  if (isRule && text.length < 600) return 'convention';
  const describes = STATEMENT.test(lines[0] ?? '') && !DEMAND.test(lines.join('\n'));
  // Under "Setup" or "How to", much only explains.
  if (headed === 'procedure' && describes && !text.includes('`')) return 'fact';
  if (headed) return headed;
  if (!format.kind && /^run `/i.test(text)) return 'procedure';
  if (DESCRIPTION.test(text) || describes) return 'fact';
  return text.length < 200 && /https?:\/\//.test(text) ? 'reference' : (format.kind ?? 'fact');
}
