import type { ReactNode } from 'react';
import { Banner } from './banner';
import { Button } from './controls';
import { WordDiff } from './diff/word-diff';

interface Props {
  /** The text that the edit began from, and the one that is saved now. */
  before: string;
  after: string;
  onKeepMine(): void;
  onTakeTheirs(): void;
}

export function OvertakenBanner({ before, after, onKeepMine, onTakeTheirs }: Props): ReactNode {
  return (
    <Banner
      tone="warning"
      message="Someone changed the text while you edited it."
      actions={
        <>
          <Button label="Keep Mine" onClick={onKeepMine} />
          <Button label="Take Theirs" onClick={onTakeTheirs} />
        </>
      }
    >
      <WordDiff before={before} after={after} />
    </Banner>
  );
}
