import type { ReactNode } from 'react';
import { groupBy } from '../../src/core/collections';
import type { AnchorCheck } from '../../src/core/memory/anchor';
import { count, formatNumber } from '../../src/core/text';
import { currentPlace } from '../../src/core/trust/warnings';
import { CHOICE_LABELS } from '../../src/core/upkeep/review';
import type { Decision, ReviewedMemory, ReviewItem, TRIAGE } from '../../src/protocol/triage';
import { Button } from '../shared/controls';
import { changesBetween, FieldChanges } from '../shared/diff/field-changes';
import { WordDiff } from '../shared/diff/word-diff';
import { hooksFor } from '../shared/host/requests';
import { Icon } from '../shared/icon';
import { CTRL } from '../shared/keys';
import { Evidence } from '../shared/mending/evidence';
import { canMend, MendButton } from '../shared/mending/mend-button';
import { DraftEditor, type ReviewDraft } from '../shared/review/draft';
import { TYPE_LOOKS } from '../shared/review/looks';
import type { ReviewQueue } from '../shared/review/queue';
import { Sources } from '../shared/review/sources';
import { Detail } from '../shared/workspace';

const { useQuery } = hooksFor<typeof TRIAGE>();

interface ItemProps {
  item: ReviewItem;
  draft: ReviewDraft;
  /** The user has just asked to edit. */
  isEditing: boolean;
  run: ReviewQueue['actions']['run'];
  onDecide(choice: Decision['choice']): void;
  onMend(): void;
  onEdit(): void;
}

export function ItemDetail({ item, draft, isEditing, run, onDecide, onMend, onEdit }: ItemProps): ReactNode {
  const {
    type,
    memories: [first],
  } = item;
  const { approve = '', reject } = CHOICE_LABELS[type];
  const showsDraft = type === 'merge' || isEditing || draft.isEdited;
  const offersMending = canMend(item) && !showsDraft;
  const side = ({ id }: ReviewedMemory, index: number): ReactNode => (
    <Button
      appearance="primary"
      label="Keep This One"
      hint="The other is superseded"
      shortcut={String(index + 1)}
      onClick={() => onDecide({ keep: id })}
    />
  );
  const buttons = (
    <>
      {offersMending && <MendButton mending={item} shortcut="C" onClick={onMend} />}
      <Button
        appearance={type === 'conflict' || offersMending ? 'secondary' : 'primary'}
        label={draft.isEdited && type !== 'merge' ? 'Save and approve' : approve}
        shortcut={isEditing ? `${CTRL}Enter` : 'A'}
        hint={offersMending ? 'Keeps the text as it is' : undefined}
        disabled={draft.isOutdated}
        onClick={() => onDecide('approve')}
      />
      {reject && (
        <Button label={reject} shortcut={isEditing ? undefined : 'R'} onClick={() => onDecide('reject')} />
      )}
      {isEditable(item) && !showsDraft && <Button label="Edit" shortcut="E" onClick={onEdit} />}
      {draft.isEdited && !draft.isOutdated && <Button label="Reset Text" onClick={draft.discard} />}
    </>
  );
  return (
    <Detail label="Item" buttons={buttons}>
      <Sources
        item={item}
        onOpen={(id) => run('openMemory', { id })}
        footerOf={type === 'conflict' ? side : undefined}
      />
      {type === 'change' && first?.pending && (
        <FieldChanges changes={changesBetween({ ...first, anchors: undefined }, first.pending.fields)} />
      )}
      {item.findings && first && <Grounds item={item} memory={first} run={run} />}
      {showsDraft && <DraftEditor item={item} draft={draft} takesFocus={isEditing} />}
    </Detail>
  );
}

export function isEditable({ type }: ReviewItem): boolean {
  return type !== 'conflict' && type !== 'tag';
}

/** The evidence, and then the whole change to any code for which the findings quote no lines. */
function Grounds({
  item,
  memory: { id, text },
  run,
}: { memory: ReviewedMemory } & Pick<ItemProps, 'item' | 'run'>): ReactNode {
  const { data: comparisons = [], error } = useQuery('compareAnchors', { id });
  const { findings = [], sourceLine } = item;
  const compare = (anchorIndex: number): ReactNode => (
    <Button
      appearance="icon"
      icon="diff"
      label="Compare then and now"
      onClick={() => run('compareCode', { id, anchorIndex })}
    />
  );
  const isUnquoted = ({ state }: AnchorCheck, index: number): boolean =>
    findings.length > 0
      ? findings.some(({ anchorIndex, lines }) => anchorIndex === index && !lines?.length)
      : state === 'changed' && index !== sourceLine?.anchorIndex;
  return (
    <>
      <Evidence text={text} mending={item} besideAnchor={compare} />
      {error && <p className="muted">{error}</p>}
      {comparisons.map(
        (comparison, anchorIndex) =>
          isUnquoted(comparison, anchorIndex) &&
          comparison.before !== undefined && (
            <div key={anchorIndex}>
              <div className="changed-place">
                <span className="code truncated">{currentPlace(comparison)}</span>
                {findings.length === 0 && compare(anchorIndex)}
              </div>
              <WordDiff isCode before={comparison.before} after={comparison.after ?? ''} />
            </div>
          ),
      )}
    </>
  );
}

interface BulkProps extends Pick<ItemProps, 'onDecide'> {
  items: readonly ReviewItem[];
  onClear(): void;
}

/** Says what approving or rejecting a selection comes to, since that differs by type. */
export function BulkDetail({ items, onDecide, onClear }: BulkProps): ReactNode {
  const buttons = (
    <>
      <Button appearance="primary" label="Approve All" shortcut="A" onClick={() => onDecide('approve')} />
      <Button label="Reject All" shortcut="R" onClick={() => onDecide('reject')} />
      <Button label="Clear Selection" shortcut="Esc" onClick={onClear} />
    </>
  );
  return (
    <Detail label="Selection" buttons={buttons}>
      <header>
        <h2>
          <Icon name="check-all" />
          {count(items.length, 'item')} selected
        </h2>
        <p className="muted">
          One undo takes back the whole decision.
          {items.some(({ correction }) => correction) &&
            ' Approving keeps each text as it is: corrections are accepted one at a time.'}
        </p>
      </header>
      <table className="bulk">
        <thead>
          <tr>
            <th>Type</th>
            <th>Approving means</th>
            <th>Rejecting means</th>
          </tr>
        </thead>
        <tbody>
          {[...groupBy(items, ({ type }) => type)].map(([type, { length }]) => (
            <tr key={type}>
              <td>
                {TYPE_LOOKS[type].group} <span className="count">{formatNumber(length)}</span>
              </td>
              <td>{CHOICE_LABELS[type].approve}</td>
              <td>{CHOICE_LABELS[type].reject ?? <span className="muted">Left to pick a side</span>}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Detail>
  );
}
