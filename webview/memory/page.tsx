import { type ReactNode, useRef, useState } from 'react';
import { LINES_BESIDES_TITLE } from '../../src/core/memory/fields';
import { detailsOf } from '../../src/core/memory/memory';
import { headline } from '../../src/core/text';
import { Banner } from '../shared/banner';
import { useKept } from '../shared/host/kept';
import { Markdown } from '../shared/markdown';
import { useTitle } from '../shared/mount';
import { Anchors } from './anchors';
import { Attention } from './attention';
import { Links, Related } from './connections';
import { FIELD_LABELS, type MemoryDraft } from './draft';
import { Editor } from './editor';
import { About, Trust } from './facts';
import { Header } from './header';
import { History } from './history';
import type { PartProps } from './requests';

const TAB_CHARACTERS = 32;

interface Props extends PartProps {
  previous?: string;
  /** Errors, which stay in sight however far the page is scrolled. */
  children: ReactNode;
}

export function Page({ memory, actions, previous, children }: Props): ReactNode {
  const [draft, keepDraft] = useKept<MemoryDraft>(`draft ${memory.id}`);
  const [notices, setNotices] = useState<string[]>([]);
  const top = useRef<HTMLDivElement>(null);
  const part = { memory, actions };
  useTitle(`${draft ? '● ' : ''}${headline(memory, TAB_CHARACTERS)}`);

  const stopEditing = (remarks: string[]): void => {
    keepDraft(() => undefined);
    setNotices(remarks);
    // The focused field is about to go.
    top.current?.focus();
  };

  return (
    <div className="page" ref={top} tabIndex={-1}>
      <div className="top">
        <Header
          {...part}
          previous={previous}
          onEdit={draft ? undefined : () => keepDraft(() => ({ edits: {} }))}
        />
        {children}
        {notices.length > 0 && (
          <Banner tone="warning" message={notices.join('\n')} onDismiss={() => setNotices([])} />
        )}
      </div>
      <main className="main">
        {draft ? (
          <Editor
            {...part}
            draft={draft}
            onChange={(update) => keepDraft((old) => old && update(old))}
            onDone={stopEditing}
          />
        ) : (
          <>
            <Content memory={memory} />
            <Attention {...part} />
          </>
        )}
        <Anchors {...part} />
        <Links {...part} />
      </main>
      <aside className="side">
        <Trust memory={memory} />
        <About memory={memory} />
      </aside>
      <div className="rest">
        <Related {...part} />
        <History memory={memory} />
      </div>
    </div>
  );
}

function Content({ memory }: Pick<PartProps, 'memory'>): ReactNode {
  const lines = LINES_BESIDES_TITLE.map((name) => [name, memory[name] ?? ''] as const);
  const details = [...lines.filter(([, value]) => value), ...detailsOf(memory)];
  return (
    <article className={memory.title ? 'content' : 'content untitled'}>
      <h1 className={memory.title ? 'title' : 'unseen'}>{memory.title ?? `Memory ${memory.id}`}</h1>
      <Markdown text={memory.text} />
      {details.length > 0 && (
        <dl className="details">
          {details.map(([name, value]) => (
            <div key={name}>
              <dt>{FIELD_LABELS[name]}</dt>
              <dd>
                <Markdown text={value} />
              </dd>
            </div>
          ))}
        </dl>
      )}
      {memory.tags.length > 0 && (
        <ul className="rows tags" aria-label="Tags">
          {memory.tags.map((tag) => (
            <li key={tag}>{tag}</li>
          ))}
        </ul>
      )}
    </article>
  );
}
