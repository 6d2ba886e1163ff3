import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Corpus } from '../speed/corpus';
import { codeFile } from '../speed/seed';

export const LESSON =
  '`Error: libvips.so.42: cannot open shared object` goes away once vips-dev is installed.';
export const RULE = { text: 'A job gets 3 attempts.', anchors: ['src/retry.ts#retry'] };

export interface Case {
  name: string;
  speaks: boolean;
  /** Does what the agent would have done, and gives Claude Code's payload. `send` is for hooks that come before. */
  prepare(send: (payload: object) => void): object;
}

export function writeRetry(folder: string, attempts: number): void {
  const body = `  const attempts = ${attempts};\n  return run(job, attempts);\n`;
  writeFileSync(join(folder, 'src/retry.ts'), `export function retry(job) {\n${body}}\n`);
}

export function casesIn(folder: string, corpus: Corpus): Case[] {
  const prompt = (text: string): object => ({ hook_event_name: 'UserPromptSubmit', prompt: text });
  const tool = (name: string, input: object): object => ({
    hook_event_name: 'PostToolUse',
    tool_name: name,
    tool_input: input,
  });
  const file = (name: string, path: string): object => tool(name, { file_path: join(folder, path) });
  const failed = (error: string): object => ({
    ...tool('Bash', { command: 'npm run build' }),
    hook_event_name: 'PostToolUseFailure',
    error,
  });
  const edited = (path: string): object => {
    writeFileSync(join(folder, path), `${readFileSync(join(folder, path))}\n`);
    return file('Edit', path);
  };
  const silent: Record<string, Case['prepare']> = {
    'Reading a file without memories': () => file('Read', 'README.md'),
    'Reading a file whose memories were given': (send) => {
      send(file('Read', codeFile(1)));
      return file('Read', codeFile(1));
    },
    'Editing a file that no memory rests on': () => edited('README.md'),
    'A command': () => tool('Bash', { command: 'npm test' }),
    'A failed command without a lesson': () => failed('Error: connect ECONNREFUSED 127.0.0.1:5432'),
    'A trivial prompt': () => prompt('go on'),
    'A prompt that matches nothing': () => prompt('Make the heading bolder on the landing page'),
    'A stop, with capture off': () => ({ hook_event_name: 'Stop' }),
    'An edit that memories rest on, and survive': (send) => {
      send(file('Read', codeFile(2)));
      return edited(codeFile(2));
    },
  };
  const speaking: Record<string, Case['prepare']> = {
    'A failed command with a lesson': () => failed('Error: libvips.so.42: cannot open shared object'),
    'Reading a file with memories': () => file('Read', codeFile(1)),
    'A prompt that matches': () => prompt(corpus.question()),
    'An edit that outdates a memory': (send) => {
      writeRetry(folder, 3);
      send(file('Edit', 'src/retry.ts'));
      writeRetry(folder, 5);
      return file('Edit', 'src/retry.ts');
    },
    'A start': () => ({ hook_event_name: 'SessionStart', source: 'startup' }),
  };
  return [silent, speaking].flatMap((group) =>
    Object.entries(group).map(([name, prepare]) => ({ name, speaks: group === speaking, prepare })),
  );
}
