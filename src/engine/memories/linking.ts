import { requireLinkable } from '../../core/board/link-rules';
import { uniqueBy } from '../../core/collections';
import { MooringError } from '../../core/errors';
import { LIMITS, requireCount } from '../../core/limits';
import { formatLink, parseLink } from '../../core/memory/links';
import type { Kind, Link, Scope } from '../../core/memory/memory';
import type { Context } from '../context';

/** Reads `RELATION:ID` links from a memory, refusing any that leads nowhere. */
export function resolveLinks(
  { stores, actor }: Context,
  inputs: readonly string[],
  source: { id?: string; kind: Kind; scope: Scope; links?: readonly Link[] },
): Link[] {
  requireCount('links', inputs, LIMITS.links);
  const links = inputs.map(parseLink).map(({ relation, target: reference }): Link => {
    // A link that is already there may lead to a memory that was purged or is held back since.
    const kept = source.links?.find((link) => link.relation === relation && link.target === reference);
    if (kept) return kept;
    const target = stores.require(reference, actor);
    requireLinkable(source.kind, relation, target);
    if (target.id === source.id) {
      throw new MooringError('invalid', `${target.id} cannot link to itself. Name another memory.`);
    }
    if (target.scope !== source.scope && (source.scope === 'user' || relation === 'supersedes')) {
      throw new MooringError(
        'invalid',
        `A ${source.scope} memory cannot have a ${relation} link to ${target.id}, a ${target.scope} memory. Save it in the ${target.scope} scope, or leave the link out.`,
      );
    }
    return { relation, target: target.id };
  });
  return uniqueBy(links, formatLink);
}
