import type { ReactNode } from 'react';
import { formatAge } from '../../src/core/dates';
import { shorten, titled } from '../../src/core/text';
import { Banner } from '../shared/banner';
import { Button } from '../shared/controls';
import type { PartProps } from './requests';

const MOST_CHARACTERS = 400;

/** What was written since on this memory's subject. It is no warning, since both may hold. */
export function Later({ memory: { id, later }, actions: { run, isBusy } }: PartProps): ReactNode {
  return later.map(({ id: laterId, title, text, writtenAt, review, fromBranch }) => {
    const facts = [
      formatAge(writtenAt, new Date()),
      fromBranch && `from branch ${fromBranch}`,
      review === 'unreviewed' && 'unreviewed',
    ];
    const message = (
      <>
        <strong>Later on this subject</strong>{' '}
        <span className="muted">{facts.filter(Boolean).join(' · ')}</span>
      </>
    );
    const buttons = (
      <>
        <Button
          label="It Replaces This"
          hint="Supersedes this memory, so that agents get only the later one"
          disabled={isBusy}
          onClick={() => run('supersede', { id, laterId })}
        />
        <Button
          label="Both Hold"
          hint="Keeps both, and no longer serves one with the other"
          disabled={isBusy}
          onClick={() => run('keepBoth', { id, laterId })}
        />
        <Button label="Open" onClick={() => run('openMemory', { id: laterId })} />
      </>
    );
    return (
      <Banner key={laterId} tone="info" icon="history" message={message} actions={buttons}>
        <div>{shorten(titled({ title, text }), MOST_CHARACTERS)}</div>
      </Banner>
    );
  });
}
