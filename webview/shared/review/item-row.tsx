import type { ReactNode } from 'react';
import { countMemories, headline } from '../../../src/core/text';
import type { ReviewItem } from '../../../src/protocol/triage';
import { Age } from '../byline';
import { RowText } from '../virtual-list';
import { itemHeadline } from './looks';

/** What an item is about, who wrote it, and why it waits. */
export function ItemRow({ item }: { item: ReviewItem }): ReactNode {
  const { type, why, memories, ids } = item;
  const newest = memories.at(-1);
  const pending = type === 'change' ? newest?.pending : undefined;
  const authors = pending ? [pending.by.name] : [...new Set(memories.map(({ author }) => author.name))];
  const reason = type === 'conflict' && newest ? `against “${headline(newest)}”` : why.replaceAll('`', '');
  const below = [authors.join(', '), type === 'merge' ? countMemories(ids.length) : reason];
  return (
    <>
      <RowText below={below.filter(Boolean).join(' · ')}>{itemHeadline(item)}</RowText>
      <span className="row-note">{newest && <Age time={pending?.at ?? newest.createdAt} />}</span>
    </>
  );
}
