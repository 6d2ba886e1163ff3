import { approvedFirst } from '../memory/later';
import type { AssessedMemory } from '../memory/memory';
import { plainLine } from './layout';
import { type Depth, renderMemory } from './render';
import { estimateTokens } from './token-count';

export interface PackItem {
  memory: AssessedMemory;
  depth: Depth;
  why: string;
  text: string;
  tokens: number;
}

export interface PackSection {
  /** Why a memory is here, for the person who asks. By default, the heading. */
  why?(memory: AssessedMemory): string;
  heading?: string;
  /** Most important first. */
  memories: readonly AssessedMemory[];
  /** Memories that get one line however much room there is, and so do not count as shortened. */
  inBrief?: ReadonlySet<string>;
  /** Plain lines after the memories. Each starts with Mooring's own words. */
  lines?: readonly string[];
  /** The memories that those lines took words from. */
  sources?: readonly string[];
  /** Memories that belong here but were never candidates, to be counted as left out. */
  beyond?: number;
  /** The most of the budget that its longer forms may take while later sections have something to say. */
  share?: number;
}

export interface PackOptions {
  budget: number;
  now: Date;
  /** Closing lines, said when they take little of the budget. */
  notices?: readonly string[];
}

export interface Pack {
  text: string;
  tokens: number;
  items: PackItem[];
  /** How many memories the budget left out, and how many it cut short. */
  omitted: number;
  shortened: number;
}

/** The rest is kept for giving the best memories in full, instead of many as one line each. */
const SHARE_FOR_FIRST_LINES = 0.6;

/** A section with a share must be there, so its memories' first lines may take this much more than the share. */
const LEEWAY_FOR_FIRST_LINES = 0.2;

/** Fills the budget section by section, so that what an earlier section says never depends on a later one's contents. */
export function buildPack(
  sections: readonly PackSection[],
  { budget, now, notices = [] }: PackOptions,
): Pack {
  const filled = sections
    .filter(({ memories, lines = [] }) => memories.length + lines.length > 0)
    .map((section) => ({
      ...section,
      memories: approvedFirst(section.memories),
      heading: section.heading && plainLine(section.heading),
      lines: section.lines?.map(plainLine),
    }));
  const total = filled.reduce(
    (sum, { memories, lines = [], beyond = 0 }) => sum + memories.length + lines.length + beyond,
    0,
  );
  const closing = notices.map(plainLine).filter((notice) => costOf(notice) * notices.length < budget / 4);
  const blocks: string[] = [];
  const items: PackItem[] = [];
  let omitted = total;
  let shortened = 0;
  let room = budget - costOf([cutNote(total, total), ...closing].join('\n'));
  for (const section of filled) {
    const share = section === filled.at(-1) ? 1 : (section.share ?? 1);
    const roomFor = (part: number): number =>
      Math.min(room, budget * part) - (section.heading ? costOf(section.heading) : 0);
    const all = roomFor(share);
    const fitted = fit(
      section,
      {
        all,
        firstLines: section.share ? roomFor(share + LEEWAY_FOR_FIRST_LINES) : all * SHARE_FOR_FIRST_LINES,
      },
      { now, earlier: items },
    );
    const lines = linesWithin(section.lines ?? [], all - sumTokens(fitted));
    if (fitted.length + lines.length === 0) continue;
    const written = [
      ...(section.heading ? [section.heading] : []),
      ...fitted.map((item) => item.text),
      ...lines,
    ];
    blocks.push(...written);
    items.push(...fitted);
    omitted -= fitted.length + lines.length;
    shortened += fitted.filter(
      ({ memory, depth }) => depth !== 'full' && !section.inBrief?.has(memory.id),
    ).length;
    room -= written.reduce((sum, block) => sum + costOf(block), 0);
  }
  const text = [...blocks, cutNote(omitted, shortened), ...closing].filter(Boolean).join('\n');
  return { text, tokens: estimateTokens(text), items, omitted, shortened };
}

function linesWithin(lines: readonly string[], room: number): string[] {
  let left = room;
  return lines.filter((line) => {
    const fits = costOf(line) <= left;
    if (fits) left -= costOf(line);
    return fits;
  });
}

function fit(
  section: PackSection,
  room: { firstLines: number; all: number },
  { now, earlier }: { now: Date; earlier: readonly PackItem[] },
): PackItem[] {
  const chosen = new Map<AssessedMemory, PackItem>();
  let used = 0;
  const above = (memory: AssessedMemory): PackItem[] => [
    ...earlier,
    ...section.memories.slice(0, section.memories.indexOf(memory)).flatMap((one) => chosen.get(one) ?? []),
  ];
  const offer = (memory: AssessedMemory, depth: Depth, limit: number): boolean => {
    // The quotes of later memories are part of it, so it gets in with them or not at all.
    const text = renderMemory(memory, depth, now, memory.later.length > 0 ? above(memory) : undefined);
    const why = section.why?.(memory) ?? section.heading?.replace(/:$/, '') ?? '';
    const item = { memory, depth, why, text, tokens: costOf(text) };
    const extra = item.tokens - (chosen.get(memory)?.tokens ?? 0);
    if (extra > 0 && used + extra > limit) return false;
    chosen.set(memory, item);
    used += extra;
    return true;
  };
  for (const memory of section.memories) {
    if (!offer(memory, 'line', room.firstLines)) break;
  }
  for (const memory of section.memories) {
    const longer: Depth[] = section.inBrief?.has(memory.id) ? [] : ['full', 'summary'];
    const depths: Depth[] = chosen.has(memory) ? longer : [...longer, 'line'];
    depths.some((depth) => offer(memory, depth, room.all));
  }
  return section.memories.flatMap((memory) => chosen.get(memory) ?? []);
}

function cutNote(omitted: number, shortened: number): string {
  const cuts = [omitted > 0 && `${omitted} left out`, shortened > 0 && `${shortened} shortened`].filter(
    Boolean,
  );
  return cuts.length > 0 ? `Over budget: ${cuts.join(', ')}. Use recall or inspect.` : '';
}

function costOf(line: string): number {
  return estimateTokens(`${line}\n`);
}

function sumTokens(items: readonly PackItem[]): number {
  return items.reduce((sum, item) => sum + item.tokens, 0);
}
