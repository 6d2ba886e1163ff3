import type { ComponentProps, ReactNode } from 'react';
import type { Card } from '../../../src/core/board/board';
import { type CheckState, type CheckStatus, checkBehind, explainCheck } from '../../../src/core/board/checks';
import type { RunningChecks } from '../../../src/protocol/board';
import { Badge } from '../../shared/badges';
import { Age } from '../../shared/byline';
import { Button } from '../../shared/controls';
import { WithLabels } from '../editor/plan';
import type { RunRequest } from '../requests';

const CHECK_LOOKS: Record<CheckState | 'running' | 'waiting', ComponentProps<typeof Badge>> = {
  failed: { label: 'Failed', icon: 'error', tone: 'error' },
  stale: { label: 'Stale', icon: 'history', tone: 'warning' },
  never: { label: 'Never run', icon: 'circle-large', tone: 'muted' },
  passed: { label: 'Passed', icon: 'pass', tone: 'good' },
  running: { label: 'Running', icon: 'loading codicon-modifier-spin', tone: 'info' },
  waiting: { label: 'Waiting', icon: 'watch', tone: 'muted' },
};

interface Props {
  check: CheckStatus;
  cards: readonly Card[];
  running?: RunningChecks;
  run: RunRequest;
  onRun(): void;
  onEdit(): void;
}

const scrollToEnd = (element: HTMLElement | null | undefined): void =>
  element?.scrollTo(0, element.scrollHeight);

export function CheckRow({ check, cards, running, run, onRun, onEdit }: Props): ReactNode {
  const { name, command, before, state, run: last, changed } = check;
  const toCome = running?.names.slice(Math.max(0, running.names.indexOf(running.current))) ?? [];
  const look = toCome[0] === name ? 'running' : toCome.includes(name) ? 'waiting' : state;
  const supported = cards
    .filter((card) => checkBehind(card) === name)
    .flatMap(({ links }) => links.filter(({ relation }) => relation === 'supports'))
    .flatMap(({ target }) => cards.find(({ id }) => id === target)?.label ?? []);
  return (
    <section className="check" aria-label={`Check ${name}`}>
      <header>
        <Badge {...CHECK_LOOKS[look]} />
        <h2>{name}</h2>
        <span className="muted check-steps">
          before {before.join(', ')}
          {supported.length > 0 && <WithLabels text={` · supports ${supported.join(', ')}`} cards={cards} />}
        </span>
        <Button
          appearance="icon"
          icon="play"
          label={`Run ${name}`}
          disabled={running !== undefined}
          onClick={onRun}
        />
        <Button
          appearance="icon"
          icon="link"
          label={`Use ${name} as evidence`}
          onClick={() => run('supportWithCheck', { name }, { timeoutMs: 'never' })}
        />
        <Button appearance="icon" icon="edit" label={`Edit ${name}`} onClick={onEdit} />
        <Button
          appearance="icon"
          icon="trash"
          label={`Remove ${name}`}
          onClick={() => run('removeCheck', { name })}
        />
      </header>
      <p className="code command">{command}</p>
      {last && (
        <p className="muted">
          <Age time={last.at} /> · {explainCheck(check)}
          {changed?.isDuringRun && ' If the command writes that itself, edit the check and say so.'}
        </p>
      )}
      {last?.output && (
        <details
          key={last.at}
          open={state === 'failed'}
          onToggle={({ currentTarget }) => scrollToEnd(currentTarget.querySelector('pre'))}
        >
          <summary className="muted">End of the output</summary>
          <pre className="code" ref={scrollToEnd}>
            {last.output}
          </pre>
        </details>
      )}
    </section>
  );
}
