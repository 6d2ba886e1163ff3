import './styles/workspace.css';
import type { ReactNode } from 'react';
import { ErrorBanner } from './banner';
import type { Actions, Query } from './host/requests';
import { Icon } from './icon';
import { type Binding, KeyHints, useKeys } from './keys';
import { Busy } from './states';

/** What came of the last action. */
export interface ActionResult {
  message: string;
  isWarning?: boolean;
}

interface Props {
  title: string;
  summary: ReactNode;
  tools: ReactNode;
  query: Query<unknown>;
  actions: Pick<Actions<never>, 'isBusy' | 'error' | 'dismiss'>;
  outcome?: ActionResult;
  bindings: readonly Binding[];
  /** Shown once the query has its answer. */
  children: ReactNode;
}

/** The frame of a panel that is worked through by keyboard: tools above, and outcome and keys below. */
export function Workspace({
  title,
  summary,
  tools,
  query,
  actions,
  outcome,
  bindings,
  children,
}: Props): ReactNode {
  const isLoaded = query.data !== undefined;
  useKeys(bindings);
  return (
    <div className="workspace">
      {(actions.isBusy || !(isLoaded || query.error)) && <Busy />}
      <header className="toolbar">
        <h1>{title}</h1>
        <div className="toolbar-summary truncated">{isLoaded && summary}</div>
        <div className="buttons">{tools}</div>
      </header>
      <ErrorBanner message={query.error} onRetry={query.retry} />
      <ErrorBanner message={actions.error} onDismiss={actions.dismiss} />
      <main>{isLoaded && children}</main>
      <footer>
        <div className="outcome" role="status">
          {outcome && (
            <Icon
              name={outcome.isWarning ? 'warning' : 'check'}
              tone={outcome.isWarning ? 'warning' : 'good'}
            />
          )}
          {outcome?.message}
        </div>
        <KeyHints bindings={bindings} />
      </footer>
    </div>
  );
}

/** What stands beside the list, or under it in a narrow column. Its buttons stay in sight. */
export function Detail({
  label,
  buttons,
  children,
}: {
  label: string;
  buttons: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, which the keyboard must be able to do.
    <section className="detail" aria-label={label} tabIndex={0}>
      <div className="detail-body">{children}</div>
      <div className="buttons detail-buttons">{buttons}</div>
    </section>
  );
}
