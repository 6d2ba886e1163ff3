import type { LineRange } from '../../core/memory/anchor';
import { plain, type Section, sectionsIn } from '../markdown/document';
import { isPlaceholder } from '../markdown/filler';
import { dayIn, hasDay } from './days';
import type { Item, NamedLink, Remark } from './parsed-file';
import { STATUS_FIELD, statusOfDecision } from './statuses';

// An entry is a section that is one memory, with all its subsections: a decision, a bug, a day in a log.

const FIELD = /^(?:[-*+] +)?\**([\p{L}][\p{L} /-]{0,30}?)\**[:：]\**[ \t]*(.*)$/su;
const NUMBERED = /^\[?(?:adr|dec|d|bug|hyp|h|res|exp)[ _-]?\d+\b/i;
const DECISION = /^(decision|decision outcome|decided|chosen option)$/;
const AROUND_A_DECISION =
  /^(context|status|rationale|why|reason|consequences|alternatives|considered options)\b/;
const TROUBLE = /^(issue|problem|symptoms?|error|(root )?cause)$/;
const REMEDY = /^(solution|fix|resolution|workaround|prevention)$/;

export function textOf(section: Section): string {
  const below = section.children.map((child) => `**${child.heading}**\n\n${textOf(child)}`.trim());
  return [...section.blocks.map(({ text }) => text), ...below].join('\n\n');
}

export function linesOf(section: Section): LineRange {
  const last = sectionsIn(section).at(-1) ?? section;
  return { start: section.line || 1, end: last.blocks.at(-1)?.end ?? last.line };
}

export function isBlank(section: Section): boolean {
  return sectionsIn(section).every(({ blocks }) => blocks.every(({ text }) => isPlaceholder(text)));
}

/** By its name in lower case, each `Name: value` line, two-column row and subsection. */
export function fieldsOf({ blocks, children }: Section): Map<string, string> {
  const written = blocks.flatMap((block): (string | undefined)[][] => {
    if (block.type === 'table') return block.rows.map(({ cells }) => (cells.length === 2 ? cells : []));
    return block.type === 'code'
      ? []
      : block.text.split('\n').map((line) => FIELD.exec(line)?.slice(1) ?? []);
  });
  const headed = children.map(({ heading, blocks }) => [heading, blocks.map(({ text }) => text).join('\n')]);
  const named = [...written, ...headed].flatMap(([name, value = '']): [string, string][] =>
    name
      ? [
          [
            plain(name)
              .toLowerCase()
              .replace(/^[^\p{L}]+/u, '')
              .replace(STATUS_FIELD, 'status'),
            value,
          ],
        ]
      : [],
  );
  return new Map(named.reverse());
}

/** What its fields show a section to be. */
export function shapeOf(section: Section): 'decision' | 'lesson' | undefined {
  const names = [...fieldsOf(section).keys()];
  const has = (pattern: RegExp): boolean => names.some((name) => pattern.test(name));
  if (has(DECISION) && has(AROUND_A_DECISION)) return 'decision';
  return has(TROUBLE) && has(REMEDY) ? 'lesson' : undefined;
}

export function isEntry(section: Section): boolean {
  if (NUMBERED.test(section.heading) || shapeOf(section)) return true;
  // A day that holds several entries is only their heading.
  return hasDay(section.heading) && !section.children.some(isEntry);
}

/** An entry's date and status, what others call it, and what it supersedes or is superseded by. */
export function statusOf(
  section: Section,
  fields: ReadonlyMap<string, string>,
  problems: Remark[],
  isDecision = true,
): Pick<Item, 'date' | 'status' | 'names' | 'links'> {
  const stated = ['status', 'supersedes', 'superseded by'].map((name) => `${name} ${fields.get(name) ?? ''}`);
  const lines = [...stated, textOf(section)].join('\n').split('\n');
  const links = lines.flatMap(supersessionIn);
  const isSuperseded = stated.some((line) => supersessionIn(line).some(({ reversed }) => reversed));
  return {
    date: dayIn(fields.get('date') ?? section.heading, section.line || 1, problems),
    status: !isDecision
      ? undefined
      : isSuperseded
        ? 'superseded'
        : statusOfDecision(fields.get('status'), section.line || 1, problems),
    names: namesIn(/^\[?(?:adr|dec|d)?[ _-]?\d{1,5}(?!\d|[./-]\d)/i.exec(section.heading)?.[0] ?? ''),
    links,
  };
}

function supersessionIn(line: string): NamedLink[] {
  const [, passive, rest = ''] =
    /^\W*(?:status\W*)?(?:accepted\W*)?(?:this \w+ (?:is )?)?(?:(super[sc]eded|replaced)[ -]by|super[sc]edes|replaces)\b(.*)/i.exec(
      line,
    ) ?? [];
  return namesIn(rest).map((name) => ({ relation: 'supersedes', name, reversed: passive !== undefined }));
}

/** The decisions that a text names, by their files or else by their numbers. */
export function namesIn(text: string): string[] {
  const files = [...text.slice(0, 1_000).matchAll(/([\w.-]+)\.md\b/gi)].map(([, name = '']) =>
    name.toLowerCase(),
  );
  if (files.length > 0) return files;
  const numbers = text.matchAll(/(?:\b(?:adr|dec|d)[ _-]?|^\W*)(\d{1,5})(?!\d|-\d\d-)/gi);
  return [...numbers].map(([, number]) => `decision ${Number(number)}`);
}
