import '@vscode/codicons/dist/codicon.css';
import './styles/base.css';
import './styles/pieces.css';
import { type ComponentType, createContext, useEffect } from 'react';
import { createRoot } from 'react-dom/client';
import { ErrorBoundary } from 'react-error-boundary';
import { messageOf } from '../../src/core/errors';
import type { Subject } from '../../src/protocol/messages';
import { ErrorBanner } from './banner';
import { connect, post } from './host/connection';

export const SubjectContext = createContext<Subject>({});

/** Starts a panel. Opened on another project, it starts afresh. */
export function mount(App: ComponentType<{ subject: Subject }>): void {
  const root = createRoot(document.getElementById('root') ?? document.body);
  connect((subject) =>
    root.render(
      <SubjectContext key={subject.root} value={subject}>
        <ErrorBoundary
          resetKeys={[subject]}
          fallbackRender={({ error, resetErrorBoundary }) => (
            <ErrorBanner
              message={`This panel failed: ${messageOf(error)}`}
              onRetry={() => resetErrorBoundary()}
            />
          )}
        >
          <App subject={subject} />
        </ErrorBoundary>
      </SubjectContext>,
    ),
  );
}

/** Names the panel's tab. */
export function useTitle(title: string): void {
  useEffect(() => post({ type: 'title', title }), [title]);
}
