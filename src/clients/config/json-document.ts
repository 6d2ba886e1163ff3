// The package's default entry is UMD, which cannot be bundled.
import {
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser/lib/esm/main.js';
import { appendBlock, cutBlock, Flaw, lineAt, lineEndOf, splice } from './text';

const COMMENT = /\/\*[\s\S]*?\*\/|\/\/.*/g;

export type JsonPath = readonly (string | number)[];

/**
 * By path, how each object or list that we added to should look once it is empty again.
 * Null for one that we made, which then goes too. Never holds a value from the file.
 */
export type Containers = Record<string, string | null>;

/**
 * Edits JSON with comments, so that `remove` undoes `set` and `append` to the byte.
 * The library's own edits would reformat the neighbouring lines.
 */
export class JsonDocument {
  private root: Node | undefined;

  constructor(
    public text: string,
    private readonly containers: Containers = {},
  ) {
    this.update(text);
  }

  get(path: JsonPath): unknown {
    const node = this.find(path);
    return node && getNodeValue(node);
  }

  set(path: readonly string[], value: unknown): void {
    if (this.find(path)) this.replace(path, value);
    else this.insert(this.container(path.slice(0, -1), 'object'), value, path.at(-1));
  }

  /** Changes a value that is there, also within a list. */
  replace(path: JsonPath, value: unknown): void {
    const existing = this.find(path);
    if (!existing) return;
    const rendered = this.render(value, this.indentAt(existing.offset));
    this.update(splice(this.text, existing.offset, endOf(existing), rendered));
  }

  append(path: readonly string[], value: unknown): void {
    this.insert(this.container(path, 'array'), value);
  }

  /** Also removes the containers that were made for it, if they hold nothing else. */
  remove(path: JsonPath): void {
    const node = this.find(path);
    if (!node) return;
    if (path.length === 0) {
      this.update(cutBlock(this.text, node.offset, endOf(node)));
      return;
    }
    this.cut(node.parent?.type === 'property' ? node.parent : node);
    const above = path.slice(0, -1);
    const container = this.find(above);
    if (!container || !this.isBlank(container)) return;
    const original = this.containers[above.join('/')];
    if (original) this.update(splice(this.text, container.offset, endOf(container), original));
    else this.remove(above);
  }

  private update(text: string): void {
    const errors: ParseError[] = [];
    this.text = text;
    try {
      this.root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    } catch (error) {
      // The parser calls itself for each level.
      throw error instanceof RangeError ? new Flaw('it is nested too deeply') : error;
    }
    const [first] = errors;
    if (first) {
      const reason = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
      throw new Flaw(`it is not valid JSON (${reason.toLowerCase()})`, lineAt(text, first.offset));
    }
  }

  private find(path: JsonPath): Node | undefined {
    let node = this.root;
    for (const step of path) {
      if (typeof step === 'number') {
        node = node?.children?.[step];
        continue;
      }
      const members = node?.type === 'object' ? (node.children ?? []) : [];
      const [member, twin] = members.filter(({ children }) => children?.[0]?.value === step);
      if (twin) throw new Flaw(`"${step}" is given twice`, lineAt(this.text, twin.offset));
      node = member?.children?.[1];
    }
    return node;
  }

  /** Makes it, and those above it, if need be. */
  private container(path: readonly string[], type: 'object' | 'array'): Node {
    const above = path.length > 0 ? this.container(path.slice(0, -1), 'object') : undefined;
    const key = path.join('/');
    const node = this.find(path);
    if (!node) {
      this.containers[key] = null;
      if (above) this.insert(above, type === 'object' ? {} : [], path.at(-1));
      else this.update(appendBlock(this.text, '{}'));
      return this.container(path, type);
    }
    if (node.type !== type) {
      const subject = above ? `"${path.at(-1)}"` : 'the whole file';
      const expected = type === 'object' ? 'an object' : 'a list';
      throw new Flaw(`${subject} should be ${expected}`, lineAt(this.text, node.offset));
    }
    if (!(key in this.containers)) {
      this.containers[key] = this.isBlank(node) ? this.textOf(node) : type === 'object' ? '{}' : '[]';
    }
    return node;
  }

  private insert(container: Node, value: unknown, key?: string): void {
    const { text } = this;
    const last = container.children?.at(-1);
    const closer = endOf(container) - 1;
    const isBlank = this.isBlank(container);
    const isInline = !/[\r\n]/.test(this.textOf(container)) && !(isBlank && this.startsLine(container));
    const outer = this.indentAt(container.offset);
    const indent = last && this.startsLine(last) ? this.indentAt(last.offset) : outer + this.indentUnit();
    const name = key === undefined ? '' : `${JSON.stringify(key)}: `;
    const eol = lineEndOf(text);
    const member = isInline
      ? ` ${name}${JSON.stringify(value)}`
      : eol + indent + name + this.render(value, indent);
    if (isBlank) {
      this.update(splice(text, container.offset + 1, closer, member + (isInline ? ' ' : eol + outer)));
      return;
    }
    // After any comment, which belongs to what it follows.
    const end = text.slice(0, closer).trimEnd().length;
    const isClosedByComma = last !== undefined && this.commaAfter(last) !== undefined;
    const added = splice(text, end, end, isClosedByComma ? `${member},` : member);
    this.update(last && !isClosedByComma ? splice(added, endOf(last), endOf(last), ',') : added);
  }

  private cut(member: Node): void {
    const siblings = member.parent?.children ?? [];
    const previous = siblings[siblings.indexOf(member) - 1];
    const ownComma = this.commaAfter(member);
    let text = ownComma === undefined ? this.text : splice(this.text, ownComma, ownComma + 1);
    const gapStart = previous ? endOf(previous) : (member.parent?.offset ?? 0) + 1;
    const gap = text.slice(gapStart, member.offset).trimEnd();
    // Without its line end, a comment would swallow what follows the member.
    const followsLineComment =
      gap.match(COMMENT)?.at(-1)?.startsWith('//') && !/[\r\n][^\S\r\n]*,$/.test(gap);
    const needsLineEnd = followsLineComment && !/^[ \t]*[\r\n]/.test(text.slice(endOf(member)));
    text = splice(text, needsLineEnd ? member.offset : gapStart + gap.length, endOf(member));
    const earlierComma = ownComma === undefined && previous ? this.commaAfter(previous) : undefined;
    this.update(earlierComma === undefined ? text : splice(text, earlierComma, earlierComma + 1));
  }

  private commaAfter(member: Node): number | undefined {
    const parent = member.parent ?? member;
    const next = parent.children?.find(({ offset }) => offset > member.offset);
    const gap = this.text.slice(endOf(member), next?.offset ?? endOf(parent) - 1);
    const at = gap.replace(COMMENT, (comment) => ' '.repeat(comment.length)).indexOf(',');
    return at < 0 ? undefined : endOf(member) + at;
  }

  private render(value: unknown, indent: string): string {
    return JSON.stringify(value, null, this.indentUnit()).replaceAll('\n', lineEndOf(this.text) + indent);
  }

  /** Whether a member has a line of its own. */
  private startsLine(node: Node): boolean {
    const member = node.parent?.type === 'property' ? node.parent : node;
    return this.lineBefore(member.offset).trim() === '';
  }

  private indentUnit(): string {
    return /^[ \t]+(?=")/m.exec(this.text)?.[0] ?? '  ';
  }

  private indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.lineBefore(offset))?.[0] ?? '';
  }

  private lineBefore(offset: number): string {
    const before = this.text.slice(0, offset);
    return before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1);
  }

  private isBlank(container: Node): boolean {
    return this.textOf(container).slice(1, -1).trim() === '';
  }

  private textOf(node: Node): string {
    return this.text.slice(node.offset, endOf(node));
  }
}

function endOf(node: Node): number {
  return node.offset + node.length;
}
