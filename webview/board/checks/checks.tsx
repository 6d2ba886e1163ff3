import { type ReactNode, useState } from 'react';
import type { Board } from '../../../src/core/board/board';
import { type CheckOffer, STEPS } from '../../../src/core/board/checks';
import { ErrorBanner } from '../../shared/banner';
import { Button } from '../../shared/controls';
import { Section } from '../../shared/section';
import { type RunRequest, useActions, useQuery } from '../requests';
import { CheckEditor } from './editor';
import { CheckRow } from './row';

const NEW = '';

/** The board's view of the checks, and of the commands that could be. */
export function Checks({ board: { checks, cards } }: { board: Board }): ReactNode {
  const { run, error, dismiss } = useActions();
  const { data: offers = [] } = useQuery('checkOffers', {});
  const { data: running } = useQuery('runningChecks', {});
  const [editing, setEditing] = useState<string>();
  const start = (names: string[]): void => void run('runChecks', { names }, { timeoutMs: 'never' });
  const groups = STEPS.map((step) => ({
    step,
    due: checks.filter(({ before }) => before.includes(step)),
  })).filter(({ due }) => due.length > 0 && due.length < checks.length);
  const editor = (
    <CheckEditor key={editing} checks={checks} name={editing} onLeave={() => setEditing(undefined)} />
  );
  return (
    <div className="checks">
      {checks.length === 0 && (
        <p className="muted">
          A check is a command that must pass before a commit, push, submission or release. Agents are told of
          it, and only you can run it.
        </p>
      )}
      <div className="buttons">
        {running ? (
          <Button icon="debug-stop" label="Cancel" onClick={() => run('cancelChecks', {})} />
        ) : (
          checks.length > 0 && (
            <>
              <Button
                appearance="primary"
                icon="run-all"
                label="Run All"
                onClick={() => start(checks.map(({ name }) => name))}
              />
              {groups.map(({ step, due }) => (
                <Button
                  key={step}
                  icon="play"
                  label={`Before ${step}`}
                  hint={`Run the checks for a ${step}`}
                  onClick={() => start(due.map(({ name }) => name))}
                />
              ))}
            </>
          )
        )}
        <Button icon="add" label="New Check" onClick={() => setEditing(NEW)} />
      </div>
      <ErrorBanner message={error} onDismiss={dismiss} />
      {editing === NEW && editor}
      {checks.map((check) =>
        editing === check.name ? (
          editor
        ) : (
          <CheckRow
            key={check.name}
            {...{ check, cards, running, run }}
            onRun={() => start([check.name])}
            onEdit={() => setEditing(check.name)}
          />
        ),
      )}
      {offers.length > 0 && (
        <Section title="Found in this project" count={offers.length}>
          {offers.map((offer) => (
            <Offer key={offer.name} offer={offer} run={run} />
          ))}
        </Section>
      )}
    </div>
  );
}

function Offer({ offer: { from, ...check }, run }: { offer: CheckOffer; run: RunRequest }): ReactNode {
  return (
    <div className="offer">
      <Button
        appearance="icon"
        icon="add"
        label={`Add the check ${check.name}`}
        onClick={() => run('addCheck', check)}
      />
      <span className="code command">{check.command}</span>
      <span className="muted">
        before {check.before.join(', ')} · from {from}
      </span>
    </div>
  );
}
