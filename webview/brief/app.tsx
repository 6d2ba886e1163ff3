import { type ReactNode, useEffect, useState } from 'react';
import { count, printableLines } from '../../src/core/text';
import type { BRIEF, BriefEntry } from '../../src/protocol/brief';
import { KIND_LOOKS } from '../../src/protocol/kinds';
import { ErrorBanner } from '../shared/banner';
import { ActorName, Age } from '../shared/byline';
import { StateBadge } from '../shared/card-state';
import { Button } from '../shared/controls';
import { type Actions, hooksFor } from '../shared/host/requests';
import { Icon } from '../shared/icon';
import { Evidence } from '../shared/mending/evidence';
import { canMend, MendButton, mend } from '../shared/mending/mend-button';
import { Section } from '../shared/section';
import { Busy, EmptyState } from '../shared/states';

const { useQuery, useActions } = hooksFor<typeof BRIEF>();
const FLASH_MS = 2_000;

export function App(): ReactNode {
  const { data: brief, error, retry } = useQuery('load', {});
  const { run, ...actions } = useActions();
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    const timer = isCopied ? setTimeout(() => setCopied(false), FLASH_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isCopied]);
  const command = (name: 'openBoard' | 'saveCheckpoint' | 'setUpProject') => (): unknown =>
    run('command', { name }, { timeoutMs: 'never' });

  if (!brief) return error ? <ErrorBanner message={error} onRetry={retry} /> : <Busy />;
  if (brief.sections.length === 0) {
    return (
      <EmptyState icon="milestone" title="Nothing to resume yet">
        Say what this project is for, and save a checkpoint when you stop. Agents save theirs, too.
        <div className="buttons">
          <Button appearance="primary" label="Set Up This Project" onClick={command('setUpProject')} />
          <Button label="Save Checkpoint" onClick={command('saveCheckpoint')} />
        </div>
      </EmptyState>
    );
  }
  return (
    <main className="brief">
      <header>
        <h1>Resume work</h1>
        <div className="buttons">
          <Button
            appearance="primary"
            icon={isCopied ? 'check' : 'copy'}
            label={isCopied ? 'Copied' : 'Copy for Chat'}
            onClick={async () => setCopied(Boolean(await run('copy', {})))}
          />
          <Button label="Save Checkpoint" onClick={command('saveCheckpoint')} />
          <Button label="Open Board" onClick={command('openBoard')} />
        </div>
      </header>
      <ErrorBanner message={error} onRetry={retry} />
      <ErrorBanner message={actions.error} onDismiss={actions.dismiss} />
      {brief.sections.map(({ heading = 'Plan', entries, lines }) => (
        <Section key={heading} title={heading}>
          <ul className="rows">
            {entries.map((entry) => (
              <Entry key={entry.id} entry={entry} run={run} />
            ))}
          </ul>
          {lines.length > 0 && <Facts lines={lines} />}
        </Section>
      ))}
      <footer className="muted">
        This is what an agent gets when it starts: about {count(brief.tokens, 'token')}
        {brief.omitted > 0 && `, with ${brief.omitted} left out`}.
      </footer>
    </main>
  );
}

/** Lines of the form `Label: value`. */
function Facts({ lines }: { lines: readonly string[] }): ReactNode {
  return (
    <dl className="facts">
      {lines.map((line) => (
        <div key={line}>
          <dt>{line.slice(0, line.indexOf(': '))}</dt>
          <dd>{line.slice(line.indexOf(': ') + 2)}</dd>
        </div>
      ))}
    </dl>
  );
}

function Entry({ entry, run }: { entry: BriefEntry; run: Actions<typeof BRIEF>['run'] }): ReactNode {
  const { id, kind, label, text, handoffTo, standing, mending } = entry;
  const traits = standing === 'edited' ? [...entry.traits, standing] : entry.traits;
  const warnings = entry.warnings.slice(mending?.findings.length);
  return (
    <li className="entry">
      <button
        type="button"
        className="row"
        title="Open this memory"
        onClick={() => run('openMemory', { id })}
      >
        <Icon name={KIND_LOOKS[kind].icon} tone="muted" />
        <span className="words">
          {label && <span className="code muted">{label} </span>}
          {printableLines(text).join('\n')}
          {traits.length > 0 && <span className="traits">{traits.join(' · ')}</span>}
        </span>
        <StateBadge state={entry.state} />
      </button>
      {mending && (
        <div className="aside outdated">
          <Icon name="warning" tone="warning" />
          <div>
            <Evidence text={mending.text} mending={mending} />
            {canMend(mending) && (
              <div className="buttons">
                <MendButton mending={mending} onClick={() => mend(id, mending, run)} />
              </div>
            )}
          </div>
        </div>
      )}
      {warnings.map((warning) => (
        <p key={warning} className="aside">
          <Icon name="warning" tone="warning" />
          {warning}
        </p>
      ))}
      {kind === 'checkpoint' && (
        <div className="aside buttons">
          <span>
            <ActorName actor={entry.author} />, <Age time={entry.updatedAt} />
            {handoffTo && `, for ${handoffTo}`}
          </span>
          {entry.isOpenHandoff && (
            <Button icon="check" label="Acknowledge" onClick={() => run('acknowledge', { id })} />
          )}
        </div>
      )}
    </li>
  );
}
