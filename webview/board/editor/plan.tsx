import { Fragment, type ReactNode, useContext, useState } from 'react';
import type { Board, Card } from '../../../src/core/board/board';
import { parseLabel } from '../../../src/core/board/cards';
import { describeVisibility } from '../../../src/core/board/visibility';
import { Button, TextField } from '../../shared/controls';
import { Icon } from '../../shared/icon';
import { type RunRequest, useActions } from '../requests';
import { ActContext } from '../scene';
import { type CardDraft, useKeptHere, withEdits } from './draft';
import { Form } from './form';
import { VisibilityFields, type VisibilityForm, visibilityFormOf, visibilityInputOf } from './visibility';

const FIELDS = {
  goal: ['Goal', 'What the project is working toward'],
  phase: ['Phase', 'Where it is now'],
  gate: ['Gate', 'What must hold to leave the phase. Name cards, as CLM-001.'],
  purpose: ['Purpose', 'What the project is for'],
  constraints: ['Constraints', 'What every change must respect'],
  branchPurpose: ['This branch is for', ''],
  branchExit: ['This branch is done when', ''],
} as const;
type PlanForm = Record<keyof typeof FIELDS | keyof VisibilityForm, string>;

interface Props {
  board: Board;
  onNotices(notices: string[]): void;
}

export function Plan({ board, run, onNotices }: Props & { run: RunRequest }): ReactNode {
  const [isEditing, setEditing] = useState(false);
  const { plan, branch, visibility, cards, findings } = board;
  if (isEditing) return <PlanEditor board={board} onNotices={onNotices} onLeave={() => setEditing(false)} />;
  const isContradicted = findings.some(({ rule }) => rule === 'gate-contradicted');
  return (
    <section className="plan" aria-label="Plan">
      <div className="goal">
        <h1 className={plan.goal ? undefined : 'muted'} title={plan.goal}>
          {plan.goal ?? 'No goal yet'}
        </h1>
        <Button appearance="icon" icon="edit" label="Edit the plan" onClick={() => setEditing(true)} />
      </div>
      <dl>
        {plan.phase && <Fact name="Phase">{plan.phase}</Fact>}
        {plan.gate && (
          <Fact name="Gate">
            <WithLabels text={plan.gate} cards={cards} />{' '}
            <label className="passed">
              <input
                type="checkbox"
                checked={plan.gatePassed ?? false}
                onChange={({ target }) => run('setPlans', { gatePassed: target.checked })}
              />
              Passed
            </label>
            {isContradicted && (
              <span className="passed">
                <Icon name="warning" tone="warning" /> The board says otherwise
              </span>
            )}
          </Fact>
        )}
        {branch.purpose && <Fact name={`Branch ${branch.name}`}>{branch.purpose}</Fact>}
        {branch.exit && <Fact name="Done when">{branch.exit}</Fact>}
        {visibility && <Fact name={`This ${visibility.of} is`}>{describeVisibility(visibility)}</Fact>}
      </dl>
    </section>
  );
}

export function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>{name}</dt> <dd>{children}</dd>
    </div>
  );
}

/** A text in which the labels of cards select them. */
export function WithLabels({ text, cards }: { text: string; cards: readonly Card[] }): ReactNode {
  const act = useContext(ActContext);
  return text.split(/\b([a-z]{3}-\d+)\b/i).map((part, index) => {
    const label = parseLabel(part);
    const card = label && cards.find((known) => known.label === label);
    return (
      <Fragment key={index}>
        {card ? (
          <button type="button" className="link" onClick={() => act('select', card)}>
            {part}
          </button>
        ) : (
          part
        )}
      </Fragment>
    );
  });
}

function PlanEditor({
  board: { plan, branch, visibility },
  onNotices,
  onLeave,
}: Props & { onLeave(): void }): ReactNode {
  const [draft, keep] = useKeptHere<CardDraft<PlanForm>>(`draft of the plan on ${branch.name}`);
  const { run, error } = useActions();
  const { goal = '', phase = '', gate = '', purpose = '', constraints = '' } = plan;
  const [branchPurpose, branchExit] = [branch.purpose ?? '', branch.exit ?? ''];
  const saved: PlanForm = {
    goal,
    phase,
    gate,
    purpose,
    constraints,
    branchPurpose,
    branchExit,
    ...visibilityFormOf(visibility, branch.name),
  };
  const names = (Object.keys(FIELDS) as (keyof typeof FIELDS)[]).filter(
    (name) => branch.name || !name.startsWith('branch'),
  );

  const form = { ...saved, ...draft?.edits };
  const edit = (edits: Partial<PlanForm>): void => keep((old) => withEdits(old, edits, saved));

  const save = async (): Promise<void> => {
    const {
      branchPurpose: forBranch,
      branchExit: exit,
      tier,
      of,
      allow,
      forbid,
      ...project
    } = draft?.edits ?? {};
    const isVisibilityEdited = (tier ?? of ?? allow ?? forbid) !== undefined;
    const done = await run('setPlans', {
      ...project,
      branch: { purpose: forBranch, exit },
      visibility: isVisibilityEdited ? visibilityInputOf(form) : undefined,
    });
    if (!done) return;
    keep((latest) => (latest === draft ? undefined : latest));
    onNotices(done.reply.notices);
    onLeave();
  };

  return (
    <div className="plan editing">
      <Form
        title="Plan"
        error={error}
        isEdited={draft !== undefined}
        onSave={save}
        onLeave={onLeave}
        onDiscard={() => {
          keep(() => undefined);
          onLeave();
        }}
      >
        {names.map((name) => (
          <TextField
            key={name}
            label={FIELDS[name][0]}
            placeholder={FIELDS[name][1]}
            value={form[name]}
            takesFocus={name === 'goal'}
            onChange={(value) => edit({ [name]: value })}
          />
        ))}
        <VisibilityFields form={form} canChoosePlace={saved.of === 'branch'} onEdit={edit} />
      </Form>
    </div>
  );
}
