import type { ReactNode } from 'react';
import { type Check, DEFAULT_TIMEOUT_SECONDS, STEPS } from '../../../src/core/board/checks';
import { TextField } from '../../shared/controls';
import { type CardDraft, useKeptHere, withEdits } from '../editor/draft';
import { Form } from '../editor/form';
import { useActions } from '../requests';

type CheckForm = Record<'name' | 'command' | 'before' | 'timeout' | 'writes', string>;

interface Props {
  checks: readonly Check[];
  /** Of the check to edit. Any other makes a new one. */
  name?: string;
  onLeave(): void;
}

export function CheckEditor({ checks, name, onLeave }: Props): ReactNode {
  const check = checks.find((known) => known.name === name);
  const [draft, keep] = useKeptHere<CardDraft<CheckForm>>(`draft of the check ${name}`);
  const { run, error } = useActions();
  const saved: CheckForm = {
    name: check?.name ?? '',
    command: check?.command ?? '',
    before: check?.before.join(' ') ?? 'commit',
    timeout: String(check?.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS),
    writes: check?.writes.join('\n') ?? '',
  };
  const form = { ...saved, ...draft?.edits };
  const edit = (field: keyof CheckForm) => (value: string) =>
    keep((old) => withEdits(old, { [field]: value }, saved));
  const steps = form.before.split(' ');
  const close = (): void => {
    keep(() => undefined);
    onLeave();
  };

  const save = async (): Promise<void> => {
    const done = await run('addCheck', {
      ...{ name: form.name, command: form.command, before: steps, writes: form.writes.split('\n') },
      timeoutSeconds: Number(form.timeout) || 0,
      isNew: !check,
    });
    if (done) close();
  };

  return (
    <div className="check">
      <Form
        title={check ? `Check ${check.name}` : 'New check'}
        error={error}
        isEdited={draft !== undefined}
        onSave={save}
        onLeave={onLeave}
        onDiscard={close}
      >
        {!check && (
          <TextField
            label="Name"
            placeholder="unit-tests"
            value={form.name}
            takesFocus
            onChange={edit('name')}
          />
        )}
        <TextField
          label="Command"
          placeholder="Runs in the project's root"
          value={form.command}
          isCode
          takesFocus={check !== undefined}
          onChange={edit('command')}
        />
        <fieldset>
          <legend className="field-label">Must pass before</legend>
          {STEPS.map((step) => (
            <label key={step} className="passed">
              <input
                type="checkbox"
                checked={steps.includes(step)}
                onChange={({ target }) =>
                  edit('before')(
                    STEPS.filter((other) => (other === step ? target.checked : steps.includes(other))).join(
                      ' ',
                    ),
                  )
                }
              />
              {step}
            </label>
          ))}
        </fieldset>
        <div className="pair">
          <TextField label="Time limit in seconds" value={form.timeout} onChange={edit('timeout')} />
          <TextField
            label="Tracked files that it rewrites"
            placeholder="One glob a line"
            value={form.writes}
            rows={2}
            isCode
            onChange={edit('writes')}
          />
        </div>
      </Form>
    </div>
  );
}
