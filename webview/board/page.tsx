import { type ReactNode, useCallback, useContext, useEffect, useMemo, useState } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import type { Board } from '../../src/core/board/board';
import { chainOf } from '../../src/core/board/chain';
import { messageOf } from '../../src/core/errors';
import { CHECKS_SUBJECT } from '../../src/protocol/kinds';
import { Banner, ErrorBanner } from '../shared/banner';
import { useKept } from '../shared/host/kept';
import { SubjectContext } from '../shared/mount';
import { Audit } from './audit';
import { CardMenu } from './card-menu';
import { Checks } from './checks/checks';
import { Columns } from './columns';
import { Details } from './details';
import { CardEditor } from './editor/card-editor';
import { useKeptHere } from './editor/draft';
import { Plan } from './editor/plan';
import { GraphView } from './graph/graph';
import { useBoardKeys } from './keys';
import { auditedCards, type BoardFilter, type Focus, type NewCard, passes, sourceIndexOf } from './model';
import { useActions } from './requests';
import { Risks } from './risks';
import { type Act, ActContext, tileOf } from './scene';
import { Toolbar, type ViewName } from './toolbar';

const VIEWS = { Columns, Graph: GraphView, Risks, Checks: undefined };
const NO_FILTER: BoardFilter = { words: '' };

interface OpenMenu {
  about: 'state' | 'link' | 'unlink';
  at: DOMRect;
}

export function Page({ board, children }: { board: Board; children: ReactNode }): ReactNode {
  const subject = useContext(SubjectContext);
  const [view = 'Columns', keepView] = useKept<ViewName>('view');
  const [focus = {}, keepFocus] = useKeptHere<Focus>('focus');
  const [filter, setFilter] = useState(NO_FILTER);
  const [menu, setMenu] = useState<OpenMenu>();
  const [notices, setNotices] = useState<string[]>([]);
  const { run, error, dismiss } = useActions();

  const cards = useMemo(() => auditedCards(board), [board]);
  const card = cards.find(({ id }) => id === focus.selected);
  const selected = card?.id;
  const chain = useMemo(() => (selected ? chainOf(cards, selected) : undefined), [cards, selected]);
  const shown = cards.filter(
    (each) => passes(each, filter) && (!filter.onlyChain || !chain || chain.has(each.id)),
  );
  const reachable = view === 'Risks' ? shown.filter(({ kind }) => kind === 'risk') : shown;
  const tabStop = (reachable.find(({ id }) => id === selected) ?? reachable[0])?.id;

  const setFocus = useCallback(
    (next: Focus): void => {
      keepFocus(() => next);
      setMenu(undefined);
    },
    [keepFocus],
  );
  const create = (editing: NewCard): void => setFocus({ selected, editing });
  const act: Act = useCallback(
    (deed, target, origin) => {
      const { id, kind, label } = target;
      setFocus({
        selected: id,
        editing: deed === 'edit' ? 'selected' : deed === 'new' ? { kind } : undefined,
      });
      setNotices([]);
      if (deed === 'state' || deed === 'link' || deed === 'unlink') {
        setMenu({ about: deed, at: origin?.getBoundingClientRect() ?? new DOMRect() });
      } else if (deed === 'archive') {
        void run('archive', { id });
      } else if (deed === 'source') {
        const anchorIndex = sourceIndexOf(target);
        if (anchorIndex >= 0) void run('openCode', { id, anchorIndex });
        else setNotices([`${label} has no source to open. Edit it to name one.`]);
      }
    },
    [setFocus, run],
  );

  useBoardKeys({
    cards,
    selected,
    act,
    others: {
      ...Object.fromEntries(
        Object.keys(VIEWS).map((name, index) => [index + 1, () => keepView(() => name as ViewName)]),
      ),
      n: () => create({ kind: view === 'Risks' ? 'risk' : 'claim' }),
      escape: () => setFocus({}),
      '/': () => document.getElementById('filter')?.focus(),
    },
  });
  useEffect(() => {
    if (!subject.id) return;
    const isChecks = subject.id === CHECKS_SUBJECT;
    keepView((last) => (isChecks ? 'Checks' : last === 'Checks' ? 'Columns' : last));
    setFocus({ selected: subject.id });
    setFilter(NO_FILTER);
  }, [subject, setFocus, keepView]);
  useEffect(() => {
    if (view) tileOf(selected)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [selected, view]);
  // When a form closes or a card moves, what had the focus is gone, and the keyboard would be left nowhere.
  useEffect(() => {
    if (document.hasFocus() && document.activeElement === document.body && !focus.editing)
      tileOf(selected)?.focus({ preventScroll: true });
  });

  const View = VIEWS[view];
  const editing = focus.editing === 'selected' ? card && { kind: card.kind, card } : focus.editing;
  return (
    <ActContext value={act}>
      <div className="board">
        <Plan board={board} run={run} onNotices={setNotices} />
        <Toolbar
          view={view}
          filter={filter}
          shown={shown.length}
          total={cards.length}
          findings={board.findings.length}
          checks={board.checks}
          onView={(name) => keepView(() => name)}
          onFilter={setFilter}
          onAudit={() => setFocus({})}
          onExport={() => run('export', {})}
        />
        <main className={chain ? 'view has-chain' : 'view'}>
          <ErrorBoundary
            resetKeys={[view, shown.length]}
            fallbackRender={(failure) => <ErrorBanner message={messageOf(failure.error)} />}
          >
            {View ? (
              <View
                cards={shown}
                scene={{ selected, chain, tabStop }}
                isFiltered={shown.length < cards.length}
                onCreate={(kind) => create({ kind })}
              />
            ) : (
              <Checks board={board} />
            )}
          </ErrorBoundary>
        </main>
        <aside className="pane" aria-label="Details" tabIndex={-1}>
          <div className="notices">
            {children}
            <ErrorBanner message={error} onDismiss={dismiss} />
            {notices.length > 0 && (
              <Banner tone="warning" message={notices.join('\n')} onDismiss={() => setNotices([])} />
            )}
          </div>
          {editing ? (
            <CardEditor
              key={focus.editing === 'selected' ? selected : editing.kind}
              {...editing}
              cards={cards}
              onLeave={() => setFocus({ selected })}
              onSaved={(saved) => {
                if (saved.id !== selected) setFilter(NO_FILTER);
                setFocus({ selected: saved.id });
                setNotices(saved.notices);
              }}
            />
          ) : card ? (
            <Details key={card.id} card={card} cards={cards} onClose={() => setFocus({})} />
          ) : (
            <Audit board={board} run={run} />
          )}
        </aside>
        {menu && card && (
          <CardMenu
            {...menu}
            card={card}
            cards={cards}
            onCreate={create}
            onClose={() => setMenu(undefined)}
          />
        )}
      </div>
    </ActContext>
  );
}
