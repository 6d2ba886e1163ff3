import { type ReactNode, useState } from 'react';
import type { AuditFinding } from '../../src/core/board/audit';
import type { Board, Card } from '../../src/core/board/board';
import type { LeakedFile } from '../../src/core/board/visibility';
import { formatNumber, oneLine } from '../../src/core/text';
import { Button } from '../shared/controls';
import { Icon } from '../shared/icon';
import { Section } from '../shared/section';
import { WithLabels } from './editor/plan';
import type { RunRequest } from './requests';

const FIRST_FILES = 5;
const MORE_FILES = 100;

const KEYS = {
  '↑ ↓ ← →': 'Move',
  Enter: 'Edit',
  S: 'State',
  L: 'Link',
  U: 'Unlink',
  N: 'New card',
  O: 'Open source',
  '/': 'Filter',
};

/** What the pane shows while no card is selected. */
export function Audit({ board: { cards, findings }, run }: { board: Board; run: RunRequest }): ReactNode {
  return (
    <div className="overview">
      <Section title="Audit" count={findings.length}>
        {findings.length === 0 && (
          <p className="finding muted">
            <Icon name="pass" tone="good" />
            {cards.length > 0 ? 'Nothing is amiss.' : 'Start with a claim, or ask an agent to.'}
          </p>
        )}
        <Findings findings={findings} cards={cards} run={run} />
      </Section>
      <div className="keys">
        <Section title="Keys">
          <dl>
            {Object.entries(KEYS).map(([key, meaning]) => (
              <div key={key}>
                <dt>{meaning}</dt>
                <dd>
                  <kbd>{key}</kbd>
                </dd>
              </div>
            ))}
          </dl>
        </Section>
      </div>
    </div>
  );
}

interface Props {
  findings: readonly AuditFinding[];
  cards: readonly Card[];
  run: RunRequest;
}

export function Findings({ findings, cards, run }: Props): ReactNode {
  return findings.map(({ rule, ids: [id], message, remedy, summary, files }) => (
    <div key={message} className="finding">
      <Icon name="warning" tone="warning" />
      <div>
        <p>
          <WithLabels text={summary ? `${summary}:` : message} cards={cards} />
        </p>
        {files && <Files files={files} run={run} />}
        <p className="muted">{remedy}</p>
        {rule === 'handoff-not-picked-up' && id && (
          <div className="buttons">
            <Button label="Read" onClick={() => run('openMemory', { id })} />
            <Button label="Acknowledge" onClick={() => run('acknowledge', { id })} />
          </div>
        )}
      </div>
    </div>
  ));
}

function Files({ files, run }: { files: readonly LeakedFile[]; run: RunRequest }): ReactNode {
  const [most, setMost] = useState(FIRST_FILES);
  return (
    <ul className="files">
      {files.slice(0, most).map(({ path, line, words }) => (
        <li key={path}>
          <button type="button" className="link code" onClick={() => run('openFile', { path, line })}>
            {oneLine(path)}
            {line && `:${line}`}
          </button>{' '}
          {words && <span className="muted">{oneLine(words)}</span>}
        </li>
      ))}
      {files.length > most && (
        <li>
          <button type="button" className="link" onClick={() => setMost(most + MORE_FILES)}>
            and {formatNumber(files.length - most)} more
          </button>
        </li>
      )}
    </ul>
  );
}
