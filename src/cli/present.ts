import { pick } from '../core/collections';
import { formatAge } from '../core/dates';
import { formatAnchor } from '../core/memory/anchor';
import { CARD_FIELDS, LINES } from '../core/memory/fields';
import { formatLink } from '../core/memory/links';
import { type Graded, isLoose, NOTHING_CLOSE, trailingLoose } from '../core/memory/match';
import type { AssessedMemory, Memory, ScopedMemory } from '../core/memory/memory';
import { plainWords } from '../core/memory/plain-words';
import { SHARED_FOLDER } from '../core/memory/sharing';
import { factLine } from '../core/replies/layout';
import { type Given, renderMemory } from '../core/replies/render';
import { headline } from '../core/text';
import { currentPlace } from '../core/trust/warnings';
import { passageOf } from '../engine/reading/rows';
import { style } from './style';

/** The JSON form of a memory. Anchors and links are spelled as the commands take them. */
export function memoryJson(memory: ScopedMemory): object {
  return {
    ...pick(memory, ['id', ...LINES, 'text', 'kind', 'status', 'scope', 'details', 'tags', 'certainty']),
    ...pick(memory, ['pinned', 'review', ...CARD_FIELDS]),
    title: memory.title ?? null,
    shared: memory.shared && `${SHARED_FOLDER}/${memory.shared.file}`,
    handoffTo: memory.handoffTo,
    anchors: memory.anchors.map(formatAnchor),
    links: memory.links.map(formatLink),
    ...pick(memory, ['author', 'source', 'branch', 'createdAt', 'updatedAt', 'confirmedAt']),
    ...pick(memory, ['expiresAt', 'pending']),
  } satisfies Record<Exclude<keyof Memory, 'origin' | 'commit'>, unknown>;
}

export function assessedJson(memory: AssessedMemory): object {
  const { freshness, standing, correctedText, trust, trustReasons, warnings, later } = memory;
  const checks = memory.checks.map((check) => ({
    anchor: formatAnchor(check.anchor),
    state: check.state,
    now: check.now ? currentPlace(check) : null,
  }));
  const findings = memory.findings.map(({ message, lines }) => ({ message, lines }));
  return {
    ...memoryJson(memory),
    project: memory.project,
    fromBranch: memory.fromBranch,
    freshness,
    standing,
    findings,
    correctedText,
    checks,
    trust,
    trustReasons,
    warnings,
    later,
  };
}

/** Colours Mooring's own lines in a rendered reply. Stored text never starts a line as they do. */
export function highlight(rendered: string): string {
  return rendered
    .replace(/^ {2}warning: .*/gm, (line) => style.warning(line))
    .replace(/^ {2}[a-z][^:\n]*:/gm, (label) => style.quiet(label))
    .replace(
      /^(\[m-\w+\])( \([^)]*\))?/gm,
      (_, id: string, traits = '') => style.id(id) + style.quiet(traits),
    );
}

export function memoryBlocks(memories: readonly AssessedMemory[], now: Date): string {
  const given = memories.map((memory): Given => ({ memory, depth: 'summary' }));
  return given
    .map(({ memory, depth }, index) => highlight(renderMemory(memory, depth, now, given.slice(0, index))))
    .join('\n');
}

export function matchBlocks(results: readonly (AssessedMemory & Graded)[], query: string, now: Date): string {
  const inBrief = trailingLoose(results);
  const given = results.map(
    (memory): Given => ({ memory, depth: inBrief.has(memory.id) ? 'line' : 'summary' }),
  );
  const blocks = given.map(({ memory, depth }, index) => {
    const shown = depth === 'line' ? memory : { ...memory, text: plainWords(memory.text) };
    const block = renderMemory(shown, depth, now, given.slice(0, index));
    const passage = passageOf(memory, query, block.slice(block.indexOf(') '), `${block}\n`.indexOf('\n')));
    return highlight(passage ? `${block}\n${factLine('matched', passage)}` : block);
  });
  return [...(results.every(isLoose) ? [NOTHING_CLOSE] : []), ...blocks].join('\n');
}

export function memoryRow(memory: ScopedMemory, now: Date): string {
  const marks = [
    memory.label,
    memory.state,
    memory.status !== 'active' && memory.status,
    memory.pinned && 'pinned',
  ]
    .filter(Boolean)
    .join(', ');
  const columns = `${memory.kind.padEnd(10)} ${formatAge(memory.createdAt, now).padEnd(8)}`;
  const room = Math.max(40, (process.stdout.columns ?? 140) - 35 - marks.length);
  return `${style.id(memory.id)} ${style.quiet(columns)} ${marks && style.warning(`(${marks}) `)}${headline(memory, room)}`;
}
