import { type ReactNode, useDeferredValue, useMemo } from 'react';
import { droppedSpecifics } from '../../../src/core/statements/specifics';
import { shorten } from '../../../src/core/text';
import type { ReviewItem } from '../../../src/protocol/triage';
import { Banner } from '../banner';
import { Button, TextField } from '../controls';
import { useKept } from '../host/kept';
import type { ReviewQueue } from './queue';

export interface ReviewDraft {
  /** What approving would save. */
  text: string;
  isEdited: boolean;
  /** A memory has changed since the edit began. */
  isOutdated: boolean;
  edit(text: string): void;
  discard(): void;
  /** Approves the item with this text. */
  approve(): Promise<void>;
}

/** The text of a merge, or of a memory under review, as the user has edited it. */
export function useDraft(item: ReviewItem | undefined, { decide, tell }: ReviewQueue): ReviewDraft {
  const [first, second] = item?.memories ?? [];
  // A memory's draft stays with it when it comes to wait for another reason, and so under another key.
  const subject = first && !second ? first.id : item?.key;
  const [edited, keep] = useKept<{ text: string; version: string }>(`draft ${subject}`);
  const offered = item?.draft ?? first?.pending?.fields.text ?? first?.text ?? '';
  const isOutdated = edited !== undefined && edited.version !== item?.version;
  const discard = (): void => keep(() => undefined);
  return {
    text: edited?.text ?? offered,
    isEdited: edited !== undefined,
    isOutdated,
    edit: (text) => keep(() => (item && text !== offered ? { text, version: item.version } : undefined)),
    discard,
    async approve() {
      if (isOutdated)
        tell({
          message: 'It has changed since you began. Keep or discard your text first.',
          isWarning: true,
        });
      else if (item && (await decide([{ ...item, draft: edited?.text ?? item.draft }], 'approve'))) discard();
    },
  };
}

export function focusDraft(): void {
  document.querySelector<HTMLElement>('.detail .field')?.focus();
}

export function DraftEditor({
  item,
  draft,
  takesFocus,
}: {
  item: ReviewItem;
  draft: ReviewDraft;
  takesFocus?: boolean;
}): ReactNode {
  const isMerge = item.type === 'merge';
  const settled = useDeferredValue(draft.text);
  const dropped = useMemo(
    () =>
      isMerge
        ? droppedSpecifics(
            settled,
            item.memories.map(({ text }) => text),
          )
        : [],
    [isMerge, settled, item.memories],
  );
  const choices = (
    <>
      <Button label="Keep My Text" onClick={() => draft.edit(draft.text)} />
      <Button label="Discard My Text" onClick={draft.discard} />
    </>
  );
  return (
    <>
      {draft.isOutdated && (
        <Banner
          tone="warning"
          message="A memory above has changed since you began this text."
          actions={choices}
        />
      )}
      <TextField
        label={isMerge ? 'Merged text' : 'New text'}
        rows={2}
        value={draft.text}
        takesFocus={takesFocus}
        onChange={draft.edit}
      />
      {dropped.length > 0 && (
        <Banner tone="warning" message={`This text leaves out: ${shorten(dropped.join(', '), 300)}`} />
      )}
    </>
  );
}
