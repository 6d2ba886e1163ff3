import type { ReactNode } from 'react';
import { describeCardFields, isCardKind } from '../../src/core/board/cards';
import { shownState } from '../../src/core/board/graph';
import { isExpired } from '../../src/core/memory/memory';
import { isFromRepository } from '../../src/core/memory/sharing';
import { speaksOfThePresent } from '../../src/core/standing/statement';
import { Badge, KindBadge, StandingBadge, StatusBadge } from '../shared/badges';
import { StateBadge } from '../shared/card-state';
import { Button } from '../shared/controls';
import type { PartProps } from './requests';

interface Props extends PartProps {
  /** The memory that was shown before. */
  previous?: string;
  onEdit?(): void;
}

export function Header({ memory, actions: { run }, previous, onEdit }: Props): ReactNode {
  const { id, pinned, shared, status } = memory;
  const traits = describeCardFields(memory).join(' · ');
  return (
    <header className="header">
      <div className="buttons">
        {previous && (
          <Button
            appearance="icon"
            icon="arrow-left"
            label="Back"
            onClick={() => run('openMemory', { id: previous })}
          />
        )}
        <KindBadge kind={memory.kind} />
        {memory.label && <span className="code">{memory.label}</span>}
        <StateBadge state={shownState(memory)} />
        <StatusBadge status={status} />
        {speaksOfThePresent(memory) && <StandingBadge standing={memory.standing} />}
        {isExpired(memory, new Date()) && <Badge label="Expired" icon="watch" tone="warning" />}
        {pinned && <Badge label="Pinned" icon="pinned" />}
        {shared &&
          (isFromRepository(memory) ? (
            <Badge label="From the repository" icon="repo" tone="info" />
          ) : (
            <Badge label="Shared" icon="organization" />
          ))}
        {traits && <span className="muted">{traits}</span>}
      </div>
      <div className="tools">
        {onEdit && <Button appearance="icon" icon="edit" label="Edit" onClick={onEdit} />}
        {status === 'active' && (
          <>
            {isCardKind(memory.kind) && (
              <Button
                appearance="icon"
                icon="project"
                label="Show on the board"
                onClick={() => run('showOnBoard', { id })}
              />
            )}
            <Button
              appearance="icon"
              icon="check"
              label="Confirm that it still holds"
              onClick={() => run('confirm', { id }, { timeoutMs: 'never' })}
            />
            <Button
              appearance="icon"
              icon={pinned ? 'pinned' : 'pin'}
              label={pinned ? 'Unpin' : 'Pin'}
              onClick={() => run('pin', { id, pinned: !pinned })}
            />
            {memory.scope === 'project' && (
              <Button
                appearance="icon"
                icon={shared ? 'lock' : 'organization'}
                label={shared ? 'Stop sharing' : 'Share with team'}
                onClick={() => run('share', { id, isShared: !shared })}
              />
            )}
            <Button appearance="icon" icon="archive" label="Archive" onClick={() => run('archive', { id })} />
          </>
        )}
      </div>
    </header>
  );
}
