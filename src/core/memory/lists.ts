import { uniqueBy } from '../collections';
import { formatAnchor } from './anchor';
import type { FieldWith } from './fields';
import { formatLink } from './links';
import type { Memory } from './memory';

type Lists = Pick<Memory, FieldWith<'list'>>;

/** Each item as it is typed, which is also what tells it from the others. */
export function formatLists({
  tags = [],
  links = [],
  anchors = [],
}: Partial<Lists>): Record<keyof Lists, string[]> {
  return { tags, links: links.map(formatLink), anchors: anchors.map(formatAnchor) };
}

/** Two edits of the `former` lists as one: with what either added, and without what either dropped. */
export function mergeLists(ours: Lists, theirs: Lists, former = formatLists({})): Lists {
  return {
    tags: merged(ours.tags, theirs.tags, former.tags, String),
    anchors: merged(ours.anchors, theirs.anchors, former.anchors, formatAnchor),
    links: merged(ours.links, theirs.links, former.links, formatLink),
  };
}

function merged<Item>(ours: Item[], theirs: Item[], former: string[], keyOf: (item: Item) => string): Item[] {
  const dropped = former.filter((key) => !ours.map(keyOf).includes(key) || !theirs.map(keyOf).includes(key));
  return uniqueBy([...ours, ...theirs], keyOf).filter((item) => !dropped.includes(keyOf(item)));
}
