import type { ReactNode } from 'react';
import { KIND_LOOKS } from '../../src/protocol/kinds';
import type { MemorySummary } from '../../src/protocol/navigation';
import { ErrorBanner } from '../shared/banner';
import { Icon } from '../shared/icon';
import { RELATION_LABELS } from '../shared/relations';
import { Section } from '../shared/section';
import { type PartProps, useQuery } from './requests';
import { Rows } from './rows';

/** The first search may have to load the model. */
const RELATED_TIMEOUT_MS = 120_000;

export function Links({ memory: { connections }, actions }: PartProps): ReactNode {
  if (connections.length === 0) return null;
  return (
    <Section title="Links" count={connections.length}>
      <Rows items={connections} keyOf={({ direction, relation, id }) => `${direction} ${relation} ${id}`}>
        {(other) => (
          <SummaryRow
            summary={other}
            actions={actions}
            lead={RELATION_LABELS[other.relation][other.direction]}
          />
        )}
      </Rows>
    </Section>
  );
}

export function Related(props: PartProps): ReactNode {
  // A child of the section, so that nothing is searched for while it is folded.
  return (
    <Section title="Related">
      <RelatedRows {...props} />
    </Section>
  );
}

function RelatedRows({ memory: { id, text, connections }, actions }: PartProps): ReactNode {
  const { data, error, retry } = useQuery(
    'related',
    { id },
    { refreshOn: text, timeoutMs: RELATED_TIMEOUT_MS },
  );
  if (error) return <ErrorBanner message={error} onRetry={retry} />;
  const unlinked = data?.filter((other) => !connections.some((linked) => linked.id === other.id));
  if (!unlinked?.length)
    return <p className="indented muted">{unlinked ? 'Nothing else on this subject.' : 'Searching…'}</p>;
  return (
    <Rows items={unlinked} keyOf={(other) => other.id}>
      {(other) => <SummaryRow summary={other} actions={actions} />}
    </Rows>
  );
}

function SummaryRow({
  summary,
  lead,
  actions,
}: Pick<PartProps, 'actions'> & { summary: MemorySummary; lead?: string }): ReactNode {
  const { id, kind, status, headline } = summary;
  return (
    <button
      type="button"
      className="row"
      title={`${KIND_LOOKS[kind].singular}: ${headline}`}
      onClick={() => actions.run('openMemory', { id })}
    >
      <Icon name={KIND_LOOKS[kind].icon} tone="muted" />
      <span className="truncated">
        {lead && <span className="muted lead">{lead} </span>}
        {headline}
      </span>
      {status !== 'active' && <span className="row-note">{status}</span>}
    </button>
  );
}
