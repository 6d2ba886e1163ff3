import type { ReactNode } from 'react';
import { formatMinute } from '../../src/core/dates';
import { formatNumber } from '../../src/core/text';
import { KIND_LOOKS } from '../../src/protocol/kinds';
import type { MemorySummary } from '../../src/protocol/navigation';
import type { Activity } from '../../src/protocol/timeline';
import { ACTOR_ICONS, ActorName } from '../shared/byline';
import { Button } from '../shared/controls';
import { FactList } from '../shared/fact-list';
import { Icon } from '../shared/icon';
import { RowText } from '../shared/virtual-list';
import { Detail } from '../shared/workspace';

interface Props {
  activity: Activity;
  onUndo(): void;
}

export function EntryRow({ activity, isNew, onUndo }: Props & { isNew: boolean }): ReactNode {
  const {
    actor,
    summary,
    memories: [first],
    reason,
    at,
    undone,
    undoable,
  } = activity;
  return (
    <>
      {isNew && <span className="news" role="img" aria-label="New" title="Since you last looked" />}
      <span className={`by-${actor.type} entry-icon`}>
        <Icon name={ACTOR_ICONS[actor.type]} />
      </span>
      <RowText below={first?.headline ?? reason}>
        <bdi className="actor">{actor.name}</bdi> {undone ? <s>{summary}</s> : summary}
        {undone && <span className="muted"> · undone</span>}
      </RowText>
      {undoable && (
        // For the mouse only: a list's option may hold no control, and the keyboard has U.
        <span className="row-undo" title={undoLabel(activity)} aria-hidden="true" onClick={onUndo}>
          <Icon name={activity.action === 'undo' ? 'redo' : 'discard'} />
        </span>
      )}
      <time className="row-note" dateTime={at}>
        {formatMinute(at).slice(-5)}
      </time>
    </>
  );
}

interface DetailProps extends Props {
  onUndoMany(): void;
  onOpen(id: string): void;
}

export function EntryDetail({ activity, onUndo, onUndoMany, onOpen }: DetailProps): ReactNode {
  const { id, actor, summary, at, reason, scope, memories, memoryCount, undone, undoable } = activity;
  const facts = {
    When: formatMinute(at),
    Reason: reason,
    Conversation: actor.session,
    Scope: scope === 'user' ? 'All projects' : undefined,
    Entry: undone ? `${id}, undone` : id,
  };
  const buttons = (
    <>
      {undoable && <Button appearance="primary" label={undoLabel(activity)} shortcut="U" onClick={onUndo} />}
      <Button label="Undo All Since…" shortcut="A" onClick={onUndoMany} />
    </>
  );
  return (
    <Detail label="Action" buttons={buttons}>
      <h2>
        <Icon name={ACTOR_ICONS[actor.type]} />
        <span>
          <ActorName actor={actor} /> {summary}
        </span>
      </h2>
      <MemoryList memories={memories} total={memoryCount} onOpen={onOpen} />
      <FactList facts={facts} />
    </Detail>
  );
}

interface MemoryListProps extends Pick<DetailProps, 'onOpen'> {
  memories: readonly (MemorySummary & { effect?: string })[];
  total: number;
}

export function MemoryList({ memories, total, onOpen }: MemoryListProps): ReactNode {
  if (memories.length === 0) return null;
  return (
    <ul className="rows summaries">
      {memories.map(({ id, kind, headline, status, effect }) => (
        <li key={id}>
          <button type="button" className="row" onClick={() => onOpen(id)}>
            <Icon name={KIND_LOOKS[kind].icon} tone="muted" />
            <span>{headline}</span>
            <span className="row-note">{effect ?? (status !== 'active' && status)}</span>
          </button>
        </li>
      ))}
      {total > memories.length && (
        <li className="row muted">and {formatNumber(total - memories.length)} more</li>
      )}
    </ul>
  );
}

function undoLabel({ action }: Activity): string {
  return action === 'undo' ? 'Redo' : 'Undo';
}
