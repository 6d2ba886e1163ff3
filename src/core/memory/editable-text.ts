/** What a person edits when a memory is opened as a file. */
export interface EditableText {
  text: string;
  /** Empty when there is none. */
  when: string;
}

// No YAML, so that colons, quotes and hashes need no escaping. Other front matter belongs to the text.
const HEADER = /^\s*---[ \t]*\r?\n\s*when:(.*(?:\r?\n[ \t]+\S.*)*)\r?\n\s*---[ \t]*(?:\r?\n|$)/i;

export function formatEditable({ text, when = '' }: { text: string; when?: string }): string {
  return when || HEADER.test(text) ? `---\nwhen: ${when}\n---\n\n${text}` : text;
}

export function parseEditable(content: string): EditableText {
  const [header = '', when = ''] = HEADER.exec(content) ?? [];
  return { text: content.slice(header.length).trim(), when: when.trim() };
}
