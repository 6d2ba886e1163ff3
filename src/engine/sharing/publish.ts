import { homedir } from 'node:os';
import { requirePrivate, type Visibility } from '../../core/board/visibility';
import { MooringError } from '../../core/errors';
import { applyFields, type Change } from '../../core/journal/entry';
import { LIMITS, requireCount } from '../../core/limits';
import { fieldsWith } from '../../core/memory/fields';
import { Intake } from '../../core/memory/intake';
import type { Fields, Memory } from '../../core/memory/memory';
import { searchableText } from '../../core/memory/search-text';
import { personalPathIn, SHARED_FOLDER } from '../../core/memory/sharing';
import { redactSecrets } from '../../core/secrets/redact';
import { quote } from '../../core/text';
import type { SharedFileResult, SharedFolder } from '../../formats/shared-files/shared-folder';
import type { Store } from '../../store/store';
import { endorsing, updatesOf } from './endorsement';

/**
 * Brings the files of shared memories in line with `changes`, and returns the changes as they are to be
 * journalled. Files go first: after a crash in between, the next read takes the change from the file.
 */
export function publish(
  changes: readonly Change[],
  store: Store,
  folder: SharedFolder,
  visibility: Visibility | undefined,
): Change[] {
  const fileWork: (() => void)[] = [];
  const states = new Map<string, Memory>();
  const published = changes.flatMap((change): Change[] => {
    const before = change.type === 'update' && (states.get(change.id) ?? store.memories.find(change.id));
    if (!before) return [change];
    const after = applyFields(before, change.after);
    states.set(after.id, after);
    if (before.shared && !after.shared) {
      const { file } = before.shared;
      folder.requireCheckedOut(file);
      fileWork.push(() => folder.remove(file, before.id));
    }
    if (!after.shared) return [change];
    const { file } = after.shared;
    if (!concernsFile(before, change.after, () => folder.readFile(file))) {
      const endorses = change.after.review === 'approved' || change.after.pinned || change.after.status;
      return [endorses ? { ...change, before: { ...change.before, shared: before.shared } } : change];
    }
    if (!before.shared || !folder.readFile(file)) requireSharable(after.id, visibility);
    else if (fieldsWith('shared').some((name) => name !== 'status' && name in change.after))
      requirePrivate(
        visibility,
        `nothing more is written to the file of ${after.id}`,
        'Unshare it, change it on a private branch',
      );
    folder.requireCheckedOut(file);
    requireTakenIn(file, folder, digestsTakenIn(store, after.id));
    requireWithinLimits(after);
    requireFitToShare(after);
    // Being held back is this user's own affair.
    const { text, digest } = folder.draft(
      after.status === 'proposed' && !isProposal(folder.readFile(file))
        ? { ...after, status: 'active' }
        : after,
      file,
    );
    fileWork.push(() => folder.write(file, text));
    const written: Change = {
      ...change,
      before: { ...change.before, shared: before.shared ?? null },
      after: { ...change.after, shared: { ...after.shared, digest } },
      // That a memory is shared holds everywhere. What it says from then on is each checkout's own.
      view: before.shared && store.view,
    };
    return [written, ...(before.shared ? endorsing(after, { file, digest }) : [])];
  });
  for (const work of fileWork) work();
  return published;
}

export function requireSharable(id: string, visibility: Visibility | undefined): void {
  requirePrivate(visibility, `${id} cannot be shared into it`, 'Share it from a private branch or worktree');
}

function concernsFile(memory: Memory, changed: Fields, read: () => SharedFileResult | undefined): boolean {
  // Confirming a hand-written file gives its anchors their fingerprints.
  if (changed.shared || changed.confirmedAt) return true;
  if (fieldsWith('shared').some((name) => name !== 'status' && name in changed)) return true;
  if (!changed.status) return false;
  // Approving what strict review held back, or undoing that, leaves the file as it is.
  const reading = read();
  const isActive = reading && 'content' in reading && (reading.content.status ?? 'active') === 'active';
  return (
    !isActive ||
    [memory.status, changed.status].some((status) => status !== 'active' && status !== 'proposed')
  );
}

function isProposal(reading: SharedFileResult | undefined): boolean {
  return reading !== undefined && 'content' in reading && reading.content.status === 'proposed';
}

/** An unshared memory's file may be back, as it was in any earlier commit. */
function digestsTakenIn(store: Store, id: string): (string | undefined)[] {
  const shared = store.memories.find(id)?.shared;
  return shared ? [shared.digest] : updatesOf(store, id).map(({ before }) => before.shared?.digest);
}

/** What a file has beyond the `known` digests may be nowhere else. */
function requireTakenIn(file: string, folder: SharedFolder, known: readonly (string | undefined)[]): void {
  const reading = folder.readFile(file);
  if (!reading || ('digest' in reading && known.includes(reading.digest))) return;
  const flaw =
    'digest' in reading
      ? 'it holds another memory, or an edit that was not taken in. Rename or mend it first'
      : `${reading.problem}. Mend line ${reading.line} first`;
  throw new MooringError('refused', `${SHARED_FOLDER}/${file} would be overwritten while ${flaw}.`);
}

/** Repeats and merges can take a memory past the limits, and every other clone would then leave its file out. */
function requireWithinLimits({ text, details = {}, tags, anchors, links, ...rest }: Memory): void {
  const intake = new Intake();
  intake.text(text);
  intake.lines(rest);
  intake.details(details);
  intake.tags(tags);
  requireCount('anchors', anchors, LIMITS.anchors);
  requireCount('links', links, LIMITS.links);
}

/** Secrets are looked for again, since the patterns may have grown since the memory was saved. */
function requireFitToShare(memory: Memory): void {
  const text = [searchableText(memory), memory.command, memory.owner].join('\n');
  const [secret] = redactSecrets(text).found;
  const path = personalPathIn(text, homedir());
  const flaw = secret ? `a secret (${secret})` : path && `the personal path ${quote(path)}`;
  if (flaw)
    throw new MooringError(
      'refused',
      `${memory.id} cannot go into the repository with ${flaw} in it. Take that out first.`,
    );
}
