import { redactSecrets } from '../core/secrets/redact';
import type { Evidence } from '../core/standing/standing';
import { oneLine } from '../core/text';
import { RESOLVERS } from './find';
import type { Found, Lookup } from './resolver';
import type { Commit, History } from './snapshots/history';
import type { Snapshot } from './snapshots/snapshot';
import { type Step, successorOf } from './successors';

export interface Loss {
  mention: Lookup;
  was: Found;
  now: Snapshot;
  history: History;
  head: string | undefined;
  /** When the text was written. */
  start: Commit | undefined;
}

/** How often something is followed from one file to the next. */
const MOST_MOVES = 5;

/** Says of a mention that no longer holds what is gone or differs, since when, and what took its place. */
export async function evidenceFor(loss: Loss): Promise<Evidence> {
  const { mention, now } = loss;
  const resolver = RESOLVERS[mention.kind];
  const step = await lastStep(loss);
  const commit = step?.commit;
  const when = (word: string): string =>
    !step ? '' : commit ? ` ${word} ${commit.slice(0, 7)}` : ` ${word} an uncommitted change`;
  const was = step?.was ?? loss.was;
  const difference = await resolver.differ?.(mention, now, was);
  if (difference) {
    const { statement, replacement } = difference;
    return cleaned({ message: `${statement}${when(', since').trimStart()}.`, commit, replacement });
  }
  const title = resolver.title(mention);
  const { name, replacement, isSure } = (await successorOf({ ...loss, was }, step)) ?? {};
  const place = mention.kind === 'path' ? '' : (was.files[0] ?? '');
  const message = isSure
    ? `${title}${place && ` in ${place}`} became \`${name}\`${when('in')}.`
    : `${title} is gone${place && ` from ${place}`}${when('since')}.${name ? ` It may be \`${name}\` now.` : ''}`;
  return cleaned({ message, commit, replacement, isSure: isSure && replacement !== undefined });
}

function cleaned(evidence: Evidence): Evidence {
  const { text, found } = redactSecrets(evidence.message);
  return {
    ...evidence,
    message: oneLine(text),
    ...(found.length > 0 && { replacement: undefined, isSure: false }),
  };
}

/** The change in which it stopped holding. Each look reads a file or two, so halving the history is quick. */
async function lastStep({ mention, was: first, now, history, head, start }: Loss): Promise<Step | undefined> {
  if (!head) return undefined;
  const line = await history.line(head);
  let was = first;
  const lookIn = async (index: number, files: readonly string[]): Promise<Found | undefined> => {
    const found = await RESOLVERS[mention.kind].look(
      mention,
      history.at(line[index]?.id ?? head).only(files),
      was,
    );
    return found?.isTrace ? undefined : found;
  };
  const holdsAt = async (index: number): Promise<boolean> => (await lookIn(index, was.files)) !== undefined;

  const own = line.findIndex(({ id }) => id === start?.id);
  const byTime = line.findIndex(({ time }) => time <= (start?.time ?? 0));
  let held = own >= 0 ? own : byTime >= 0 ? byTime : line.length - 1;
  // It may have reached this branch only later.
  for (let stride = 1; held >= 0 && !(await holdsAt(held)); stride *= 1.3) held -= Math.floor(stride);

  for (let move = 0; move < MOST_MOVES; move++) {
    if (await holdsAt(0)) return { was, before: history.at(head), after: now };
    if (held <= 0) return undefined;
    let lost = 0;
    while (held - lost > 1) {
      const middle = (held + lost) >>> 1;
      if (await holdsAt(middle)) held = middle;
      else lost = middle;
    }
    const [before = head, commit = head] = [line[held]?.id, line[lost]?.id];
    const changes = await history.changes(before, commit);
    const moved = await lookIn(lost, [...changes.map(({ path }) => path), ...was.files]);
    if (!moved) return { was, commit, before: history.at(before), after: history.at(commit), changes };
    [was, held] = [moved, lost];
  }
  return undefined;
}
