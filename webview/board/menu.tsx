import { type KeyboardEvent, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { formatNumber } from '../../src/core/text';
import { ErrorBanner } from '../shared/banner';

export interface MenuChoice {
  label: string;
  icon: ReactNode;
  note?: string;
  /** The menu opens on it. */
  isCurrent?: boolean;
  pick(): unknown;
}

interface Props {
  title: string;
  /** What it opens under, or else over. */
  at: DOMRect;
  choices: readonly MenuChoice[];
  /** Why the last choice was refused. */
  error?: string;
  onClose(): void;
}

const MOST_SHOWN = 50;
const SIZE = { width: 340, height: 380, margin: 6 };

/** A list to pick from by pointer, arrows or typing. It opens at the card that it is about. */
export function Menu({ title, at, choices, error, onClose }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [typed, setTyped] = useState('');
  const [position, setPosition] = useState(
    Math.max(
      0,
      choices.findIndex(({ isCurrent }) => isCurrent),
    ),
  );
  const words = typed.toLowerCase().split(/\s+/);
  const matching = choices.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  const shown = matching.slice(0, MOST_SHOWN);
  const active = Math.min(position, shown.length - 1);

  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing it, unlike removing it, gives the focus back.
    return () => element?.close();
  }, []);
  useEffect(() => {
    document.getElementById(`choice-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [active]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.nativeEvent.isComposing) return;
    if (step) setPosition((active + step + shown.length) % shown.length || 0);
    else if (event.key === 'Enter') shown[active]?.pick();
    else if (event.key === 'Escape') onClose();
    else return;
    event.preventDefault();
  };

  return (
    <dialog
      ref={dialog}
      className="menu"
      aria-label={title}
      style={placeAt(at)}
      onKeyDown={onKeyDown}
      onClick={({ target }) => {
        const row = (target as Element).closest<HTMLElement>('[data-index]');
        if (target === dialog.current) onClose();
        else if (row) shown[Number(row.dataset.index)]?.pick();
      }}
    >
      <div className="menu-body">
        <input
          role="combobox"
          aria-expanded
          aria-controls="choices"
          aria-activedescendant={`choice-${active}`}
          aria-label={title}
          placeholder={title}
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            setPosition(0);
          }}
        />
        <ErrorBanner message={error} />
        <div id="choices" role="listbox" aria-label="Choices" tabIndex={-1}>
          {shown.map(({ label, icon, note }, index) => (
            <div
              key={index}
              id={`choice-${index}`}
              data-index={index}
              role="option"
              aria-selected={index === active}
              tabIndex={-1}
              className="row"
              onMouseDown={(event) => event.preventDefault()}
            >
              {icon}
              <span className="truncated">{label}</span>
              {note && <span className="row-note">{note}</span>}
            </div>
          ))}
        </div>
        {shown.length === 0 && <p className="muted">Nothing to choose.</p>}
        {matching.length > shown.length && (
          <p className="muted">Type to find {formatNumber(matching.length - shown.length)} more.</p>
        )}
      </div>
    </dialog>
  );
}

function placeAt({ left, top, bottom }: DOMRect): Record<string, number> {
  const width = Math.min(SIZE.width, innerWidth - 2 * SIZE.margin);
  const within = (y: number): number => Math.max(0, Math.min(innerHeight, y));
  const [above, below] = [within(top), innerHeight - within(bottom)];
  const opensDown = below >= SIZE.height || below >= above;
  return {
    width,
    left: Math.max(SIZE.margin, Math.min(left, innerWidth - width - SIZE.margin)),
    maxHeight: Math.min(SIZE.height, (opensDown ? below : above) - 2 * SIZE.margin),
    ...(opensDown ? { top: innerHeight - below + 4 } : { bottom: innerHeight - above + 4 }),
  };
}
