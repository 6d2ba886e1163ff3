import { type ReactNode, useMemo, useState } from 'react';
import { groupBy } from '../../src/core/collections';
import { formatDay } from '../../src/core/dates';
import { count, countMemories, formatNumber } from '../../src/core/text';
import type { Subject } from '../../src/protocol/messages';
import type { Activity, Undone } from '../../src/protocol/timeline';
import { Button } from '../shared/controls';
import { movementKeys, useCursor } from '../shared/cursor';
import type { Binding } from '../shared/keys';
import { EmptyState } from '../shared/states';
import { focusList, VirtualList } from '../shared/virtual-list';
import { type ActionResult, Workspace } from '../shared/workspace';
import { Chart } from './chart';
import { type DatedActivity, nameOfDay } from './days';
import { EntryDetail, EntryRow } from './entry';
import { useFilter } from './filter';
import { useNews } from './news';
import { useActions, useListing } from './requests';
import { UndoMany } from './undo-many';

/** Shown at once, while the first page loads. */
const OPENING = 300;
const PAGE = 20_000;

function keyOf({ id }: Activity): string {
  return id;
}

export function App({ subject }: { subject: Subject }): ReactNode {
  const [limit, setLimit] = useState(OPENING);
  const query = useListing('load', { limit });
  if (limit === OPENING && query.data?.rows.length === OPENING) setLimit(PAGE);
  const actions = useActions();
  const all = useMemo(
    () => query.data?.rows.map((activity) => ({ ...activity, day: formatDay(activity.at) })) ?? [],
    [query.data],
  );
  const filter = useFilter(all);
  const { activities } = filter;
  const byDay = useMemo(() => groupBy(activities, ({ day }) => day), [activities]);
  const { item, index, moveTo, moveToKey } = useCursor<DatedActivity>(activities, keyOf);
  const { isNew, markSeen } = useNews(subject, all[0]?.at);
  const [outcome, tell] = useState<ActionResult>();
  const [bulkFrom, setBulkFrom] = useState<string>();
  const news = activities.filter(isNew).length;

  const open = (id: string | undefined): unknown => id && actions.run('openMemory', { id });
  const backToList = (): void => {
    setBulkFrom(undefined);
    focusList();
  };
  const undo = async (entryIds: string[]): Promise<void> => {
    backToList();
    const answer = await actions.run('undo', { entryIds }, { timeoutMs: 'never' });
    if (answer) tell(outcomeOf(answer.reply));
  };
  const moveByDays = (step: number): void => {
    const days = [...byDay.values()];
    const first = days[days.findIndex(([newest]) => newest?.day === item?.day) + step]?.[0];
    if (first) moveToKey(first.id);
  };
  const bindings: Binding[] = [
    ...movementKeys(index, moveTo),
    { keys: ['ArrowLeft'], hint: ['← →', 'day'], repeats: true, run: () => moveByDays(1) },
    { keys: ['ArrowRight'], repeats: true, run: () => moveByDays(-1) },
    { keys: ['Enter'], hint: ['Enter', 'open'], run: () => open(item?.memories[0]?.id) },
    { keys: ['u'], run: () => item?.undoable && bulkFrom !== item.id && undo([item.id]) },
    { keys: ['a'], run: () => setBulkFrom(item?.id) },
    { keys: ['m'], hint: news > 0 ? ['M', 'mark as seen'] : undefined, run: markSeen },
    { keys: ['Escape'], run: backToList },
    filter.binding,
  ];

  const summary = (
    <>
      {count(activities.length, 'action')}
      {news > 0 && (
        <button type="button" className="since" title="Mark as seen" onClick={markSeen}>
          {formatNumber(news)} since you last looked
        </button>
      )}
    </>
  );
  const tools = (
    <>
      {all.length === limit && <Button label="Load Older" onClick={() => setLimit(limit + PAGE)} />}
      {filter.controls}
    </>
  );
  const heading = ({ day }: DatedActivity): ReactNode => (
    <>
      {nameOfDay(day)}
      <span className="count">{formatNumber(byDay.get(day)?.length ?? 0)}</span>
    </>
  );
  return (
    <Workspace title="Activity" {...{ summary, tools, query, actions, outcome, bindings }}>
      {item ? (
        <>
          <Chart byDay={byDay} current={item.day} onPick={moveToKey} />
          <div className="split">
            <VirtualList<DatedActivity>
              label="Actions"
              items={activities}
              index={index}
              keyOf={keyOf}
              groups={{ of: ({ day }) => day, heading }}
              onClick={moveTo}
              onOpen={({ memories }) => open(memories[0]?.id)}
            >
              {(activity) => (
                <EntryRow activity={activity} isNew={isNew(activity)} onUndo={() => undo([activity.id])} />
              )}
            </VirtualList>
            {bulkFrom === item.id ? (
              <UndoMany from={item} onUndo={undo} onCancel={backToList} onOpen={open} />
            ) : (
              <EntryDetail
                activity={item}
                onUndo={() => undo([item.id])}
                onUndoMany={() => setBulkFrom(item.id)}
                onOpen={open}
              />
            )}
          </div>
        </>
      ) : (
        <Nothing isFiltered={all.length > 0} onClear={filter.clear} />
      )}
    </Workspace>
  );
}

function outcomeOf({ activities, kept, entryIds }: Undone): ActionResult {
  const done = entryIds.length > 0 ? `Undid ${count(activities.length, 'action')}.` : 'Nothing was undone.';
  if (kept.length === 0) return { message: done };
  return {
    message: `${done} Left alone: ${countMemories(kept.length)} that changed again since.`,
    isWarning: true,
  };
}

function Nothing({ isFiltered, onClear }: { isFiltered: boolean; onClear(): void }): ReactNode {
  return isFiltered ? (
    <EmptyState icon="filter" title="No action matches the filters">
      <div className="buttons">
        <Button label="Clear Filters" onClick={onClear} />
      </div>
    </EmptyState>
  ) : (
    <EmptyState icon="history" title="Nothing has happened yet">
      All that you and your agents do to memory is listed here, and can be undone. Run “Mooring: Remember...”
      to begin.
    </EmptyState>
  );
}
