import { useContext } from 'react';
import type { Card } from '../../../src/core/board/board';
import { sameValue } from '../../../src/core/journal/entry';
import { currentPlace } from '../../../src/core/trust/warnings';
import type { CardChanges } from '../../../src/protocol/board';
import { useKept } from '../../shared/host/kept';
import { SubjectContext } from '../../shared/mount';

/** A card as its fields are typed. */
export type CardForm = Record<Exclude<keyof CardChanges, 'state'>, string>;

/** Only the fields that were touched. The others go on following what is saved. */
export interface CardDraft<Form> {
  edits: Partial<Form>;
  /** The text that the edit of a card's text started from. */
  previousText?: string;
}

/** Like `useKept`, but each project has its own. */
export function useKeptHere<Value>(name: string): ReturnType<typeof useKept<Value>> {
  return useKept<Value>(`${name} in ${useContext(SubjectContext).root}`);
}

/** Undefined when nothing differs from what is saved. */
export function withEdits<Form extends Record<string, string>>(
  draft: CardDraft<Form> | undefined,
  edits: Partial<Form>,
  saved: Form,
): CardDraft<Form> | undefined {
  const differing = Object.entries({ ...draft?.edits, ...edits }).filter(
    ([name, value]) => value !== saved[name],
  );
  if (differing.length === 0) return undefined;
  const kept = Object.fromEntries(differing) as Partial<Form>;
  return { edits: kept, previousText: 'text' in kept ? (draft?.previousText ?? saved.text) : undefined };
}

export function formOf(card: Partial<Card> = {}): CardForm {
  return {
    text: card.text ?? '',
    title: card.title ?? '',
    tags: card.tags?.join(', ') ?? '',
    anchors: card.checks?.map(currentPlace).join('\n') ?? '',
    evidenceType: card.evidenceType ?? '',
    command: card.command ?? '',
    exitCode: String(card.exitCode ?? ''),
    severity: card.severity ?? '',
    probability: card.probability ?? '',
    owner: card.owner ?? '',
    due: card.due ?? '',
  };
}

/** Sending the anchors takes their files as they are now, so a stray space must not count as an edit. */
export function changesOf(
  { tags, anchors, exitCode, ...plain }: Partial<CardForm>,
  card?: Card,
): CardChanges {
  const places = itemsIn(anchors, '\n');
  return {
    ...(plain as CardChanges),
    tags: itemsIn(tags, ','),
    anchors: sameValue(places, card?.checks.map(currentPlace)) ? undefined : places,
    exitCode: exitCode === undefined ? undefined : exitCode.trim() ? Number(exitCode) : '',
  };
}

function itemsIn(text: string | undefined, separator: string): string[] | undefined {
  return text?.split(separator).flatMap((item) => item.trim() || []);
}
