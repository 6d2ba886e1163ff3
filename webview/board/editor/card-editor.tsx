import { type ReactNode, useState } from 'react';
import type { Card } from '../../../src/core/board/board';
import { EVIDENCE_TYPES, PROBABILITIES, SEVERITIES } from '../../../src/core/board/cards';
import type { Saved } from '../../../src/protocol/board';
import { Banner } from '../../shared/banner';
import { capitalised } from '../../shared/card-state';
import { Select, TextField } from '../../shared/controls';
import { OvertakenBanner } from '../../shared/overtaken';
import { RELATION_LABELS } from '../../shared/relations';
import { QUESTIONS } from '../columns';
import type { NewCard } from '../model';
import { useActions } from '../requests';
import { type CardDraft, type CardForm, changesOf, formOf, useKeptHere, withEdits } from './draft';
import { Form } from './form';

interface Props extends NewCard {
  /** Absent for a new one. */
  card?: Card;
  cards: readonly Card[];
  onSaved(saved: Saved): void;
  onLeave(): void;
}

export function CardEditor({ kind, tie, card, cards, onSaved, onLeave }: Props): ReactNode {
  const [draft, keep] = useKeptHere<CardDraft<CardForm>>(`draft ${card?.id ?? kind}`);
  const { run, error, isBusy } = useActions();
  const [slip, setSlip] = useState<string>();
  const saved = formOf(card);
  const form = { ...saved, ...draft?.edits };
  const previousText = card && draft?.previousText;
  const isOvertaken = previousText !== undefined && ![previousText, form.text].includes(saved.text);
  const changes = changesOf(draft?.edits ?? {}, card);

  const field = (name: keyof CardForm): { value: string; onChange(value: string): void } => ({
    value: form[name],
    onChange: (value) => keep((old) => withEdits(old, { [name]: value }, saved)),
  });
  const choice = (name: keyof CardForm, label: string, options: readonly string[]): ReactNode => (
    <Select
      {...field(name)}
      label={label}
      options={['', ...options]}
      nameOf={(option) => capitalised(option) || 'Not set'}
    />
  );

  const save = async (): Promise<void> => {
    const isWhole = /^(-?\d{1,10})?$/.test(form.exitCode.trim());
    setSlip(isWhole ? undefined : 'The exit code must be a whole number, such as 0.');
    if (isBusy || !isWhole) return;
    const done = await (card
      ? run('revise', { id: card.id, changes, previousText })
      : run('create', { kind, fields: changes, tie }));
    if (!done) return;
    // What was typed while the save was under way stays as a draft.
    keep((latest) => (latest === draft ? undefined : latest && { edits: latest.edits }));
    onSaved(done.reply);
  };

  const other = cards.find(({ id }) => id === tie?.other);
  const purpose =
    tie && other && `: ${RELATION_LABELS[tie.relation][tie.direction].toLowerCase()} ${other.label}`;
  return (
    <Form
      title={card ? `Edit ${card.label}` : `New ${kind}${purpose ?? ''}`}
      error={slip ?? error}
      isEdited={draft !== undefined}
      onSave={save}
      onLeave={onLeave}
      onDiscard={() => {
        keep(() => undefined);
        onLeave();
      }}
    >
      {isOvertaken && (
        <OvertakenBanner
          before={previousText}
          after={saved.text}
          onKeepMine={() => keep((old) => old && { ...old, previousText: saved.text })}
          onTakeTheirs={() => field('text').onChange(saved.text)}
        />
      )}
      <TextField {...field('text')} label="Text" rows={2} placeholder={QUESTIONS[kind]} takesFocus />
      {kind === 'evidence' && (
        <>
          <div className="pair">
            {choice('evidenceType', 'Type', EVIDENCE_TYPES)}
            <TextField {...field('exitCode')} label="Exit code" />
          </div>
          <TextField {...field('command')} label="Command" placeholder="What was run" isCode />
        </>
      )}
      {kind === 'risk' && (
        <div className="pair">
          {choice('severity', 'Severity', SEVERITIES)}
          {choice('probability', 'Probability', PROBABILITIES)}
        </div>
      )}
      {kind === 'action' && (
        <div className="pair">
          <TextField {...field('owner')} label="Owner" />
          <TextField {...field('due')} label="Due" placeholder="A date, or 7d" />
        </div>
      )}
      <TextField
        {...field('anchors')}
        label="Sources"
        rows={2}
        placeholder="One a line: path, path#symbol or path:10-20"
        isCode
      />
      <div className="pair">
        <TextField {...field('title')} label="Title" placeholder="Optional" />
        <TextField {...field('tags')} label="Tags" placeholder="one, two" />
      </div>
      {card?.standing === 'outdated' && (changes.text ?? changes.anchors) !== undefined && (
        <Banner tone="info" message="Saving also says that this holds for its sources as they are now." />
      )}
    </Form>
  );
}
