import type { Certainty, Kind } from '../../core/memory/memory';
import type { Reader } from '../../core/memory/origin';

/** What sets one sort of Markdown file apart from the others. */
export interface ImportFormat {
  name: string;
  path: RegExp;
  /** Of what neither its heading nor its wording places. */
  kind?: Kind;
  /** The file's sort decides the kind, whatever a heading says. */
  isUniform?: boolean;
  /** Set for instructions. Empty if none of their agents is one that Mooring knows. */
  loadedBy?: Reader[];
  /** It is begun from a template, which introduces the file and shows a sample entry. */
  isLog?: boolean;
  /** Its title names the project, which tells nothing about any one section. */
  isProjectWide?: boolean;
  /** It is cut into memories where version 0.1 cut it. */
  hasOldSplit?: boolean;
  tag?: string;
  certainty?: Certainty;
}

function at(pattern: string): RegExp {
  return new RegExp(`(?:^|/)(?:${pattern})$`, 'i');
}

function instructions(pattern: string, ...loadedBy: Reader[]): ImportFormat {
  return { name: 'instructions', path: at(pattern), kind: 'convention', loadedBy };
}

function log(name: string, pattern: string, traits: Partial<ImportFormat> = {}): ImportFormat {
  return { name, path: at(`(?:${pattern})\\.md`), isLog: true, ...traits };
}

/** The folder in which a tool keeps its settings, such as `.kiro`. New tools copy the layouts of the old. */
const TOOL = '\\.[a-z][\\w-]*';
const NOTES = `(?:project[_-]notes|project[_-]memory|memory[_-]bank|\\.?agent[_-]memory|(?:docs|${TOOL})/memory|${TOOL}/memories)`;

export const DECISION_RECORD: ImportFormat = {
  name: 'decision record',
  path: at(
    '(?:adrs?|decisions|decision[_-]records|architecture[_-]decisions)/[^/]+\\.md|adr[_-]?\\d[^/]*\\.md',
  ),
};

export const GRAPH: ImportFormat = { name: 'knowledge graph', path: at('memory\\.jsonl') };

/** The files that are found without being named. The first that fits counts. */
const FORMATS: ImportFormat[] = [
  instructions('agents?(\\.override)?\\.md', 'codex', 'copilot', 'cursor', 'windsurf', 'cline'),
  instructions('claude(\\.local)?\\.md|\\.claude/rules/.+\\.md', 'claude'),
  instructions('gemini\\.md', 'gemini'),
  instructions('copilot-instructions\\.md|[^/]+\\.instructions\\.md', 'copilot'),
  instructions('\\.cursorrules|[^/]+\\.mdc|\\.cursor/rules/.+\\.md', 'cursor'),
  instructions('\\.windsurfrules|\\.windsurf/rules/.+\\.md', 'windsurf'),
  instructions('\\.clinerules(/.+\\.md)?', 'cline'),
  instructions(`${TOOL}/(rules(-[\\w-]+)?|steering)/.+\\.(md|txt)|${TOOL}/guidelines\\.md`),
  instructions('\\.(roo|kilocode)rules(-[\\w-]+)?|\\.goosehints|(qwen|warp|crush)\\.md'),
  GRAPH,
  log('board', '(claim|evidence|risk|action|provenance|handoff)s?[_-]board|memory/[^/]*board'),
  log('decision log', 'decisions?[_-]?log|decisions', { kind: 'decision', isUniform: true }),
  DECISION_RECORD,
  log('bug log', `${NOTES}/(bugs|lessons[^/]*|troubleshooting)`, { kind: 'lesson', isUniform: true }),
  log('progress notes', `active[_-]?context|progress|current[_-]state|${NOTES}/issues`, { tag: 'progress' }),
  log('patterns', '(system[_-]?)?patterns'),
  log('hypotheses', 'hypothesis[_-]lab', { kind: 'claim', isUniform: true, certainty: 'inferred' }),
  log('research log', 'research[_-]log', { tag: 'research' }),
  log('brief', '(human_)?brief'),
  log('memory notes', `memory|${NOTES}/.+`),
];

const MARKDOWN: ImportFormat = { name: 'Markdown', path: /\.(md|markdown|mdx)$/i };

export function knownFormatOf(path: string): ImportFormat | undefined {
  return FORMATS.find((format) => format.path.test(path));
}

export function formatOf(path: string): ImportFormat {
  return knownFormatOf(path) ?? MARKDOWN;
}

/** What an instruction file includes is instructions too, unless its name tells more. */
export function formatLoadedBy(path: string, loadedBy: Reader[]): ImportFormat {
  const known = knownFormatOf(path);
  if (!known) return { ...MARKDOWN, name: 'instructions', kind: 'convention', loadedBy };
  return known === DECISION_RECORD ? known : { ...known, loadedBy };
}

export function isMarkdown(path: string): boolean {
  return MARKDOWN.path.test(path);
}
