import { Fragment, type ReactNode } from 'react';
import { printableLines } from '../../../src/core/text';
import { diffRuns } from '../diff/runs';

/** Lines that start with `- ` or `+ `. Where one replaces another, the words that differ are marked. */
export function ChangedLines({ lines }: { lines: readonly string[] }): ReactNode {
  const shown = printableLines(lines.join('\n'));
  return (
    <div className="diff code changed-lines">
      {shown.map((line, index) => {
        const isAdded = line.startsWith('+');
        const neighbour = shown[isAdded ? index - 1 : index + 1];
        const other = neighbour?.startsWith(isAdded ? '-' : '+') ? neighbour : line;
        const [before, after] = isAdded ? [other, line] : [line, other];
        return (
          <div key={index} className={isAdded ? 'added' : 'removed'}>
            {line.slice(0, 2)}
            {diffRuns(before.slice(2), after.slice(2)).map(({ same, removed, added }, position) => (
              <Fragment key={position}>
                {same}
                {isAdded ? added && <ins>{added}</ins> : removed && <del>{removed}</del>}
              </Fragment>
            ))}
          </div>
        );
      })}
    </div>
  );
}
