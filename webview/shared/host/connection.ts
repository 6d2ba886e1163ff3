import { Caller } from '../../../src/protocol/caller';
import type { FromPanel, Subject, ToPanel } from '../../../src/protocol/messages';

declare function acquireVsCodeApi(): { postMessage(message: FromPanel): void };

const vscode = acquireVsCodeApi();
const changeListeners = new Set<() => void>();

export const caller = new Caller(post);

/** What the extension keeps for this panel. */
export const kept = new Map<string, unknown>();
export const keptListeners = new Set<() => void>();

export function post(message: FromPanel): void {
  vscode.postMessage(message);
}

/** Calls back whenever memory or the working tree may have changed. Returns how to stop. */
export function onChange(listener: () => void): () => void {
  changeListeners.add(listener);
  return () => changeListeners.delete(listener);
}

export function announceChange(): void {
  for (const listener of changeListeners) listener();
}

/** Calls `show` with what the panel was opened on, and again each time it is opened on something. */
export function connect(show: (subject: Subject) => void): void {
  let hasStarted = false;
  window.addEventListener('message', ({ data: message }: MessageEvent<ToPanel>) => {
    switch (message.type) {
      case 'start':
        for (const [key, value] of Object.entries(message.kept)) kept.set(key, value);
        hasStarted = true;
        show(message.subject);
        break;
      case 'show':
        if (hasStarted) show(message.subject);
        break;
      case 'forget':
        for (const key of message.keys) kept.delete(key);
        for (const listener of keptListeners) listener();
        break;
      case 'changed':
        announceChange();
        break;
      default:
        caller.receive(message);
    }
  });
  post({ type: 'ready' });
}
