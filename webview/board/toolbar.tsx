import type { ReactNode } from 'react';
import type { CheckStatus } from '../../src/core/board/checks';
import { count, formatNumber } from '../../src/core/text';
import { Button } from '../shared/controls';
import { Icon } from '../shared/icon';
import type { BoardFilter } from './model';

const VIEW_ICONS = { Columns: 'project', Graph: 'type-hierarchy', Risks: 'flame', Checks: 'checklist' };
export type ViewName = keyof typeof VIEW_ICONS;

const TOGGLES = [
  ['onlyFlagged', 'warning', 'Only cards that need attention'],
  ['onlyChain', 'link', "Only the selected card's chain"],
  ['hidesSettled', 'eye-closed', 'Hide settled cards'],
] as const;

interface Props {
  view: ViewName;
  filter: BoardFilter;
  shown: number;
  total: number;
  findings: number;
  checks: readonly CheckStatus[];
  onView(view: ViewName): void;
  onFilter(filter: BoardFilter): void;
  onAudit(): void;
  onExport(): void;
}

export function Toolbar({ view, filter, shown, total, findings, checks, ...on }: Props): ReactNode {
  const passed = checks.filter(({ state }) => state === 'passed').length;
  const hasFailed = checks.some(({ state }) => state === 'failed');
  return (
    <div className="toolbar">
      <nav aria-label="Views">
        {(Object.keys(VIEW_ICONS) as ViewName[]).map((name, index) => (
          <button
            key={name}
            type="button"
            className="tab"
            aria-pressed={name === view}
            title={`${name} (${index + 1})`}
            onClick={() => on.onView(name)}
          >
            {name === 'Checks' && hasFailed ? (
              <Icon name="error" tone="error" />
            ) : (
              <Icon name={VIEW_ICONS[name]} />
            )}
            {name}
            {name === 'Checks' && checks.length > 0 && (
              <span className="count" title={`${passed} of ${checks.length} passed on this tree`}>
                {passed}/{checks.length}
              </span>
            )}
          </button>
        ))}
      </nav>
      <div className={view === 'Checks' ? 'filter absent' : 'filter'}>
        <input
          id="filter"
          aria-label="Filter"
          placeholder="Filter by words, state, owner or path"
          value={filter.words}
          onChange={({ target }) => on.onFilter({ ...filter, words: target.value })}
          onKeyDown={({ key, nativeEvent }) => {
            if (nativeEvent.isComposing) return;
            if (key === 'Escape') on.onFilter({ ...filter, words: '' });
            if (key === 'ArrowDown') document.querySelector<HTMLElement>('[data-card]')?.focus();
          }}
        />
        {shown < total && (
          <output className="count">
            {formatNumber(shown)} of {formatNumber(total)}
          </output>
        )}
        {TOGGLES.map(([name, icon, label]) => (
          <button
            key={name}
            type="button"
            aria-label={label}
            title={label}
            aria-pressed={filter[name] ?? false}
            onClick={() => on.onFilter({ ...filter, [name]: !filter[name] })}
          >
            <Icon name={icon} />
          </button>
        ))}
      </div>
      <div className="tools">
        <button
          type="button"
          className="row"
          aria-label={`Show the audit: ${count(findings, 'finding')}`}
          title="Show the audit"
          onClick={on.onAudit}
        >
          {findings > 0 ? <Icon name="warning" tone="warning" /> : <Icon name="pass" tone="good" />}
          {formatNumber(findings)}
        </button>
        <Button appearance="icon" icon="markdown" label="Export as Markdown" onClick={on.onExport} />
      </div>
    </div>
  );
}
