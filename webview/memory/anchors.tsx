import type { ReactNode } from 'react';
import { type AnchorCheck, formatAnchor } from '../../src/core/memory/anchor';
import { type AnchorNote, anchorNotes } from '../../src/core/standing/anchor-notes';
import { currentPlace } from '../../src/core/trust/warnings';
import { ANCHOR_LOOKS, hasDiff } from '../shared/badges';
import { Button } from '../shared/controls';
import { WordDiff } from '../shared/diff/word-diff';
import { Icon } from '../shared/icon';
import { Section } from '../shared/section';
import type { PartProps } from './requests';

export function Anchors(props: PartProps): ReactNode {
  const notes = anchorNotes(props.memory);
  const rows = props.memory.checks.map((check, anchorIndex) => ({
    check,
    anchorIndex,
    note: notes[anchorIndex] ?? 'unchanged',
  }));
  // The passage shows that the memory was written, not that it is true, so it stands apart from the checks.
  const sections = {
    Anchors: rows.filter(({ note }) => note !== 'imported from'),
    'Imported from': rows.filter(({ note }) => note === 'imported from'),
  };
  return Object.entries(sections).map(
    ([title, shown]) =>
      shown.length > 0 && (
        <Section key={title} title={title} count={title === 'Anchors' ? shown.length : undefined}>
          <ul className="rows">
            {shown.map((row) => (
              <AnchorRow key={formatAnchor(row.check.anchor)} {...props} {...row} />
            ))}
          </ul>
        </Section>
      ),
  );
}

function AnchorRow({
  memory,
  actions: { run },
  check,
  anchorIndex,
  note,
}: PartProps & { check: AnchorCheck; anchorIndex: number; note: AnchorNote }): ReactNode {
  const { anchor, now } = check;
  const target = { id: memory.id, anchorIndex };
  const [place, formerPlace] = [currentPlace(check), formatAnchor(anchor)];
  const isGlob = anchor.type === 'glob';
  const isPassage = note === 'imported from';
  // The lines that a finding quotes are in the warning above.
  const showsDiff = memory.findings.some(
    (finding) => finding.anchorIndex === anchorIndex && !finding.lines?.length,
  );
  const { before, after = '' } =
    memory.drift.find((drifted) => formatAnchor(drifted.anchor) === formerPlace) ?? {};
  const label = (
    <>
      <Icon name={ANCHOR_LOOKS[note].icon} tone={ANCHOR_LOOKS[note].tone} />
      <span className="code place">{place}</span>
      {!isPassage && <span className="row-note">{note}</span>}
    </>
  );
  return (
    <li>
      <div className="anchor">
        {now && !isGlob ? (
          <button type="button" className="row" title="Open the code" onClick={() => run('openCode', target)}>
            {label}
          </button>
        ) : (
          <div className="row">{label}</div>
        )}
        {hasDiff(note) && (
          <Button
            appearance="icon"
            icon="diff"
            label="Compare then and now"
            onClick={() => run('compareCode', target)}
          />
        )}
      </div>
      {place !== formerPlace && !isPassage && (
        <p className="indented muted">
          was <span className="code">{formerPlace}</span>
        </p>
      )}
      {showsDiff && before !== undefined && before !== after && (
        <div className="indented">
          <WordDiff before={before} after={after} isCode />
        </div>
      )}
    </li>
  );
}
