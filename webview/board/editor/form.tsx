import type { KeyboardEvent, ReactNode } from 'react';
import { ErrorBanner } from '../../shared/banner';
import { Button } from '../../shared/controls';

interface Props {
  title: string;
  error?: string;
  isEdited: boolean;
  onSave(): void;
  /** Leaves the form, and keeps its draft. */
  onLeave(): void;
  onDiscard(): void;
  children: ReactNode;
}

/** The frame of both editors: their keys, their refusals and their buttons. */
export function Form({ title, error, isEdited, onSave, onLeave, onDiscard, children }: Props): ReactNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.nativeEvent.isComposing) return;
    if ((event.ctrlKey || event.metaKey) && event.key === 'Enter') onSave();
    else if (event.key === 'Escape') onLeave();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <form
      className="form"
      aria-label={title}
      onKeyDown={onKeyDown}
      onSubmit={(event) => event.preventDefault()}
    >
      <h2>{title}</h2>
      <div className="fields">{children}</div>
      <footer>
        <ErrorBanner message={error} />
        <div className="buttons">
          <Button appearance="primary" label="Save" hint="Ctrl+Enter or ⌘Enter" onClick={onSave} />
          <Button label="Close" hint="Escape. What you typed is kept." onClick={onLeave} />
          {isEdited && <Button label="Discard" onClick={onDiscard} />}
        </div>
      </footer>
    </form>
  );
}
