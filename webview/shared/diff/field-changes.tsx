import type { ReactNode } from 'react';
import { pick, recordOf } from '../../../src/core/collections';
import { formatMinute } from '../../../src/core/dates';
import { formatAnchor } from '../../../src/core/memory/anchor';
import { fieldsWith } from '../../../src/core/memory/fields';
import { formatLink } from '../../../src/core/memory/links';
import { DETAIL_NAMES, type Fields } from '../../../src/core/memory/memory';
import { WordDiff } from './word-diff';

interface FieldChange {
  name: string;
  before: string;
  after: string;
}

/** The fields that a reader cares about, as text. */
function textsOf(fields: Fields): Record<string, string | null | undefined> {
  const { title, text, details, tags, anchors, links, expiresAt, ...plain } = pick(
    fields,
    fieldsWith('compared'),
  );
  return {
    title,
    text,
    ...recordOf(DETAIL_NAMES, (name) => details?.[name]),
    ...plain,
    tags: tags?.join(', '),
    anchors: anchors?.map(formatAnchor).join('\n'),
    links: links?.map(formatLink).join('\n'),
    expiry: expiresAt && formatMinute(expiresAt),
  };
}

/** What setting the fields of `after` does to `before`. */
export function changesBetween(before: Fields, after: Fields): FieldChange[] {
  const old = textsOf(before);
  return Object.entries(textsOf({ ...before, ...after }))
    .map(([name, value]) => ({ name, before: old[name] ?? '', after: value ?? '' }))
    .filter((change) => change.before !== change.after);
}

export function FieldChanges({ changes }: { changes: readonly FieldChange[] }): ReactNode {
  if (changes.length === 0) return null;
  return (
    <dl className="field-changes">
      {changes.map(({ name, before, after }) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>
            <WordDiff before={before} after={after} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
