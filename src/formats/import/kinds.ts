import type { Kind } from '../../core/memory/memory';
import { plain } from '../markdown/document';
import type { ImportFormat } from './formats';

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
    /\b(overview|architecture|architectural|structure|stack|components|layout|context|about|facts|(key|important) (files|features)|status|state|configuration|settings|keybindings|platform|licen[cs]e)\b|概述|技术栈|结构|架构|構成|技術/i,
  ],
];

const RULE =
  /^(always|never|do not|don['’]t|avoid|prefer|use|keep|follow|ensure|make sure|write|only)\b|\b(must|should|never)\b|必须|禁止/i;
const DESCRIPTION = /^[^.\n]{0,80}\b(is an? |built (with|on) |written in )/;
const STEPS_OR_COMMANDS = /^[ \t]*(2[.)] |`{3,}(ba|z)?sh\b|`{3,}(shell|console|powershell)\b)/m;

/** `headings` run from the outermost, and the nearest one that says anything decides. */
export function kindOf(headings: readonly string[], text: string, format: ImportFormat): Kind {
  if (format.isUniform && format.kind) return format.kind;
  const isRule = RULE.test(plain(text.slice(0, 200)).replace(/^[-*] /, ''));
  const [headed] = headings
    .toReversed()
    .flatMap((heading) => BY_HEADING.find(([, words]) => words.test(heading))?.[0] ?? []);
  if (headed === 'decision' || headed === 'lesson' || headed === 'preference') return headed;
  if (STEPS_OR_COMMANDS.test(text) && !(headed === 'fact' && !text.includes('```'))) return 'procedure';
  if (isRule && text.length < 600) return 'convention';
  if (headed) return headed;
  if (DESCRIPTION.test(text)) return 'fact';
  return text.length < 200 && /https?:\/\//.test(text) ? 'reference' : (format.kind ?? 'fact');
}
