import { pick, recordOf } from '../../src/core/collections';
import { formatDay } from '../../src/core/dates';
import { sameValue } from '../../src/core/journal/entry';
import { type Every, type FieldWith, LINES } from '../../src/core/memory/fields';
import { formatLink } from '../../src/core/memory/links';
import { DETAIL_NAMES, type DetailName, type Kind, type Link } from '../../src/core/memory/memory';
import { currentPlace } from '../../src/core/trust/warnings';
import type { Changes, Inspection } from '../../src/protocol/memory-page';

export interface FormLink extends Link {
  headline: string;
}

/** A memory as its fields are typed. */
export interface MemoryForm
  extends Record<FieldWith<'line'> | DetailName | 'text' | 'tags' | 'anchors' | 'expires', string> {
  kind: Kind;
  links: FormLink[];
}

/** Only the fields that were touched. The others go on following the memory. */
export interface MemoryDraft {
  edits: Partial<MemoryForm>;
  /** The text that the edit of the text started from. */
  previousText?: string;
}

export const FIELD_LABELS: Record<FieldWith<'line'> | DetailName, string> = {
  title: 'Title',
  when: 'Needed when',
  rationale: 'Rationale',
  alternatives: 'Alternatives',
  symptom: 'Symptom',
  cause: 'Cause',
  fix: 'Fix',
  tried: 'Tried',
};

export function formOf(memory: Inspection): MemoryForm {
  return {
    ...recordOf(DETAIL_NAMES, (name) => memory.details?.[name] ?? ''),
    ...recordOf(LINES, (name) => memory[name] ?? ''),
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
export function changesOf(
  { edits, previousText }: MemoryDraft,
  memory: Inspection,
): Changes & Omit<Every<'settable'>, 'certainty' | 'expiresAt'> {
  const { text, kind, tags, anchors, links, expires } = edits;
  const places = anchors === undefined ? undefined : itemsIn(anchors, '\n');
  return {
    ...pick(edits, LINES),
    text,
    previousText,
    kind,
    details: Object.fromEntries(
      DETAIL_NAMES.filter((name) => name in edits).map((name) => [name, edits[name]]),
    ),
    tags: tags === undefined ? undefined : itemsIn(tags, ','),
    anchors: sameValue(places, memory.checks.map(currentPlace)) ? undefined : places,
    links: links?.map(formatLink),
    expires: expires?.trim(),
  };
}

function itemsIn(text: string, separator: string): string[] {
  return text.split(separator).flatMap((item) => item.trim() || []);
}
