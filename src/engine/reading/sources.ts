import { nameOf } from '../../core/board/cards';
import { type CheckStatus, checkBehind, whyNotPassed } from '../../core/board/checks';
import type { AnchorCheck } from '../../core/memory/anchor';
import { targetsOf } from '../../core/memory/links';
import type { ScopedMemory, StaleSource } from '../../core/memory/memory';
import type { StandingReport } from '../../core/standing/standing';
import { outdatedPlaces } from '../../core/trust/warnings';
import type { Stores } from '../stores';

/** All that a memory rests on, however indirectly: what it was derived from, and a claim's supporting evidence. */
export function sourcesOf(stores: Stores, memory: ScopedMemory): ScopedMemory[] {
  // Iterating a map visits what is added meanwhile, and each id once, so a cycle ends.
  const reached = new Map([[memory.id, memory]]);
  for (const member of reached.values()) {
    const origins = targetsOf(member.links, 'derived_from').flatMap((id) => stores.find(id) ?? []);
    for (const source of [...origins, ...supportersOf(stores, member)]) {
      if (!reached.has(source.id)) reached.set(source.id, source);
    }
  }
  return [...reached.values()].slice(1);
}

/** Evidence that was thrown out no longer carries the claim. Retracted evidence stays in, to cast its doubt. */
function supportersOf(stores: Stores, { id, kind, scope }: ScopedMemory): ScopedMemory[] {
  if (kind !== 'claim') return [];
  return stores
    .of(scope)
    .memories.backlinks(id)
    .flatMap(({ relation, source }) => (relation === 'supports' && stores.find(source)) || [])
    .filter(({ status, state }) => (status === 'active' || status === 'retracted') && state !== 'cut');
}

/** Confirming or rewriting the memory after a retraction answers it. */
export function retractedAmong(
  sources: readonly ScopedMemory[],
  { confirmedAt = '' }: ScopedMemory,
): string[] {
  return sources
    .filter(({ status, updatedAt }) => status === 'retracted' && updatedAt > confirmedAt)
    .map(nameOf);
}

export type Checked = StandingReport & { checks: AnchorCheck[] };

export function staleAmong(
  sources: readonly ScopedMemory[],
  checked: (id: string) => Checked,
): StaleSource[] {
  return sources
    .filter(({ id, status }) => status === 'active' && checked(id).standing === 'outdated')
    .flatMap((source): StaleSource[] => {
      const places = outdatedPlaces(checked(source.id));
      return places.length > 0
        ? places.map((place) => ({ name: nameOf(source), place }))
        : [{ name: nameOf(source) }];
    });
}

/** The evidence among these that follows a check which has not passed on this tree. */
export function unpassedAmong(
  memories: readonly ScopedMemory[],
  checks: readonly CheckStatus[],
): StaleSource[] {
  return memories.flatMap((memory) => {
    const name = memory.status === 'active' && memory.state !== 'cut' && checkBehind(memory);
    const check = name && whyNotPassed(name, checks);
    return check ? [{ name: nameOf(memory), check }] : [];
  });
}
