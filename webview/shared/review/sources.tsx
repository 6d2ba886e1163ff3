import './review.css';
import { Fragment, type ReactNode, useMemo, useState } from 'react';
import { detailsOf } from '../../../src/core/memory/memory';
import { formatNumber, printableLines } from '../../../src/core/text';
import { KIND_LOOKS } from '../../../src/protocol/kinds';
import type { ReviewedMemory, ReviewItem } from '../../../src/protocol/triage';
import { ACTOR_ICONS, ActorName, Age } from '../byline';
import { Button } from '../controls';
import { diffRuns } from '../diff/runs';
import { Icon } from '../icon';
import { Markdown } from '../markdown';
import { TYPE_LOOKS } from './looks';

interface Props {
  item: ReviewItem;
  onOpen(id: string): void;
  footerOf?(memory: ReviewedMemory, index: number): ReactNode;
}

const SHOWN_AT_FIRST = 6;

/** Why an item waits, and its memories side by side, with the words in which they differ marked. */
export function Sources({ item, onOpen, footerOf }: Props): ReactNode {
  const { type, why, scope, memories, findings = [], advice } = item;
  // Findings and advice are shown below the memory, with their evidence.
  const reason = findings.length > 0 ? '' : why.replace(advice?.opinion ?? '', '').replace(/^\.$/, '');
  const [showsAll, setShowsAll] = useState(false);
  const { title, icon, tone } = TYPE_LOOKS[type];
  const shown = showsAll ? memories : memories.slice(0, SHOWN_AT_FIRST);
  return (
    <>
      <header>
        <h2>
          <Icon name={icon} tone={tone} />
          {title}
        </h2>
        {(reason || scope === 'user') && (
          <p className="muted">
            {reason}
            {scope === 'user' && ' This applies in all your projects.'}
          </p>
        )}
      </header>
      <div className={`sources tone-${tone}`}>
        {shown.map((memory, index) => (
          <Source key={memory.id} memory={memory} other={memories[index === 0 ? 1 : 0]} onOpen={onOpen}>
            {footerOf?.(memory, index)}
          </Source>
        ))}
      </div>
      {shown.length < memories.length && (
        <div>
          <Button label={`Show All ${formatNumber(memories.length)}`} onClick={() => setShowsAll(true)} />
        </div>
      )}
    </>
  );
}

interface SourceProps extends Pick<Props, 'onOpen'> {
  memory: ReviewedMemory;
  other?: ReviewedMemory;
  children: ReactNode;
}

function Source({ memory, other, onOpen, children }: SourceProps): ReactNode {
  const { id, kind, title, text, when, author, createdAt, source, anchors, tags } = memory;
  const facts = [
    { icon: KIND_LOOKS[kind].icon, text: KIND_LOOKS[kind].singular },
    { icon: 'search', text: when && `Needed when: ${when}` },
    { icon: 'code', text: anchors.join(', ') },
    { icon: 'tag', text: tags.join(', ') },
    { icon: 'quote', text: source },
  ];
  return (
    <article className="source">
      <header>
        <Icon name={ACTOR_ICONS[author.type]} />
        <span className="truncated">
          <ActorName actor={author} /> · <Age time={createdAt} />
        </span>
        <Button appearance="icon" icon="go-to-file" label={`Open ${id}`} onClick={() => onOpen(id)} />
      </header>
      <div className="source-text">
        {title && <h3>{title}</h3>}
        {other ? <Differences text={text} from={other.text} /> : <Markdown text={text} />}
        {detailsOf(memory).map(([name, value]) => (
          <p key={name} className="source-detail">
            <span className="muted">{name}:</span> {value}
          </p>
        ))}
      </div>
      <ul className="rows source-facts">
        {facts.map(
          (fact) =>
            fact.text && (
              <li key={fact.icon}>
                <Icon name={fact.icon} />
                {fact.text}
              </li>
            ),
        )}
      </ul>
      {children}
    </article>
  );
}

function Differences({ text, from }: { text: string; from: string }): ReactNode {
  const runs = useMemo(
    () => diffRuns(printableLines(from).join('\n'), printableLines(text).join('\n')),
    [text, from],
  );
  return (
    <p className="diff">
      {runs.map(({ same, added }, index) => (
        <Fragment key={index}>
          {same}
          {added.trim() ? <mark>{added}</mark> : added}
        </Fragment>
      ))}
    </p>
  );
}
