import type { ReactNode } from 'react';
import { RELATIONS } from '../../src/core/memory/memory';
import { Button, Select } from '../shared/controls';
import { RELATION_LABELS } from '../shared/relations';
import type { FormLink } from './draft';
import type { PartProps } from './requests';

interface Props extends Pick<PartProps, 'actions'> {
  links: FormLink[];
  onChange(links: FormLink[]): void;
}

export function LinkEditor({ links, actions, onChange }: Props): ReactNode {
  const add = async (): Promise<void> => {
    const picked = await actions.run(
      'pickMemory',
      { placeholder: 'Which memory to link to?' },
      { timeoutMs: 'never' },
    );
    if (picked?.reply)
      onChange([
        ...links,
        { relation: 'relates_to', target: picked.reply.id, headline: picked.reply.headline },
      ]);
  };
  return (
    <fieldset className="link-editor">
      <legend className="field-label">Links</legend>
      {links.map((link, index) => (
        <div key={index} className="link">
          <Select
            label={`Relation to ${link.headline}`}
            hidesLabel
            value={link.relation}
            options={RELATIONS}
            nameOf={(relation) => RELATION_LABELS[relation].out}
            onChange={(relation) => onChange(links.with(index, { ...link, relation }))}
          />
          <span className="truncated">{link.headline}</span>
          <Button
            appearance="icon"
            icon="close"
            label={`Remove the link to ${link.headline}`}
            onClick={() => onChange(links.toSpliced(index, 1))}
          />
        </div>
      ))}
      <button type="button" className="row add-link" onClick={add}>
        Add a link…
      </button>
    </fieldset>
  );
}
