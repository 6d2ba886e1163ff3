import { type ReactNode, useState } from 'react';
import type { Subject } from '../../src/protocol/messages';
import { ErrorBanner } from '../shared/banner';
import { Button } from '../shared/controls';
import { useKept } from '../shared/host/kept';
import { useTitle } from '../shared/mount';
import { Busy, EmptyState } from '../shared/states';
import { Page } from './page';
import { useActions, useQuery } from './requests';

export function App({ subject: { id } }: { subject: Subject }): ReactNode {
  const [trail, setTrail] = useState<string[]>([]);
  if (id && trail.at(-1) !== id) setTrail(trail.at(-2) === id ? trail.slice(0, -1) : [...trail, id]);
  if (id) return <Loader key={id} id={id} previous={trail.at(-2)} />;
  return (
    <EmptyState icon="bookmark" title="No memory is open">
      Choose one in the Mooring view, or run “Mooring: Search Memories”.
    </EmptyState>
  );
}

function Loader({ id, previous }: { id: string; previous?: string }): ReactNode {
  const { data: memory, error, retry } = useQuery('load', { id });
  const actions = useActions();
  const [draft] = useKept(`draft ${id}`);
  // The memory may be gone, so its last text stays on show only for the sake of a draft. A purge takes that too.
  if (error && !(memory && draft)) return <Unavailable error={error} onRetry={retry} />;
  if (!memory) return <Busy />;
  return (
    <Page memory={memory} actions={actions} previous={previous}>
      {actions.isBusy && <Busy />}
      <ErrorBanner message={error} onRetry={retry} />
      <ErrorBanner message={actions.error} onDismiss={actions.dismiss} />
    </Page>
  );
}

function Unavailable({ error, onRetry }: { error: string; onRetry(): void }): ReactNode {
  useTitle('Memory');
  return (
    <EmptyState icon="warning" title="This memory cannot be shown">
      <p role="alert">{error}</p>
      <Button label="Try Again" onClick={onRetry} />
    </EmptyState>
  );
}
