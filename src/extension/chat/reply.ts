import * as vscode from 'vscode';
import { formatAge } from '../../core/dates';
import { type Graded, isLoose } from '../../core/memory/match';
import { type AssessedMemory, detailsOf } from '../../core/memory/memory';
import { oneLine, shorten, titled } from '../../core/text';
import { outdatedPlaces } from '../../core/trust/warnings';
import { KIND_LOOKS } from '../../protocol/kinds';
import { argumentFor } from '../commands/command';
import { editUriOf } from '../commands/memory-files';
import type { Project } from '../project';
import { inertMarkdown } from '../ui/inert';

export interface Found {
  project: Project;
  memory: AssessedMemory & Graded;
}

const CHARACTERS = { brief: 160, full: 500 };
const MOST_WARNINGS = 3;
/** Both only show something. */
const LINKED_COMMANDS = ['mooring.open', 'mooring.compare'];

/** Writes a chat response. Text that is not Mooring's own is escaped here. */
export class Reply {
  constructor(
    readonly stream: vscode.ChatResponseStream,
    private readonly namesProjects: boolean,
  ) {}

  say(text: string): void {
    this.stream.markdown(`\n\n${inertMarkdown(text)}\n\n`);
  }

  title(text: string): void {
    this.stream.markdown(`\n\n## ${inertMarkdown(oneLine(text))}\n\n`);
  }

  heading(text: string): void {
    this.stream.markdown(`\n\n**${inertMarkdown(oneLine(text))}**\n\n`);
  }

  /** Each memory with its warnings and a link to its page. */
  list(found: readonly Found[], depth: keyof typeof CHARACTERS, { isNumbered = false } = {}): void {
    if (found.length === 0) return;
    const items = found.map((item, index) => {
      const marker = isNumbered ? `${index + 1}. ` : '- ';
      return (
        marker + this.linesOf(item, depth, found.slice(0, index)).join(`  \n${' '.repeat(marker.length)}`)
      );
    });
    const markdown = new vscode.MarkdownString(`\n\n${items.join('\n\n')}\n\n`, true);
    markdown.isTrusted = { enabledCommands: LINKED_COMMANDS };
    this.stream.markdown(markdown);
  }

  cite(found: readonly Found[]): void {
    for (const { project, memory } of found) {
      this.stream.reference(
        editUriOf({ project, id: memory.id }),
        new vscode.ThemeIcon(KIND_LOOKS[memory.kind].icon),
      );
    }
  }

  private linesOf(
    { project, memory }: Found,
    depth: keyof typeof CHARACTERS,
    above: readonly Found[],
  ): string[] {
    const clip = (text: string): string => inertMarkdown(shorten(text, CHARACTERS[depth]));
    const query = encodeURIComponent(JSON.stringify([argumentFor({ project, id: memory.id })]))
      .replaceAll('(', '%28')
      .replaceAll(')', '%29');
    const facts = [
      isLoose(memory) && 'loose match',
      KIND_LOOKS[memory.kind].singular,
      memory.scope === 'user' ? 'all projects' : this.namesProjects && clip(project.label),
      formatAge(memory.updatedAt, new Date()),
      memory.review === 'unreviewed' && 'unreviewed',
      memory.standing === 'edited' && 'edited',
    ];
    const links = [
      `[Open](command:mooring.open?${query} "Open this memory")`,
      outdatedPlaces(memory).length > 0 &&
        `[Compare](command:mooring.compare?${query} "Compare its code then and now")`,
    ];
    return [
      memory.title ? `**${clip(memory.title)}** ${clip(memory.text)}` : clip(memory.text),
      ...(depth === 'full' ? detailsOf(memory).map(([name, value]) => `*${name}:* ${clip(value)}`) : []),
      ...memory.later
        .filter(({ id }) => !above.some((one) => one.memory.id === id))
        .map((later) => `$(history) *Later on this subject (${later.id}):* ${clip(titled(later))}`),
      ...memory.warnings
        .slice(0, MOST_WARNINGS)
        .map((warning) => `$(warning) ${inertMarkdown(oneLine(warning))}`),
      [`*${facts.filter(Boolean).join(' · ')}*`, ...links].filter(Boolean).join(' · '),
    ];
  }
}
