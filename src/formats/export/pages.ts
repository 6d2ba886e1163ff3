import { stringify } from 'yaml';
import { groupBy, pick } from '../../core/collections';
import { formatDay } from '../../core/dates';
import { formatAnchor } from '../../core/memory/anchor';
import { fieldsWith } from '../../core/memory/fields';
import { formatLink } from '../../core/memory/links';
import { detailsOf, type ScopedMemory } from '../../core/memory/memory';
import { headline } from '../../core/text';

const INDEX = 'MEMORY.md';
const BOARD = 'board.md';

/** By path, a page for each memory, the board if there is one, and an index of them. */
export function pagesOf(memories: readonly ScopedMemory[], board: string | undefined): Map<string, string> {
  const inOrder = memories.toSorted(
    (left, right) => Number(left.status !== 'active') - Number(right.status !== 'active'),
  );
  const lists = [...groupBy(inOrder, groupOf)].map(([group, members]) => {
    const links = members.map(
      (memory) =>
        `- [${headline(memory).replace(/[\\[\]<]/g, (mark) => `&#${mark.charCodeAt(0)};`)}](${pathOf(memory)})`,
    );
    return `## ${capitalised(group)}\n\n${links.join('\n')}`;
  });
  const index = ['# Memory', ...(board ? [`- [Board](${BOARD})`] : []), ...lists];
  return new Map([
    [INDEX, `${index.join('\n\n')}\n`],
    ...(board ? [[BOARD, board] as const] : []),
    ...memories.map((memory) => [pathOf(memory), pageOf(memory)] as const),
  ]);
}

function groupOf({ status, scope, kind }: ScopedMemory): string {
  if (status !== 'active') return status;
  return scope === 'user' ? 'user-wide' : `${kind}s`;
}

function pathOf(memory: ScopedMemory): string {
  const words =
    headline(memory, 50)
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return `${groupOf(memory)}/${[...words, memory.id].join('-')}.md`;
}

function pageOf(memory: ScopedMemory): string {
  const exported = pick(memory, fieldsWith('exported'));
  const { text, details, pinned, author, createdAt, expiresAt, tags, anchors, links, ...plain } = exported;
  const some = (items: string[]): string[] | undefined => (items.length > 0 ? items : undefined);
  const fields = {
    ...plain,
    pinned: pinned || undefined,
    author: author.name,
    created: formatDay(createdAt),
    expires: expiresAt && formatDay(expiresAt),
    tags: some(tags),
    anchors: some(anchors.map(formatAnchor)),
    links: some(links.map(formatLink)),
  };
  const paragraphs = detailsOf({ details }).map(([name, value]) => `**${capitalised(name)}:** ${value}`);
  return `---\n${stringify(fields, { lineWidth: 0 })}---\n\n${[text, ...paragraphs].join('\n\n')}\n`;
}

function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
