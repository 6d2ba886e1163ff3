import { join } from 'node:path';
import type { ProjectPlan } from '../../core/board/plan';
import { redactSecrets } from '../../core/secrets/redact';
import { shorten } from '../../core/text';
import { namesIn } from '../../platform/files';
import { plans } from '../board/plans';
import { type Context, requireProject } from '../context';
import { readSmallFile } from '../small-file';

export interface SetupQuestion {
  /** The field of the plan that the answer goes to. */
  field: keyof Pick<ProjectPlan, 'purpose' | 'phase' | 'goal' | 'constraints'>;
  question: string;
  current?: string;
  suggestions: string[];
}

const STAGES = ['Exploring', 'Prototype', 'In development', 'In production', 'Maintenance'];

/** Each finds one value in a manifest of any format. They only prompt a person, so a miss costs nothing. */
const DESCRIPTION = /^[ \t]*"?description"?\s*[:=]\s*"((?:[^"\\\n]|\\.)+)"/m;
const MAJOR_VERSION = /^[ \t]*"?version"?\s*[:=]\s*"(\d+)\./m;
const RUNTIMES: [name: string, version: RegExp][] = [
  ['Node', /"node"\s*:\s*"([^"]+)"/],
  ['Python', /^requires-python\s*=\s*"([^"]+)"/m],
  ['Rust', /^rust-version\s*=\s*"([^"]+)"/m],
  ['Go', /^go (\d\S+)/m],
  ['PHP', /"php"\s*:\s*"([^"]+)"/],
];

/** The four questions of setting up, with answers offered from the README and the manifests. */
export function setupQuestions(context: Context): SetupQuestion[] {
  const { root } = requireProject(context).checkout;
  const textOf = (pattern: RegExp): string =>
    namesIn(root)
      .filter((name) => pattern.test(name))
      .map((name) => readSmallFile(join(root, name)))
      .join('\n');
  const readme = textOf(/^readme(\.(md|markdown|txt|rst))?$/i).replace(/^```[\s\S]*?^```/gm, '');
  const manifests = textOf(/^(package\.json|composer\.json|pyproject\.toml|Cargo\.toml|go\.mod)$/);
  const major = MAJOR_VERSION.exec(manifests)?.[1];
  const runtimes = RUNTIMES.flatMap(
    ([name, pattern]) => pattern.exec(manifests)?.[1]?.replace(/^/, `Must run on ${name} `) ?? [],
  );
  const { plan } = plans(context);
  const ask = (
    field: SetupQuestion['field'],
    question: string,
    offers: (string | undefined)[],
  ): SetupQuestion => ({
    field,
    question,
    current: plan[field],
    suggestions: [...new Set(offers.flatMap((offer) => (offer ? [plain(offer)] : [])))],
  });
  return [
    ask('purpose', 'What is this project for?', [DESCRIPTION.exec(manifests)?.[1], firstParagraph(readme)]),
    ask('phase', 'What stage is it at?', [
      major && (major === '0' ? 'In development' : 'In production'),
      ...STAGES,
    ]),
    ask('goal', 'What is the next goal?', itemsUnder(readme, /roadmap|to-?do|next|goals?|planned/i)),
    ask('constraints', 'What must every change respect?', [
      ...runtimes,
      ...itemsUnder(readme, /requirements|constraints|principles/i),
    ]),
  ];
}

function firstParagraph(markdown: string): string | undefined {
  const paragraphs = markdown.replace(/^#.*|^.*\n[=-]{3,}$/gm, '').split(/\n\s*\n/);
  return paragraphs.find((paragraph) => /^\s*[*_]*\p{L}/u.test(paragraph));
}

function itemsUnder(markdown: string, heading: RegExp): string[] {
  const sections = markdown
    .split(/^(?=#)/m)
    .filter((section) => heading.test(section.split('\n', 1)[0] ?? ''));
  const items = sections.flatMap((section) => [
    ...section.matchAll(/^(?:[-*]|\d+\.) (?!\[x\])(?:\[ \] )?(.+)/gim),
  ]);
  return items.slice(0, 4).map(([, item = '']) => item);
}

function plain(markdown: string): string {
  return shorten(
    redactSecrets(markdown.slice(0, 2_000))
      .text.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
      .replaceAll('**', ''),
    280,
  );
}
