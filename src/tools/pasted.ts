import { MooringError } from '../core/errors';
import { KINDS, type ScopedMemory } from '../core/memory/memory';
import { renderMemory } from '../core/replies/render';
import { oneLine } from '../core/text';
import type { Session } from '../engine/engine';

const HEADING = /^\s*(?:[-*>] )?(?:\[(m-[0-9a-z]{8})\] )?(?:\(([^()\n]{1,300})\) )?/;
const AGE = /^(today|\d+(d|mo|y) ago)$/;

/** The memory that `text` was copied from, if it begins as a reply does. Refuses a copy that says something else. */
export async function pastedFrom(session: Session, text: string): Promise<ScopedMemory | undefined> {
  const [heading = '', id, parentheses = ''] = HEADING.exec(text) ?? [];
  const traits = parentheses.split(', ');
  const hasTraits = KINDS.some((kind) => traits.includes(kind));
  const memory = id ? await session.show(id).catch(unlessUnknown) : undefined;
  const said = oneLine(text.slice(heading.length));
  if (memory && said) {
    const now = await session.now();
    const copies = (['full', 'summary', 'line'] as const)
      .map((depth) => renderMemory(memory, depth, now).replace(HEADING, ''))
      .flatMap((form) => [form, form.split('\n', 1)[0] ?? '']);
    if ([memory.text, ...copies].some((copy) => oneLine(copy) === said)) return memory;
  }
  if (!hasTraits || !(memory || traits.some((trait) => AGE.test(trait)))) return undefined;
  throw new MooringError(
    'invalid',
    `The text begins like a line of a reply. Give only the statement, without the id and the parentheses. To change ${memory?.id ?? 'a memory'}, use revise.`,
  );
}

function unlessUnknown(error: unknown): undefined {
  if (error instanceof MooringError) return undefined;
  throw error;
}
