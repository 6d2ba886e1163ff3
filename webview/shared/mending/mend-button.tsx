import type { ReactNode } from 'react';
import type { Mending } from '../../../src/core/upkeep/mending';
import type { MENDING } from '../../../src/protocol/mending';
import { Button } from '../controls';
import type { Actions } from '../host/requests';

type Run = Actions<typeof MENDING>['run'];

interface Props {
  mending: Partial<Mending>;
  shortcut?: string;
  onClick(): void;
}

export function canMend({ correction, sourceLine }: Partial<Mending>): boolean {
  return Boolean(correction ?? sourceLine);
}

/** Opens the line that an imported memory came from, or else accepts the correction. */
export function mend(id: string, { correction, sourceLine }: Partial<Mending>, run: Run): unknown {
  if (sourceLine) return run('openCode', { id, anchorIndex: sourceLine.anchorIndex, line: sourceLine.line });
  return correction && run('correct', { id, text: correction.text }, { timeoutMs: 'never' });
}

/** Nothing when there is neither a line to open nor a correction. */
export function MendButton({ mending, ...button }: Props): ReactNode {
  const { sourceLine } = mending;
  const label = sourceLine
    ? `Open ${sourceLine.path.split('/').at(-1)}:${sourceLine.line}`
    : 'Accept Correction';
  return canMend(mending) && <Button appearance="primary" label={label} {...button} />;
}
