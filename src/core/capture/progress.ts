import { fieldsOf, itemsOf, textOf } from '../json';
import type { WorkState } from '../memory/checkpoints';
import { redactSecrets } from '../secrets/redact';
import { shorten } from '../text';
import type { Speaker, Turn } from './conversation';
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
  const todos = itemsOf(fieldsOf(calls.findLast(({ tool }) => tool === 'TodoWrite')?.input).todos).map(
    fieldsOf,
  );
  const tasks = (areDone: boolean): string =>
    brief(
      todos
        .filter(({ status }) => (status === 'completed') === areDone)
        .flatMap(({ content }) => textOf(content) ?? [])
        .join('; '),
    );
  const request = lastWords(turns, 'user');
  const done = [tasks(true) || lastWords(turns, 'agent'), files.length > 0 && `Edited ${files.join(', ')}.`]
    .filter(Boolean)
    .join('\n');
  const next = tasks(false) || (request && `Check what is left of the last request: ${request}`);
  return done || next
    ? { done: done || 'Nothing reported yet.', next: next || 'Ask the user what comes next.' }
    : undefined;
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
