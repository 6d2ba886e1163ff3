import './mending.css';
import type { ReactNode } from 'react';
import type { Mending } from '../../../src/core/upkeep/mending';
import { WordDiff } from '../diff/word-diff';
import { Icon } from '../icon';
import { ChangedLines } from './changed-lines';

interface Props {
  /** The memory's whole text, which the correction is shown against. */
  text: string;
  mending: Partial<Mending>;
  /** What more there is to show about one of its anchors. */
  besideAnchor?(anchorIndex: number): ReactNode;
}

/** Why a memory may no longer be true, and what it could say instead. */
export function Evidence({ text, mending, besideAnchor }: Props): ReactNode {
  const { findings = [], advice, correction, sourceLine } = mending;
  return (
    <div className="mending">
      {findings.map(({ message, lines = [], anchorIndex }) => (
        <div key={message}>
          <div className="mending-line">
            <p>
              <WithCode text={message} />
            </p>
            {anchorIndex !== undefined && besideAnchor?.(anchorIndex)}
          </div>
          {lines.length > 0 && <ChangedLines lines={lines} />}
        </div>
      ))}
      {advice && (
        <p className="advice">
          <Icon name="sparkle" tone="muted" />
          {advice.opinion}
        </p>
      )}
      {correction && (
        <figure className="correction">
          <figcaption className="muted">
            {correction.by === 'model'
              ? 'Correction suggested by the language model'
              : 'Suggested correction'}
            {correction.isPartial && ', which mends only part of it'}
          </figcaption>
          <WordDiff before={text} after={correction.text} />
        </figure>
      )}
      {sourceLine && (
        <p className="muted">
          It was imported from {sourceLine.path}. Mend the line there, and the memory follows.
        </p>
      )}
    </div>
  );
}

/** Findings quote the project's own names, so backticks are all the Markdown that they get. */
function WithCode({ text }: { text: string }): ReactNode {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part));
}
