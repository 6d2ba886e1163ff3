import type { ReactNode } from 'react';
import { type AnchorCheck, formatAnchor, hasDrifted } from '../../src/core/memory/anchor';
import { currentPlace } from '../../src/core/trust/warnings';
import { FRESHNESS_LOOKS } from '../shared/badges';
import { Button } from '../shared/controls';
import { WordDiff } from '../shared/diff/word-diff';
import { Icon } from '../shared/icon';
import { Section } from '../shared/section';
import type { PartProps } from './requests';

export function Anchors(props: PartProps): ReactNode {
  const { checks } = props.memory;
  if (checks.length === 0) return null;
  return (
    <Section title="Anchors" count={checks.length}>
      <ul className="rows">
        {checks.map((check, index) => (
          <AnchorRow key={formatAnchor(check.anchor)} {...props} check={check} anchorIndex={index} />
        ))}
      </ul>
    </Section>
  );
}

function AnchorRow({
  memory,
  actions: { run },
  check,
  anchorIndex,
}: PartProps & { check: AnchorCheck; anchorIndex: number }): ReactNode {
  const { anchor, state, now } = check;
  const target = { id: memory.id, anchorIndex };
  const [place, formerPlace] = [currentPlace(check), formatAnchor(anchor)];
  const isGlob = anchor.type === 'glob';
  const { before, after = '' } =
    memory.drift.find((drifted) => formatAnchor(drifted.anchor) === formerPlace) ?? {};
  const label = (
    <>
      {isGlob ? (
        <Icon name="files" tone="muted" />
      ) : (
        <Icon name={FRESHNESS_LOOKS[state].icon} tone={FRESHNESS_LOOKS[state].tone} />
      )}
      <span className="code place">{place}</span>
      <span className="row-note">{isGlob ? 'pattern' : state}</span>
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
        {hasDrifted(state) && (
          <Button
            appearance="icon"
            icon="diff"
            label="Compare then and now"
            onClick={() => run('compareCode', target)}
          />
        )}
      </div>
      {place !== formerPlace && (
        <p className="indented muted">
          was <span className="code">{formerPlace}</span>
        </p>
      )}
      {before !== undefined && before !== after && (
        <div className="indented">
          <WordDiff before={before} after={after} isCode />
        </div>
      )}
    </li>
  );
}
