import { type ReactNode, useState } from 'react';
import { formatNumber } from '../../../src/core/text';
import type { Progress } from '../../../src/protocol/messages';
import { Button } from '../controls';
import type { Binding } from '../keys';
import type { ReviewQueue } from './queue';

/** "Scan now": its key, and its button, which gives way to the progress. */
export function useScan({ actions: { run }, tell }: ReviewQueue): { binding: Binding; control: ReactNode } {
  const [progress, setProgress] = useState<Progress>();
  const toggle = async (): Promise<void> => {
    if (progress) return void run('stopScan', {});
    setProgress({ phase: 'Starting', done: 0, total: 0 });
    const answer = await run('scan', {}, { timeoutMs: 'never', onProgress: setProgress });
    setProgress(undefined);
    if (answer) tell({ message: answer.reply });
  };
  const control = (
    <>
      {progress && (
        <label className="scanning">
          <span className="truncated">
            {progress.phase}
            {progress.total > 0 && ` ${formatNumber(progress.done)} of ${formatNumber(progress.total)}`}
          </span>
          <progress value={progress.done} max={progress.total || 1} />
        </label>
      )}
      <Button
        icon={progress ? 'debug-stop' : 'sync'}
        label={progress ? 'Stop' : 'Scan Now'}
        hint={progress ? undefined : 'Look for repeats and conflicts among new memories'}
        shortcut="S"
        onClick={toggle}
      />
    </>
  );
  return { binding: { keys: ['s'], run: toggle }, control };
}
