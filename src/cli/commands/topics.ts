import type { Command } from 'commander';
import { MooringError } from '../../core/errors';
import { count, countMemories, formatNumber, quote } from '../../core/text';
import type { Engine } from '../../engine/engine';
import type { Topic } from '../../engine/topics/topics';
import { memoryRow } from '../present';
import { withProgress } from '../progress';
import type { Runner } from '../runner';
import { style } from '../style';

export function addTopicsCommand(program: Command, runner: Runner): void {
  program
    .command('topics')
    .description("list what the project's memories are about, or the memories of a topic")
    .argument('[words...]', 'list the memories of the topics with these words in their name')
    .action((words: string[]) =>
      runner.run(async (engine) => {
        const { topics, ungrouped, unembedded } = await withProgress((show) =>
          engine.topics({ embed: { onProgress: (done, total) => show('Embedding', done, total) } }),
        );
        const chosen = words.length > 0 ? named(topics, words.join(' ')) : topics;
        return {
          json: { results: chosen.map(({ name, ids, emerging }) => ({ name, ids, emerging })), ungrouped },
          text: words.length > 0 ? await withMemories(engine, chosen) : table(topics, ungrouped.length),
          notices:
            unembedded > 0
              ? [
                  `${countMemories(unembedded)} could be grouped by words only, until embedded ("mooring reindex").`,
                ]
              : [],
        };
      }),
    );
}

function named(topics: readonly Topic[], asked: string): Topic[] {
  const words = asked.toLowerCase().split(/[\s,]+/);
  const chosen = topics.filter(({ name }) => words.every((word) => name.includes(word)));
  if (chosen.length > 0) return chosen;
  throw new MooringError(
    'not-found',
    `No topic is named ${quote(asked)}. "mooring topics" lists them, and "mooring recall" searches the memories.`,
  );
}

function table(topics: readonly Topic[], ungrouped: number): string {
  if (topics.length === 0)
    return ungrouped > 0
      ? 'No topics yet: too few memories are alike. "mooring list" shows them all.'
      : 'No memories. Save one with "mooring remember".';
  const width = formatNumber(Math.max(ungrouped, topics[0]?.ids.length ?? 0)).length;
  const row = (size: number, label: string): string => `${formatNumber(size).padStart(width)}  ${label}`;
  return [
    ...topics.map((topic) => row(topic.ids.length, titleOf(topic))),
    ...(ungrouped > 0 ? [style.quiet(row(ungrouped, '(in no topic)'))] : []),
    style.quiet(`${count(topics.length, 'topic')}. "mooring topics WORD" lists the memories of one.`),
  ].join('\n');
}

async function withMemories(engine: Engine, topics: readonly Topic[]): Promise<string> {
  const now = await engine.now();
  const memories = await engine.list({ scope: 'project' });
  const blocks = topics.map((topic) => {
    const ids = new Set(topic.ids);
    const rows = memories.filter(({ id }) => ids.has(id)).map((memory) => memoryRow(memory, now));
    return [style.strong(titleOf(topic)), ...rows].join('\n');
  });
  return blocks.join('\n\n');
}

function titleOf({ name, emerging }: Topic): string {
  return emerging ? `${name} ${style.quiet('(emerging)')}` : name;
}
