import type { WorkState } from '../memory/checkpoints';
import { redactSecrets } from '../secrets/redact';
import { shorten } from '../text';
import type { Speaker, Task, Turn } from './conversation';
import { ownSentences } from './own-words';

const MOST = { files: 8, characters: 400 };
/** Fewer words than this is "yes" or "go on", which says nothing about the work. */
const FEWEST_WORDS = 4;

/** Where work stands, as far as the end of a conversation shows it. `locate` gives a file's path in the project. */
export function progressIn(
  turns: readonly Turn[],
  locate: (file: string) => string | undefined,
): WorkState | undefined {
  const calls = turns.filter((turn) => turn.type === 'called');
  const edited = calls.flatMap(({ editedFiles }) => editedFiles);
  const files = [...new Set(edited)].flatMap((file) => locate(file) ?? []).slice(-MOST.files);
  const list = currentTasks(turns);
  const tasks = (wanted: Task['state']): string =>
    brief(list.flatMap(({ text, state }) => (state === wanted && text) || []).join('; '));
  const request = lastWords(turns, 'user');
  const done = [tasks('done') || lastWords(turns, 'agent'), files.length > 0 && `Edited ${files.join(', ')}.`]
    .filter(Boolean)
    .join('\n');
  const next = tasks('open') || (request && `Check what is left of the last request: ${request}`);
  return done || next
    ? { done: done || 'Nothing reported yet.', next: next || 'Ask the user what comes next.' }
    : undefined;
}

/** A list that was finished before the user's last message is about earlier work. */
function currentTasks(turns: readonly Turn[]): Task[] {
  const tasks = new Map<string, Task>();
  for (const turn of turns) {
    if (turn.type === 'planned') {
      if (turn.isWholeList) tasks.clear();
      for (const { id, text, state } of turn.tasks)
        tasks.set(id, {
          id,
          text: text ?? tasks.get(id)?.text,
          state: state ?? tasks.get(id)?.state ?? 'open',
        });
    }
    const isRequest = turn.type === 'said' && turn.by === 'user';
    if (isRequest && ![...tasks.values()].some(({ state }) => state === 'open')) tasks.clear();
  }
  return [...tasks.values()];
}

function lastWords(turns: readonly Turn[], by: Speaker): string | undefined {
  for (const turn of turns.toReversed()) {
    const words = turn.type === 'said' && turn.by === by ? ownSentences(turn.text, by).join(' ') : '';
    if (words.split(' ').length >= FEWEST_WORDS) return brief(words);
  }
  return undefined;
}

/** Redacted first, since half a secret is no longer recognised. */
function brief(text: string): string {
  return shorten(redactSecrets(text).text, MOST.characters);
}
