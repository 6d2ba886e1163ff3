import { READER_NAMES } from '../../core/memory/origin';
import type { PackSection } from '../../core/replies/pack';
import { count, countMemories, formatNumber, shorten } from '../../core/text';
import type { Context } from '../context';
import { inForce, unreadBy } from '../reading/selecting';
import { largestTopics } from '../topics/largest';

const MOST = { topics: 8, files: 3 };

/** What the project remembers besides the brief, and how to ask for it. Says nothing while the brief can hold it all. */
export async function overviewSection(context: Context): Promise<PackSection> {
  const [store] = context.stores.within('project');
  const total = store?.memories.newest(inForce(context), 0).total() ?? 0;
  const files = (store?.imports.files() ?? [])
    .filter(({ followed }) => followed?.digest)
    .map(({ path }) => path);
  const loaded = total - (store?.memories.newest(unreadBy(context, [...READER_NAMES]), 0).total() ?? 0);
  const topics = (await largestTopics(context)).slice(0, MOST.topics);
  if (loaded === 0 && topics.length === 0) return { memories: [] };
  const named = topics.map(
    ({ name, size, emerging }) => `${name} (${formatNumber(size)}${emerging ? ', emerging' : ''})`,
  );
  const unrepeated = `, ${loaded === total ? 'all' : formatNumber(loaded)} from instruction files. Agents load those by themselves, so the brief does not repeat them`;
  const lines = [
    `Remembered: ${countMemories(total)}${loaded > 0 ? unrepeated : ''}.`,
    'To ask: Use recall with a question or a few words, or context with a task and its files.',
    named.length > 0 && `Largest topics: ${named.join('; ')}`,
    files.length > 0 && `Imported from: ${namesOf(files)}`,
  ];
  return {
    heading: 'In memory:',
    memories: [],
    lines: lines.filter((line) => line !== false),
    sources: topics.flatMap(({ sources }) => sources),
    share: 0.2,
  };
}

/** Those nearest the root are the best known. */
function namesOf(files: readonly string[]): string {
  const first = files
    .toSorted((left, right) => left.split('/').length - right.split('/').length)
    .slice(0, MOST.files);
  const rest = files.length - first.length;
  return `${first.map((path) => shorten(path, 80)).join(', ')}${rest > 0 ? ` and ${count(rest, 'other file')}` : ''}`;
}
