import * as z from 'zod';
import { KINDS } from '../../core/memory/memory';
import type { JsonLine } from './json-lines';
import { emptyParsedFile, type Item, type ParsedFile, partKey } from './parsed-file';

// The memory.jsonl of @modelcontextprotocol/server-memory, and of its forks.

const name = z.string().trim().min(1);
const entity = z.object({
  name,
  entityType: z.string(),
  observations: z
    .array(z.union([z.string(), z.object({ text: z.string() }).transform(({ text }) => text)]))
    .default([]),
});
const relation = z.object({ from: name, to: name, relationType: name });

const COMFORTABLE = 1_200;
const PLAIN_KINDS = KINDS.slice(0, KINDS.indexOf('checkpoint'));

export function isGraphLine({ value }: JsonLine): boolean {
  return 'entityType' in value || 'relationType' in value;
}

export function readKnowledgeGraph(lines: readonly JsonLine[]): ParsedFile {
  const reading = emptyParsedFile();
  for (const { line, value } of lines) {
    const found = entity.safeParse(value).data ?? relation.safeParse(value).data;
    const place = { start: line, end: line };
    if (found && 'name' in found) {
      reading.items.push(...itemsOf(found).map((item) => ({ ...item, lines: place })));
    } else if (found) {
      const text = `${found.from} ${found.relationType.replaceAll('_', ' ')} ${found.to}`;
      const links = [found.from, found.to].map((end) => ({
        relation: 'relates_to' as const,
        name: end.toLowerCase(),
      }));
      reading.items.push({ key: text, text, kind: 'fact', lines: place, links });
    } else if (String(value.type).startsWith('_')) {
      reading.skipped.push({ line, message: 'a note about the file itself' });
    } else {
      const message =
        'It is neither an entity (name, entityType, observations) nor a relation (from, to, relationType), and was left out.';
      reading.problems.push({ line, message, isLoss: true });
    }
  }
  return reading;
}

/** One memory for an entity, and one for each observation that is too long, or one too many, to read with the others. */
function itemsOf({ name, entityType, observations: written }: z.infer<typeof entity>): Omit<Item, 'lines'>[] {
  const observations = written.map((text) => text.trim()).filter(Boolean);
  const title = /^(default|entity|)$/i.test(entityType) ? name : `${name} (${entityType})`;
  const kind = PLAIN_KINDS.find((known) => entityType.toLowerCase().includes(known)) ?? 'fact';
  const names = [name.toLowerCase()];
  if (observations.length === 0) return [{ key: name, text: title, kind, names }];
  const short = observations.filter((text) => text.length <= COMFORTABLE / 3);
  const listed = short.length > 1 && short.join('').length <= COMFORTABLE ? short : [];
  const items = [
    ...(listed.length > 0 ? [{ key: name, title, text: listed.map((text) => `- ${text}`).join('\n') }] : []),
    ...observations
      .filter((text) => !listed.includes(text))
      .map((text) => ({
        key: observations.length === 1 ? name : partKey(name, text),
        text: `${title}: ${text}`,
      })),
  ];
  return items.map((item, index) => ({ ...item, kind, names: index === 0 ? names : [] }));
}
