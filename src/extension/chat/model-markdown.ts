import { printableLines } from '../../core/text';
import { inertMarkdown } from '../ui/inert';

const FENCE = /^\s*(`{3,}|~{3,}(?!~))(?=[^`]*$)\s*([\w+#-]*)/;
const LIST_MARKER = /^ {0,8}(?:[-*+]|\d{1,3}[.)]) +/;
const HEADING = /^#{1,6} +(.*)/;
const BOLD = /\*\*([^*`\s](?:[^*`]*[^*`\s])?)\*\*/;
const CITATION = /\[?\bm-[\da-z]{8}\b\]?/g;

/**
 * Rewrites a model's answer as it streams in. Lists, bold and code are written anew and all else is escaped,
 * so that no link, image or HTML gets through, however the answer is cut into chunks.
 */
export class ModelMarkdown {
  /** The memories that the answer cites, in the order of their numbers. */
  readonly cited: string[] = [];
  private unfinished = '';
  private block: { fence: string; language: string; lines: string[] } | undefined;

  constructor(private readonly citable: readonly string[]) {}

  /** The Markdown for the lines that `chunk` completes. */
  add(chunk: string): string {
    const text = this.unfinished + chunk;
    const end = text.lastIndexOf('\n') + 1;
    this.unfinished = text.slice(end);
    const lines = printableLines(text.slice(0, end)).slice(0, -1);
    return lines.map((line) => this.rewrite(line)).join('');
  }

  finish(): string {
    return (this.unfinished ? this.add('\n') : '') + this.closeBlock();
  }

  private rewrite(line: string): string {
    const [, fence, language = ''] = FENCE.exec(line) ?? [];
    if (this.block) {
      if (fence?.startsWith(this.block.fence) && !language) return this.closeBlock();
      this.block.lines.push(line);
      return '';
    }
    if (fence) {
      this.block = { fence, language, lines: [] };
      return '';
    }
    const marker = LIST_MARKER.exec(line)?.[0] ?? '';
    const parts = this.numbered(line.slice(marker.length).trim()).replace(HEADING, '**$1**').split(BOLD);
    const written = parts.map((part, index) => (index % 2 === 1 ? `**${inline(part)}**` : inline(part)));
    return `${marker}${written.join('')}\n`;
  }

  private numbered(line: string): string {
    return line.replace(CITATION, (citation) => {
      const id = citation.replace(/[[\]]/g, '');
      if (!this.citable.includes(id)) return citation;
      if (!this.cited.includes(id)) this.cited.push(id);
      return `[${this.cited.indexOf(id) + 1}]`;
    });
  }

  private closeBlock(): string {
    if (!this.block) return '';
    const { language, lines } = this.block;
    this.block = undefined;
    // The Chat view reads tags of its own even inside code.
    const code = lines.join('\n').replaceAll('<vscode_', '<\u200bvscode_');
    const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
    const fence = '`'.repeat(longest + 1);
    return `\n${fence}${language}\n${code}\n${fence}\n\n`;
  }
}

/** A part of a line, whose leading space is no indent. */
function inline(text: string): string {
  return (text.startsWith(' ') ? ' ' : '') + inertMarkdown(text.trimStart());
}
