import type { ReactNode } from 'react';
import { TIERS, type Visibility } from '../../../src/core/board/visibility';
import type { BOARD } from '../../../src/protocol/board';
import type { InputOf } from '../../../src/protocol/messages';
import { Select, TextField } from '../../shared/controls';

export type VisibilityForm = Record<keyof Visibility, string>;

export function visibilityFormOf(
  visibility: Visibility | undefined,
  branch: string | undefined,
): VisibilityForm {
  const { tier = '', of = branch ? 'branch' : 'worktree', allow = [], forbid = [] } = visibility ?? {};
  return { tier, of, allow: allow.join('\n'), forbid: forbid.join('\n') };
}

export function visibilityInputOf({
  tier,
  of,
  allow,
  forbid,
}: VisibilityForm): InputOf<typeof BOARD.setPlans>['visibility'] {
  return { tier, forWorktree: of === 'worktree', allow: allow.split('\n'), forbid: forbid.split('\n') };
}

interface Props {
  form: VisibilityForm;
  /** A worktree's own visibility has to be cleared before its branch's counts. */
  canChoosePlace: boolean;
  onEdit(edits: Partial<VisibilityForm>): void;
}

export function VisibilityFields({ form, canChoosePlace, onEdit }: Props): ReactNode {
  return (
    <>
      <div className="pair">
        <Select
          label="Visibility"
          value={form.tier}
          options={['', ...TIERS]}
          nameOf={(tier) => tier || 'Not set'}
          onChange={(tier) => onEdit({ tier })}
        />
        {form.tier && (
          <Select
            label="Of"
            value={form.of}
            options={canChoosePlace ? ['branch', 'worktree'] : ['worktree']}
            nameOf={(of) => `this ${of}`}
            onChange={(of) => onEdit({ of })}
          />
        )}
      </div>
      {form.tier &&
        (['allow', 'forbid'] as const).map((list) => (
          <TextField
            key={list}
            label={list === 'allow' ? 'Files to allow' : 'Files to forbid'}
            placeholder="One glob a line"
            value={form[list]}
            rows={2}
            isCode
            onChange={(value) => onEdit({ [list]: value })}
          />
        ))}
    </>
  );
}
