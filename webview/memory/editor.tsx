import { type KeyboardEvent, type ReactNode, useState } from 'react';
import { LINES_BESIDES_TITLE } from '../../src/core/memory/fields';
import { DETAIL_NAMES, type DetailName, KINDS, type Kind } from '../../src/core/memory/memory';
import { KIND_LOOKS } from '../../src/protocol/kinds';
import { Button, Select, TextField } from '../shared/controls';
import { OvertakenBanner } from '../shared/overtaken';
import { changesOf, FIELD_LABELS, formOf, type MemoryDraft, type MemoryForm, withEdits } from './draft';
import { LinkEditor } from './link-editor';
import type { PartProps } from './requests';

const PLACEHOLDERS: Partial<MemoryForm> = {
  when: 'The task or question that will need it, in other words. Search reads this too',
};

const USUAL_DETAILS: Partial<Record<Kind, DetailName[]>> = {
  decision: ['rationale', 'alternatives'],
  lesson: ['symptom', 'cause', 'fix', 'tried'],
};

interface Props extends PartProps {
  draft: MemoryDraft;
  onChange(update: (draft: MemoryDraft) => MemoryDraft): void;
  onDone(notices: string[]): void;
}

export function Editor({ memory, actions, draft, onChange, onDone }: Props): ReactNode {
  const [isDiscarding, setDiscarding] = useState(false);
  const form = { ...formOf(memory), ...draft.edits };
  const changes = changesOf(draft, memory);
  const isEdited = Object.keys(draft.edits).length > 0;
  const isOvertaken =
    draft.previousText !== undefined && ![draft.previousText, form.text].includes(memory.text);
  const edit = (edits: Partial<MemoryForm>): void => {
    setDiscarding(false);
    onChange((old) => withEdits(old, edits, memory));
  };
  const field = (
    name: Exclude<keyof MemoryForm, 'kind' | 'links'>,
  ): { value: string; onChange(value: string): void } => ({
    value: form[name],
    onChange: (value) => edit({ [name]: value }),
  });

  const save = async (): Promise<void> => {
    if (actions.isBusy) return;
    const saved = await actions.run('revise', { id: memory.id, changes });
    if (!saved) return;
    let isSettled = true;
    // What was typed while the save was under way stays as a draft on top of it.
    onChange((latest) => {
      isSettled = latest === draft;
      return isSettled || changes.text === undefined
        ? latest
        : { ...latest, previousText: changes.text.trim() };
    });
    if (isSettled) onDone(saved.reply.notices);
  };
  const cancel = (): void => (isEdited ? setDiscarding(!isDiscarding) : onDone([]));
  const onKeyDown = (event: KeyboardEvent): void => {
    const isSave = (event.ctrlKey || event.metaKey) && ['Enter', 's'].includes(event.key);
    if (event.nativeEvent.isComposing || !(isSave || event.key === 'Escape')) return;
    event.preventDefault();
    event.stopPropagation();
    if (isSave) void save();
    else cancel();
  };

  const details = DETAIL_NAMES.filter(
    (name) => USUAL_DETAILS[form.kind]?.includes(name) || memory.details?.[name] || form[name],
  );
  const reanchors =
    memory.standing === 'outdated' && (changes.text !== undefined || changes.anchors !== undefined);
  return (
    <form
      className="editor"
      aria-label="Edit memory"
      onKeyDown={onKeyDown}
      onSubmit={(event) => event.preventDefault()}
    >
      <div className="pair">
        <TextField label={FIELD_LABELS.title} placeholder="Optional" {...field('title')} />
        <Select
          label="Kind"
          value={form.kind}
          options={KINDS}
          nameOf={(kind) => KIND_LOOKS[kind].singular}
          onChange={(kind) => edit({ kind })}
        />
      </div>
      <TextField label="Text" placeholder="Markdown" rows={6} takesFocus {...field('text')} />
      {isOvertaken && (
        <OvertakenBanner
          before={draft.previousText ?? ''}
          after={memory.text}
          onKeepMine={() => onChange((old) => ({ ...old, previousText: memory.text }))}
          onTakeTheirs={() => edit({ text: memory.text })}
        />
      )}
      {LINES_BESIDES_TITLE.map((name) => (
        <TextField
          key={name}
          label={FIELD_LABELS[name]}
          placeholder={PLACEHOLDERS[name] ?? 'Optional'}
          {...field(name)}
        />
      ))}
      {details.map((name) => (
        <TextField key={name} label={FIELD_LABELS[name]} rows={2} {...field(name)} />
      ))}
      <div className="pair">
        <TextField label="Tags" placeholder="Separated by commas" {...field('tags')} />
        <TextField label="Expires" placeholder="2027-03-31 or 30d" {...field('expires')} />
      </div>
      {memory.scope === 'project' && (
        <TextField
          label="Anchors"
          placeholder="One a line: path, path:10-20, path#symbol or a glob"
          rows={2}
          isCode
          {...field('anchors')}
        />
      )}
      <LinkEditor links={form.links} actions={actions} onChange={(links) => edit({ links })} />
      <div className="buttons editor-buttons">
        <Button
          appearance="primary"
          label="Save"
          hint="Ctrl+Enter or ⌘Enter"
          disabled={actions.isBusy}
          onClick={save}
        />
        <Button label={isDiscarding ? 'Keep Editing' : 'Cancel'} hint="Escape" onClick={cancel} />
        {isDiscarding && <Button icon="discard" label="Discard Changes" onClick={() => onDone([])} />}
        {reanchors && !isDiscarding && (
          <span className="muted">Saving also confirms it for the code as it is now.</span>
        )}
      </div>
    </form>
  );
}
