import type { ReactNode } from 'react';
import { formatDay } from '../../src/core/dates';
import { isExpired, type PendingRevision, type Status } from '../../src/core/memory/memory';
import { expiryWarning, pendingWarning } from '../../src/core/trust/warnings';
import { Banner } from '../shared/banner';
import { ActorName } from '../shared/byline';
import { Button } from '../shared/controls';
import { changesBetween, FieldChanges } from '../shared/diff/field-changes';
import { Evidence } from '../shared/mending/evidence';
import { canMend, MendButton, mend } from '../shared/mending/mend-button';
import { Later } from './later';
import type { PartProps } from './requests';

const EXTENSION_DAYS = 90;

const RETIRED: Partial<Record<Status, string>> = {
  archived: 'Archived. Agents no longer recall it.',
  retracted: 'Retracted as wrong. Agents no longer recall it.',
  superseded: 'Superseded. Agents recall the newer memory instead.',
};

/** What waits for the reader's decision, each with its buttons. */
export function Attention(props: PartProps): ReactNode {
  const { memory, actions } = props;
  const { id, status, pending } = memory;
  const retirement = RETIRED[status];
  const restore = <Button label="Restore" onClick={() => actions.run('restore', { id })} />;
  return (
    <>
      {pending && <Pending {...props} pending={pending} />}
      <Warnings memory={memory} />
      <Later {...props} />
      {retirement ? (
        <Banner tone="info" icon="archive" message={retirement} actions={restore} />
      ) : (
        <>
          <StillTrue {...props} />
          <Expiry {...props} />
          {!pending && memory.review === 'unreviewed' && (
            <Banner
              tone="info"
              icon="eye"
              message={
                status === 'proposed'
                  ? 'Held back from agents until you approve it.'
                  : 'Agents recall this, but no person has reviewed it.'
              }
              actions={<Decision {...props} />}
            />
          )}
        </>
      )}
    </>
  );
}

/** Every warning that has no banner of its own. */
function Warnings({ memory }: Pick<PartProps, 'memory'>): ReactNode {
  const { status, findings, expiresAt, pending } = memory;
  const shownElsewhere = [
    pending && pendingWarning(pending.fields),
    !RETIRED[status] && expiresAt && expiryWarning(expiresAt),
  ];
  const rest = memory.warnings.slice(findings.length).filter((warning) => !shownElsewhere.includes(warning));
  return rest.length > 0 && <Banner tone="warning" icon="report" message={rest.join('\n')} />;
}

function Decision({ memory: { id, version }, actions: { run, isBusy } }: PartProps): ReactNode {
  return (
    <>
      <Button
        appearance="primary"
        label="Approve"
        disabled={isBusy}
        onClick={() => run('decide', { id, version, decision: 'approve' })}
      />
      <Button
        label="Reject"
        disabled={isBusy}
        onClick={() => run('decide', { id, version, decision: 'reject' })}
      />
    </>
  );
}

function Pending({
  pending: { by, reason, fields },
  ...props
}: PartProps & { pending: PendingRevision }): ReactNode {
  const changes = changesBetween(props.memory, fields);
  const message = (
    <>
      <ActorName actor={by} />{' '}
      {changes.length > 0 ? 'proposes a change' : 'says that it holds for the code as it then was'}
      {reason ? `: ${reason}` : '.'}
    </>
  );
  return (
    <Banner tone="info" icon="request-changes" message={message} actions={<Decision {...props} />}>
      <FieldChanges changes={changes} />
    </Banner>
  );
}

/** An edited memory gets a warning only when a model is sure that it has become false. */
function StillTrue({ memory, actions: { run } }: PartProps): ReactNode {
  const { id, text, standing, advice, correction, checks } = memory;
  const mendButton = <MendButton mending={memory} onClick={() => mend(id, memory, run)} />;
  if (standing !== 'outdated' && !advice?.isSurelyFalse) {
    return (
      advice && (
        <div className="quiet-advice">
          <Evidence text={text} mending={correction ? memory : { advice }} />
          {correction && <div className="buttons">{mendButton}</div>}
        </div>
      )
    );
  }
  const dropsAnchor = checks.some(({ state }) => state === 'missing');
  const buttons = (
    <>
      {mendButton}
      <Button
        appearance={canMend(memory) ? 'secondary' : 'primary'}
        label="Still True"
        hint={`Keeps the text as it is${dropsAnchor ? ', and drops the anchor whose code is gone' : ''}`}
        onClick={() => run('confirm', { id }, { timeoutMs: 'never' })}
      />
    </>
  );
  return (
    <Banner tone="warning" message={<strong>This may no longer be true.</strong>} actions={buttons}>
      <Evidence text={text} mending={memory} />
    </Banner>
  );
}

function Expiry({ memory, actions: { run } }: PartProps): ReactNode {
  const { id, expiresAt, worthExtending } = memory;
  const isOver = isExpired(memory, new Date());
  if (!expiresAt || !(isOver || worthExtending)) return null;
  const when = `${isOver ? 'expired' : 'expires'} on ${formatDay(expiresAt)}`;
  const extend = (expires: string): unknown => run('revise', { id, changes: { expires } });
  return (
    <Banner
      tone="warning"
      icon="watch"
      message={
        worthExtending ? `It is in steady use, but ${when}.` : `It ${when}. Agents no longer recall it.`
      }
      actions={
        <>
          <Button
            appearance="primary"
            label={`Extend ${EXTENSION_DAYS} Days`}
            onClick={() => extend(`${EXTENSION_DAYS}d`)}
          />
          <Button label="Never Expire" onClick={() => extend('never')} />
        </>
      }
    />
  );
}
