import { type ReactNode, useMemo, useState } from 'react';
import { formatNumber } from '../../src/core/text';
import { CHOICE_LABELS, PRESSING_TYPES } from '../../src/core/upkeep/review';
import type { Decision, ReviewItem } from '../../src/protocol/triage';
import { Button } from '../shared/controls';
import { movementKeys, useCursor } from '../shared/cursor';
import { type Binding, CTRL } from '../shared/keys';
import { canMend, mend } from '../shared/mending/mend-button';
import { focusDraft, useDraft } from '../shared/review/draft';
import { keyOf, useQueue } from '../shared/review/queue';
import { useScan } from '../shared/review/scan';
import { EmptyState } from '../shared/states';
import { focusList } from '../shared/virtual-list';
import { Workspace } from '../shared/workspace';
import { BulkDetail, ItemDetail, isEditable } from './details';
import { useFilter } from './filter';
import { Inbox } from './inbox';
import { useMarks } from './marks';

export function App(): ReactNode {
  const queue = useQueue();
  const filter = useFilter(queue.items);
  const { items } = filter;
  const { item, index, moveTo, moveToKey } = useCursor(items, keyOf);
  const marks = useMarks(items);
  const draft = useDraft(item, queue);
  const scan = useScan(queue);
  const [editedKey, setEditedKey] = useState<string>();
  const summary = useMemo(() => summaryOf(queue.items), [queue.items]);
  const isBulk = marks.items.length > 0;
  const { run } = queue.actions;

  const backToList = (): void => {
    setEditedKey(undefined);
    focusList();
  };
  const move = (target: number, { shiftKey }: { shiftKey: boolean }): void => {
    if (shiftKey)
      marks.set(items.slice(Math.max(0, Math.min(index, target)), Math.max(index, target) + 1), true);
    setEditedKey(undefined);
    moveTo(target);
  };
  const decide = async (choice: Decision['choice']): Promise<void> => {
    if (!item) return;
    backToList();
    if (choice === 'approve' && !isBulk) return draft.approve();
    const chosen = (isBulk ? marks.items : [item]).filter(
      ({ type }) => choice !== 'reject' || CHOICE_LABELS[type].reject,
    );
    marks.clear();
    if (chosen.length === 0)
      queue.tell({ message: 'Pick a side with 1 or 2, or keep both with A.', isWarning: true });
    else if ((await queue.decide(chosen, choice)) && !isBulk) draft.discard();
  };
  const mendItem = (): unknown => {
    if (!item || isBulk || draft.isEdited || !canMend(item)) return;
    return item.sourceLine ? mend(item.ids[0] ?? '', item, run) : queue.correct(item);
  };
  const pickSide = ({ key }: KeyboardEvent): void => {
    const keep = item?.type === 'conflict' && !isBulk && item.ids[Number(key) - 1];
    if (keep) void decide({ keep });
  };
  const open = (opened: ReviewItem | undefined): unknown =>
    opened?.ids[0] && run('openMemory', { id: opened.ids[0] });
  const edit = (): void => {
    if (!item || !isEditable(item) || isBulk) return;
    setEditedKey(item.key);
    focusDraft();
  };
  const undo = (): unknown => queue.undo().then((key) => key && moveToKey(key));
  const leave = (): void => {
    if (isBulk) marks.clear();
    else if (!document.activeElement?.matches('select, .field')) filter.clear();
    backToList();
  };

  const bindings: Binding[] = [
    ...movementKeys(index, move),
    { keys: ['a', 'Ctrl+Enter'], run: () => decide('approve') },
    { keys: ['r'], run: () => decide('reject') },
    { keys: ['c'], run: mendItem },
    { keys: ['1', '2'], run: pickSide },
    { keys: ['e'], run: edit },
    { keys: [' ', 'x'], hint: ['Space', 'select'], run: () => item && marks.set([item], !marks.has(item)) },
    { keys: ['Ctrl+a'], hint: [`${CTRL}A`, 'all'], run: () => marks.set(items, true) },
    { keys: ['Enter'], hint: ['Enter', 'open'], run: () => open(item) },
    { keys: ['u'], hint: ['U', 'undo'], run: undo },
    { keys: ['Escape'], run: leave },
    filter.binding,
    scan.binding,
  ];
  const tools = (
    <>
      {filter.controls}
      {scan.control}
      <Button appearance="icon" icon="discard" label="Undo" onClick={undo} />
    </>
  );
  return (
    <Workspace {...queue} title="Triage" summary={summary} tools={tools} bindings={bindings}>
      {item ? (
        <div className="split">
          <Inbox items={items} index={index} marks={marks} onMove={move} onOpen={open} />
          {isBulk ? (
            <BulkDetail items={marks.items} onDecide={decide} onClear={leave} />
          ) : (
            <ItemDetail
              key={item.key}
              item={item}
              draft={draft}
              isEditing={editedKey === item.key}
              run={run}
              onDecide={decide}
              onMend={mendItem}
              onEdit={edit}
            />
          )}
        </div>
      ) : (
        <Nothing isFiltered={queue.items.length > 0} onClear={filter.clear} />
      )}
    </Workspace>
  );
}

function summaryOf(items: readonly ReviewItem[]): string {
  const pressing = items.filter(({ type }) => PRESSING_TYPES.includes(type)).length;
  const rest = items.length - pressing;
  return [pressing > 0 && `${formatNumber(pressing)} to review`, rest > 0 && `${formatNumber(rest)} can wait`]
    .filter(Boolean)
    .join(' · ');
}

function Nothing({ isFiltered, onClear }: { isFiltered: boolean; onClear(): void }): ReactNode {
  return isFiltered ? (
    <EmptyState icon="filter" title="Nothing matches the filter">
      <div className="buttons">
        <Button label="Clear Filter" shortcut="Esc" onClick={onClear} />
      </div>
    </EmptyState>
  ) : (
    <EmptyState icon="pass" title="Nothing waits for you">
      What agents save, and memories that disagree or become outdated, will show up here. Choose Scan Now to
      look for repeats and conflicts at once.
    </EmptyState>
  );
}
