import type { ReactNode } from 'react';
import { formatNumber } from '../../src/core/text';
import { useKept } from './host/kept';
import { Icon } from './icon';

/** A part of a panel that folds away, and stays as the user left it. */
export function Section({
  title,
  count,
  children,
}: {
  title: string;
  count?: number;
  children: ReactNode;
}): ReactNode {
  const [isFolded, keep] = useKept<true>(`folded ${title}`);
  return (
    <section className="section" aria-label={title}>
      <h2>
        <button
          type="button"
          aria-expanded={!isFolded}
          onClick={() => keep((was) => (was ? undefined : true))}
        >
          <Icon name={isFolded ? 'chevron-right' : 'chevron-down'} />
          {title}
          {count !== undefined && <span className="count">{formatNumber(count)}</span>}
        </button>
      </h2>
      {!isFolded && children}
    </section>
  );
}
