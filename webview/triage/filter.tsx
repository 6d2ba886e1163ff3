import { type ReactNode, useDeferredValue, useMemo, useRef, useState } from 'react';
import { groupBy } from '../../src/core/collections';
import { searchableText } from '../../src/core/memory/search-text';
import { formatNumber } from '../../src/core/text';
import { REVIEW_TYPES, type ReviewType } from '../../src/core/upkeep/review';
import type { ReviewItem } from '../../src/protocol/triage';
import { Select } from '../shared/controls';
import type { Binding } from '../shared/keys';
import { TYPE_LOOKS } from '../shared/review/looks';
import { focusList } from '../shared/virtual-list';

interface Filter {
  items: ReviewItem[];
  controls: ReactNode;
  binding: Binding;
  clear(): void;
}

/** Narrows the queue by type, and by words in its texts, tags, anchors and authors. */
export function useFilter(all: readonly ReviewItem[]): Filter {
  const [type, setType] = useState<ReviewType | 'all'>('all');
  const [words, setWords] = useState('');
  const field = useRef<HTMLInputElement>(null);
  const byType = useMemo(() => groupBy(all, (item) => item.type), [all]);
  const settled = useDeferredValue(words);
  const items = useMemo(() => {
    const wanted = settled.toLowerCase().match(/\S+/g) ?? [];
    return all.filter(
      (item) => (type === 'all' || item.type === type) && (wanted.length === 0 || holdsAll(item, wanted)),
    );
  }, [all, type, settled]);
  const controls = (
    <>
      <input
        ref={field}
        aria-label="Filter"
        placeholder="Filter by text or author"
        value={words}
        onChange={({ target }) => setWords(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
          event.preventDefault();
          focusList();
        }}
      />
      <Select<typeof type>
        label="Type"
        hidesLabel
        value={type}
        options={['all', ...REVIEW_TYPES.filter((option) => option === type || byType.has(option))]}
        nameOf={(option) =>
          option === 'all'
            ? 'All types'
            : `${TYPE_LOOKS[option].group} (${formatNumber(byType.get(option)?.length ?? 0)})`
        }
        onChange={setType}
      />
    </>
  );
  return {
    items,
    controls,
    binding: { keys: ['/'], hint: ['/', 'filter'], run: () => field.current?.focus() },
    clear() {
      setType('all');
      setWords('');
    },
  };
}

function holdsAll({ memories, why }: ReviewItem, words: readonly string[]): boolean {
  const parts = memories.flatMap((memory) => [
    memory.id,
    memory.author.name,
    searchableText(memory),
    ...memory.anchors,
  ]);
  const text = [why, ...parts].join('\n').toLowerCase();
  return words.every((word) => text.includes(word));
}
