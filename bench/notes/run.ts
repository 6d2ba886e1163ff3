import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { ROOT } from '../../scripts/commands.mjs';
import { Project, type Served, servedIn } from '../project';

const Notes = z.object({
  memories: z.array(z.object({ key: z.string(), text: z.string(), when: z.string() })),
  questions: z.array(
    z.object({
      type: z.string(),
      query: z.string(),
      answers: z.array(z.string()),
      also: z.array(z.string()),
    }),
  ),
});

interface Outcome {
  type: string;
  recalled: (Served & { isAnswer: boolean })[];
  hooked: { isAnswer: boolean }[];
}

const answers = (hits: readonly { isAnswer: boolean }[]): boolean => hits.some(({ isAnswer }) => isAnswer);
const isAnswerable = (type: string): boolean => type !== 'none' && type !== 'language';
const isUnanswerable = (type: string): boolean => type === 'none';

const ROWS: [name: string, counts: (type: string) => boolean, passes: (outcome: Outcome) => boolean][] = [
  ['Answer in the top three', isAnswerable, ({ recalled }) => answers(recalled.slice(0, 3))],
  ['In the top ten', isAnswerable, ({ recalled }) => answers(recalled)],
  [
    'In the top three and close',
    isAnswerable,
    ({ recalled }) => answers(recalled.slice(0, 3).filter(({ isClose }) => isClose)),
  ],
  [
    'No close match where there is no answer',
    isUnanswerable,
    ({ recalled }) => !recalled.some(({ isClose }) => isClose),
  ],
  [
    'Across languages, in the top three',
    (type) => type === 'language',
    ({ recalled }) => answers(recalled.slice(0, 3)),
  ],
  ['Prompt hook gives the answer', isAnswerable, ({ hooked }) => answers(hooked)],
  ['Prompt hook is quiet where there is no answer', isUnanswerable, ({ hooked }) => hooked.length === 0],
];

/** Asks a project's notes through MCP and the prompt hook: bare, and with `when` and `also`. */
export async function runNotesBenchmark(path = join(ROOT, 'bench/notes/project-notes.json')): Promise<void> {
  const notes = Notes.parse(JSON.parse(readFileSync(path, 'utf8')));
  const columns = [await ask(notes, false), await ask(notes, true)];
  console.log('| | Of | Bare | With `when` and `also` |\n|---|---|---|---|');
  for (const [name, counts, passes] of ROWS) {
    const total = notes.questions.filter(({ type }) => counts(type)).length;
    const cells = columns.map(
      (outcomes) => outcomes.filter((each) => counts(each.type) && passes(each)).length,
    );
    console.log(`| ${name} | ${total} | ${cells.join(' | ')} |`);
  }
}

async function ask({ memories, questions }: z.infer<typeof Notes>, isAssisted: boolean): Promise<Outcome[]> {
  const project = await Project.start();
  try {
    const ids = new Map<string, string>();
    for (const { key, text, when } of memories)
      ids.set(key, await project.remember(isAssisted ? { text, when } : { text }));
    project.reindex('notes');
    const outcomes: Outcome[] = [];
    for (const [index, { type, query, also, answers: keys }] of questions.entries()) {
      const judged = (hit: Served): Served & { isAnswer: boolean } => ({
        ...hit,
        isAnswer: keys.some((key) => ids.get(key) === hit.id),
      });
      const recalled = await project.recall(isAssisted ? { query, also } : { query });
      outcomes.push({
        type,
        recalled: recalled.map(judged),
        hooked: prompt(project, query, index).map(judged),
      });
    }
    return outcomes;
  } finally {
    await project.stop();
  }
}

/** As the first prompt of a session of its own. */
function prompt({ home, folder }: Project, text: string, session: number): Served[] {
  const event = { hook_event_name: 'UserPromptSubmit', session_id: `${session}`, cwd: folder, prompt: text };
  const output = execFileSync(process.execPath, [join(ROOT, 'dist/cli.js'), 'hook'], {
    input: JSON.stringify(event),
    env: { ...process.env, MOORING_HOME: home, MOORING_HOOK_DEADLINE_MS: '60000' },
    encoding: 'utf8',
  });
  return output.trim() ? servedIn(JSON.parse(output).hookSpecificOutput.additionalContext) : [];
}
