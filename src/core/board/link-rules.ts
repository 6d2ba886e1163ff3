import { MooringError } from '../errors';
import type { Kind, Relation } from '../memory/memory';
import { nameOf } from './cards';

/** The other relations may join any two memories. */
export const LINK_RULES: Partial<Record<Relation, { from: Kind; to: readonly Kind[] }>> = {
  supports: { from: 'evidence', to: ['claim'] },
  weakens: { from: 'evidence', to: ['claim'] },
  threatens: { from: 'risk', to: ['claim', 'evidence', 'decision'] },
  resolves: { from: 'action', to: ['risk'] },
};

export function mayLink(from: Kind, relation: Relation, to: Kind): boolean {
  const rule = LINK_RULES[relation];
  return !rule || (rule.from === from && rule.to.includes(to));
}

export function requireLinkable(
  from: Kind,
  relation: Relation,
  target: { id: string; label?: string; kind: Kind },
): void {
  const rule = LINK_RULES[relation];
  if (!rule || mayLink(from, relation, target.kind)) return;
  const isReversed = mayLink(target.kind, relation, from);
  throw new MooringError(
    'invalid',
    `"${relation}" goes from ${rule.from} to ${rule.to.join(' or ')}, but this goes from ${from} to ${nameOf(target)} (${target.kind}). ${isReversed ? `Put the link on ${nameOf(target)} instead.` : 'Use relates_to, or another memory.'}`,
  );
}
