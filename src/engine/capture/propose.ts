import { CAPTURED_TAG, type DurableNote, quotedMarks, sourceOf } from '../../core/capture/finding';
import { Intake } from '../../core/memory/intake';
import { type Memory, STATUSES } from '../../core/memory/memory';
import { compareStatements } from '../../core/statements/compare';
import { keywordsOf } from '../../core/upkeep/keywords';
import type { Context } from '../context';
import { draftMemory } from '../memories/remember';
import { type Written, writeEntry } from '../memories/writing';

interface Known {
  text: string;
  lowerText: string;
  marks: string[];
}

const MOST_COMPARED = 10;

/** What the user said counts for more than what the agent did, and the later for more than the earlier. */
export function bestOf(notes: readonly DurableNote[], most: number): DurableNote[] {
  return notes
    .toSorted((left, right) => Number(left.by === 'user') - Number(right.by === 'user'))
    .slice(-most);
}

export async function draftProposal(context: Context, note: DurableNote): Promise<Memory> {
  const { text, title, when, kind, by } = note;
  const certainty = by === 'user' ? 'user-stated' : 'inferred';
  const draft = await draftMemory(
    context,
    { text, title, when, kind, certainty, source: sourceOf(note), tags: [CAPTURED_TAG], scope: 'project' },
    new Intake(),
  );
  return { ...draft, status: 'proposed' };
}

/** Saves the drafts that are new, as one action. */
export function propose(
  context: Context,
  drafts: readonly Memory[],
  reason: string,
): Promise<Written<Memory[]>> {
  return writeEntry(context, { scope: 'project', reason }, () => {
    const result = newAmong(context, drafts);
    return { action: 'remember', changes: result.map((memory) => ({ type: 'create', memory })), result };
  });
}

/** Of two drafts that say the same, the first stays. What was rejected, retracted or purged does not come back. */
export function newAmong({ stores }: Context, drafts: readonly Memory[]): Memory[] {
  if (drafts.length === 0) return [];
  const purged = stores.of('project').records.all('purgedPassages');
  const known = stores.select({ statuses: STATUSES }).map(asKnown);
  return drafts.filter((memory) => {
    const draft = asKnown(memory);
    if (draft.marks.some((mark) => purged.has(mark)) || isAmong(known, draft)) return false;
    known.push(draft);
    return true;
  });
}

function asKnown({ text, source }: Memory): Known {
  return { text, lowerText: text.toLowerCase(), marks: quotedMarks(source) };
}

function isAmong(known: readonly Known[], { text, marks }: Known): boolean {
  // The quotation still tells a proposal that has been reworded since, or that a language model worded otherwise.
  const isWithin = (part: string[], whole: string[]): boolean =>
    part.length > 0 && part.every((mark) => whole.includes(mark));
  if (
    known.some((other) => other.text === text || isWithin(other.marks, marks) || isWithin(marks, other.marks))
  )
    return true;
  const keywords = keywordsOf(text);
  return known
    .map((other) => ({
      other,
      shared: keywords.filter((keyword) => other.lowerText.includes(keyword)).length,
    }))
    .filter(({ shared }) => shared > 0)
    .sort((left, right) => right.shared - left.shared || left.other.text.length - right.other.text.length)
    .slice(0, MOST_COMPARED)
    .some(({ other }) => ['identical', 'repeat'].includes(compareStatements(text, other.text).relation));
}
