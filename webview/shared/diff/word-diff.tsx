import { Fragment, memo, type ReactNode } from 'react';
import { printableLines } from '../../../src/core/text';
import { diffRuns } from './runs';

const CONTEXT_CHARACTERS = 200;
const CONTEXT_LINES = 3;

interface Props {
  before: string;
  after: string;
  isCode?: boolean;
}

/** One text with the words that went and the words that came. Long unchanged stretches are cut short. */
export const WordDiff = memo(function WordDiff({ before, after, isCode }: Props): ReactNode {
  const runs = diffRuns(printableLines(before).join('\n'), printableLines(after).join('\n'));
  return (
    <div className={isCode ? 'diff code' : 'diff'}>
      {runs.map(({ same, removed, added }, index) => (
        <Fragment key={index}>
          {isCode ? abridgedCode(same, index === 0) : abridged(same)}
          {removed && <del>{removed}</del>}
          {added && <ins>{added}</ins>}
        </Fragment>
      ))}
    </div>
  );
});

function abridged(text: string): ReactNode {
  if (text.length < 3 * CONTEXT_CHARACTERS) return text;
  return (
    <>
      {text.slice(0, CONTEXT_CHARACTERS).replace(/\S{1,30}$/u, '')}
      <Gap />
      {text.slice(-CONTEXT_CHARACTERS).replace(/^\S{1,30}/u, '')}
    </>
  );
}

/** Keeps the first change in sight, however far down a long function it is. */
function abridgedCode(code: string, isOpening: boolean): ReactNode {
  const lines = code.split('\n');
  if (lines.length <= 3 * CONTEXT_LINES) return abridged(code);
  return (
    <>
      {abridged(`${lines.slice(0, isOpening ? 1 : CONTEXT_LINES).join('\n')}\n`)}
      <Gap />
      {abridged(`\n${lines.slice(-CONTEXT_LINES - 1).join('\n')}`)}
    </>
  );
}

function Gap(): ReactNode {
  return (
    <span className="muted" title="Unchanged text">
      […]
    </span>
  );
}
