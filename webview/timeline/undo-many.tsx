import { type ReactNode, useEffect, useRef, useState } from 'react';
import { formatMinute } from '../../src/core/dates';
import { count } from '../../src/core/text';
import type { Activity } from '../../src/protocol/timeline';
import { ErrorBanner } from '../shared/banner';
import { Button, Select } from '../shared/controls';
import { Icon } from '../shared/icon';
import { CTRL, useKeys } from '../shared/keys';
import { Detail } from '../shared/workspace';
import { MemoryList } from './entry';
import { useQuery } from './requests';

interface Props {
  /** Its actor, conversation and time are what is offered. */
  from: Activity;
  onUndo(entryIds: string[]): void;
  onCancel(): void;
  onOpen(id: string): void;
}

const MOST_LISTED = 50;

/** Previews taking back all that one actor or conversation did since a time. */
export function UndoMany({ from: { actor, at }, onUndo, onCancel, onOpen }: Props): ReactNode {
  const [session, setSession] = useState(actor.session ?? '');
  const [since, setSince] = useState(at);
  const form = useRef<HTMLDivElement>(null);
  const {
    data: preview,
    error,
    retry,
  } = useQuery('previewUndo', {
    actor: actor.name,
    session: session || undefined,
    since: since || undefined,
  });
  const times: Record<string, string> = {
    [at]: `This action, ${formatMinute(at)}`,
    '1h': 'An hour ago',
    '24h': '24 hours ago',
    '7d': 'A week ago',
    '': 'The beginning',
  };
  const entryIds = preview?.activities.map(({ id }) => id) ?? [];
  const confirm = (): unknown => entryIds.length > 0 && onUndo(entryIds);
  useKeys([{ keys: ['Ctrl+Enter'], run: confirm }]);
  useEffect(() => form.current?.querySelector('select')?.focus(), []);

  const buttons = (
    <>
      <Button
        appearance="primary"
        label={preview ? `Undo ${count(entryIds.length, 'Action')}` : 'Undo'}
        shortcut={`${CTRL}Enter`}
        disabled={entryIds.length === 0}
        onClick={confirm}
      />
      <Button label="Cancel" shortcut="Esc" onClick={onCancel} />
    </>
  );
  const lists = {
    'What would change': preview?.effects,
    'Left alone, having changed or been approved since': preview?.kept,
  };
  return (
    <Detail label="Undo many actions" buttons={buttons}>
      <h2>
        <Icon name="discard" />
        <span>
          Undo all that <bdi>{actor.name}</bdi> did
        </span>
      </h2>
      <div className="undo-form" ref={form}>
        <Select
          label="Since"
          value={since}
          options={Object.keys(times)}
          nameOf={(time) => times[time] ?? time}
          onChange={setSince}
        />
        {actor.session && (
          <Select
            label="In"
            value={session}
            options={[actor.session, '']}
            nameOf={(option) => (option ? 'This conversation' : 'Any conversation')}
            onChange={setSession}
          />
        )}
      </div>
      <ErrorBanner message={error} onRetry={retry} />
      {preview && entryIds.length === 0 && (
        <p className="muted">Nothing is left to undo in that time. Choose an earlier one.</p>
      )}
      {Object.entries(lists).map(
        ([caption, memories = []]) =>
          memories.length > 0 && (
            <div key={caption}>
              <h3 className="caption">{caption}</h3>
              <MemoryList memories={memories.slice(0, MOST_LISTED)} total={memories.length} onOpen={onOpen} />
            </div>
          ),
      )}
    </Detail>
  );
}
