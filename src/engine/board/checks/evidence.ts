import { nameOf } from '../../../core/board/cards';
import { checkBehind, checkNamed, referenceTo } from '../../../core/board/checks';
import { formatLink } from '../../../core/memory/links';
import type { Context } from '../../context';
import { remember } from '../../memories/remember';
import { revise } from '../../memories/revise';
import { inForce } from '../../reading/selecting';
import { definedChecks } from './definitions';

/** Makes a check evidence for a claim, on the card that follows that check or else on a new one. */
export async function supportWithCheck(
  context: Context,
  input: { name: string; claim: string },
): Promise<{ id: string; label: string }> {
  const { name } = checkNamed(input.name, definedChecks(context));
  const link = formatLink({
    relation: 'supports',
    target: context.stores.require(input.claim, context.actor).id,
  });
  const card = context.stores
    .select({ ...inForce(context), kinds: ['evidence'] }, 'project')
    .find((evidence) => checkBehind(evidence) === name && evidence.state !== 'cut');
  const { memory } = card
    ? await revise(context, { id: card.id, links: [...new Set([...card.links.map(formatLink), link])] })
    : await remember(context, {
        kind: 'evidence',
        text: `The check "${name}" passes`,
        evidenceType: 'test',
        source: referenceTo(name),
        links: [link],
      });
  return { id: memory.id, label: nameOf(memory) };
}
