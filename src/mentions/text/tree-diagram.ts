export interface TreeEntry {
  name: string;
  column: number;
  /** The folders above it, each with its slash. */
  parent: string;
}

const ENTRY = /^([\s│|]*)((?:[├└]─+|[|`+\\]-{2,}(?!-))\s*)?([\w.@()[\]/-]+)(?=\s|$)/u;

/** Reads the lines of a drawn or indented tree of files, one after another. */
export class TreeDiagram {
  private readonly above: { column: number; name: string }[] = [];

  /** Undefined for a line that is no entry. */
  read(line: string): TreeEntry | undefined {
    const [, margin = '', branch = '', name] = ENTRY.exec(line) ?? [];
    if (!name) return undefined;
    const column = margin.length + branch.length;
    while ((this.above.at(-1)?.column ?? -1) >= column) this.above.pop();
    const isEntry = branch !== '' || name.endsWith('/') || (this.above.length > 0 && /[./]/.test(name));
    if (!isEntry) return undefined;
    const parent = this.above.map((folder) => folder.name).join('');
    this.above.push({ column, name: name.replace(/\/?$/, '/') });
    return { name, column, parent };
  }
}
