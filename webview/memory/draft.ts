import { formatDay } from '../../src/core/dates';
import { sameValue } from '../../src/core/journal/entry';
import { formatLink } from '../../src/core/memory/links';
import { DETAIL_NAMES, type DetailName, type Kind, type Link } from '../../src/core/memory/memory';
import { currentPlace } from '../../src/core/trust/warnings';
import type { Changes, Inspection } from '../../src/protocol/memory-page';

export interface FormLink extends Link {
  headline: string;
}

/** A memory as its fields are typed. */
export interface MemoryForm
  extends Record<DetailName | 'title' | 'text' | 'tags' | 'anchors' | 'expires', string> {
  kind: Kind;
  links: FormLink[];
}

/** Only the fields that were touched. The others go on following the memory. */
export interface MemoryDraft {
  edits: Partial<MemoryForm>;
  /** The text that the edit of the text started from. */
  previousText?: string;
}

export const DETAIL_LABELS: Record<DetailName, string> = {
  rationale: 'Rationale',
  alternatives: 'Alternatives',
  symptom: 'Symptom',
  cause: 'Cause',
  fix: 'Fix',
  tried: 'Tried',
};

export function formOf(memory: Inspection): MemoryForm {
  const details = Object.fromEntries(DETAIL_NAMES.map((name) => [name, memory.details?.[name] ?? '']));
  return {
    ...(details as Record<DetailName, string>),
    title: memory.title ?? '',
    text: memory.text,
    kind: memory.kind,
    tags: memory.tags.join(', '),
    anchors: memory.checks.map(currentPlace).join('\n'),
    expires: memory.expiresAt ? formatDay(memory.expiresAt) : '',
    links: memory.links.map((link) => ({
      ...link,
      headline: memory.connections.find(({ id }) => id === link.target)?.headline ?? link.target,
    })),
  };
}

export function withEdits(draft: MemoryDraft, edits: Partial<MemoryForm>, memory: Inspection): MemoryDraft {
  const saved = formOf(memory);
  const differing: Partial<MemoryForm> = Object.fromEntries(
    Object.entries({ ...draft.edits, ...edits }).filter(
      ([name, value]) => !sameValue(value, saved[name as keyof MemoryForm]),
    ),
  );
  return {
    edits: differing,
    previousText: differing.text === undefined ? undefined : (draft.previousText ?? memory.text),
  };
}

/** Sending the anchors takes their code as it is now, so a stray space or line must not count as an edit. */
export function changesOf({ edits, previousText }: MemoryDraft, memory: Inspection): Changes {
  const { title, text, kind, tags, anchors, links, expires, ...details } = edits;
  const places = anchors === undefined ? undefined : itemsIn(anchors, '\n');
  return {
    title,
    text,
    previousText,
    kind,
    details,
    tags: tags === undefined ? undefined : itemsIn(tags, ','),
    anchors: sameValue(places, memory.checks.map(currentPlace)) ? undefined : places,
    links: links?.map(formatLink),
    expires: expires?.trim(),
  };
}

function itemsIn(text: string, separator: string): string[] {
  return text.split(separator).flatMap((item) => item.trim() || []);
}
