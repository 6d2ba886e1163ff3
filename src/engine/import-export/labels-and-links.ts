import { posix } from 'node:path';
import { isCardKind, LABEL_PREFIXES, parseLabel } from '../../core/board/cards';
import { Labeller } from '../../core/board/labeller';
import { mayLink } from '../../core/board/link-rules';
import { groupBy, uniqueBy } from '../../core/collections';
import { LIMITS } from '../../core/limits';
import { formatLink } from '../../core/memory/links';
import type { Memory, Relation } from '../../core/memory/memory';
import type { NamedLink } from '../../formats/import/parsed-file';
import type { Store } from '../../store/store';
import type { ImportDraft } from './drafting';
import type { Earlier } from './matching';

export function labelNewCards(store: Store, drafts: readonly ImportDraft[]): void {
  const labeller = new Labeller(
    store.memories,
    drafts.flatMap(({ item }) => item.label ?? []),
  );
  for (const { memory, item, report } of drafts) {
    const prefix =
      item.label?.slice(0, 3) ?? (isCardKind(memory.kind) ? LABEL_PREFIXES[memory.kind] : undefined);
    if (!prefix) continue;
    memory.label = labeller.give(prefix, item.label);
    if (item.label && memory.label !== item.label) {
      report.problems.push({
        line: item.lines.start,
        message: `${item.label} is taken, so this is ${memory.label}. Its links follow it.`,
      });
    }
  }
}

export interface Edge {
  from: Memory;
  relation: Relation;
  to: Memory;
}

/** The links between the drafts, which have their ids by now, and to what the store holds. */
export function edgesOf(store: Store, drafts: readonly ImportDraft[], earlier: readonly Earlier[]): Edge[] {
  const named = [
    ...drafts.flatMap(({ memory, item }) => (item.names ?? []).map((name) => ({ name, memory }))),
    ...earlier.flatMap(({ memory }) => namesOf(memory).map((name) => ({ name, memory }))),
  ];
  const byName = groupBy(named, ({ name }) => name);
  const find = (name: string, file: string): Memory | undefined => {
    const candidates = byName.get(name)?.map(({ memory }) => memory) ?? [];
    return (
      candidates.find(({ origin }) => origin.file === file) ??
      candidates.find(({ origin }) => posix.dirname(origin.file) === posix.dirname(file)) ??
      candidates[0] ??
      store.memories.withLabel(parseLabel(name) ?? '')
    );
  };
  const edges = drafts.flatMap(({ memory, item, report }) =>
    uniqueBy(item.links ?? [], (link) => JSON.stringify(link)).flatMap((link) => {
      const other = find(link.name, report.path);
      if (other) return other.id === memory.id ? [] : [edgeBetween(memory, other, link)];
      const message = `Its link to ${parseLabel(link.name) ?? link.name} was not made, since there is no such memory. Import the file that has it, then this one again.`;
      report.problems.push({ line: item.lines.start, message });
      return [];
    }),
  );
  // A column such as "Links" says less than the one on the other card does.
  const pairOf = ({ from, to }: Edge): string => [from.id, to.id].sort().join();
  const specific = new Set(edges.filter(({ relation }) => relation !== 'relates_to').map(pairOf));
  return edges.filter((edge) => edge.relation !== 'relates_to' || !specific.has(pairOf(edge)));
}

/** What a memory from an earlier import is called in files. */
function namesOf({ origin, kind }: Earlier['memory']): string[] {
  if (parseLabel(origin.key)) return [origin.key.toLowerCase()];
  if (kind !== 'decision' || origin.key !== '') return [];
  const stem = posix.parse(origin.file).name.toLowerCase();
  const number = /^(?:adr[_-]?)?(\d{1,5})(?!\d)/.exec(stem)?.[1];
  return number ? [stem, `decision ${Number(number)}`] : [stem];
}

/** Boards fill a column such as "Evidence" from either side, so the kinds have the last word on direction. */
function edgeBetween(own: Memory, other: Memory, { relation, reversed }: NamedLink): Edge {
  const [from, to] = reversed ? [other, own] : [own, other];
  const readings: Edge[] = [
    ...(relation === 'relates_to' ? (['resolves', 'threatens'] as const) : [relation]).flatMap(
      (candidate) => [
        { from, relation: candidate, to },
        { from: to, relation: candidate, to: from },
      ],
    ),
  ];
  return (
    readings.find((edge) => mayLink(edge.from.kind, edge.relation, edge.to.kind)) ?? {
      from: own,
      relation: 'relates_to',
      to: other,
    }
  );
}

export function withLinks({ links }: Memory, edges: readonly Edge[] = []): Memory['links'] {
  const added = edges.map(({ relation, to }) => ({ relation, target: to.id }));
  return uniqueBy([...links, ...added], formatLink).slice(0, Math.max(links.length, LIMITS.links));
}
