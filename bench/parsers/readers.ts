import { addGuidance, removeGuidance } from '../../src/clients/config/agents-md';
import { JsonDocument } from '../../src/clients/config/json-document';
import { Flaw } from '../../src/clients/config/text';
import { replaceTomlServer } from '../../src/clients/config/toml-servers';
import type { Turn } from '../../src/core/capture/conversation';
import { findDurable } from '../../src/core/capture/extract';
import { progressIn } from '../../src/core/capture/progress';
import { MooringError } from '../../src/core/errors';
import { tellingLines } from '../../src/core/known-errors/telling-lines';
import { termsOf as termsOfError } from '../../src/core/known-errors/terms';
import { redactSecrets } from '../../src/core/secrets/redact';
import { judgeChange } from '../../src/core/standing/change';
import { numbersInText } from '../../src/core/standing/numbers';
import { silencerFor } from '../../src/core/standing/silencing';
import { compareStatements } from '../../src/core/statements/compare';
import { draftMerge } from '../../src/core/statements/draft';
import { meaningKey } from '../../src/core/statements/meaning-key';
import { formatOf } from '../../src/formats/import/formats';
import { readMarkdownFile } from '../../src/formats/import/markdown-file';
import { findMentions } from '../../src/mentions/find';
import { scriptsIn } from '../../src/mentions/manifests/scripts';
import { termsOf } from '../../src/search/text/tokenizer';

const markdown = (path: string, text: string): unknown =>
  orRefused(() => readMarkdownFile(text, path, formatOf(path)));

const talk = (text: string): Turn[] => [
  { type: 'said', by: 'user', text },
  { type: 'called', tool: 'Edit', editedFiles: ['a.ts'] },
  { type: 'said', by: 'agent', text },
];

/** A file may be refused in our own words. */
function orRefused(read: () => unknown): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof Flaw || error instanceof MooringError)) throw error;
  }
}

/** Each hands any text to a parser of ours, where a file, a transcript or a tool call would put it. None may throw. */
export const READERS: Record<string, (text: string) => unknown> = {
  secrets: redactSecrets,
  mentions: (text) => findMentions(text),
  scripts: (text) => ['Makefile', 'justfile'].map((path) => scriptsIn(text, path)),
  'search terms': termsOf,
  'stated numbers': numbersInText,
  silencing: (text) => silencerFor([...text.split('\n'), 'a'], text.split('\n').length + 1),
  'changed statement': (text) =>
    judgeChange({ statement: text, before: 'if (a) b(1);', after: 'c(2);', path: 'a.ts' }),
  'changed code': (text) =>
    judgeChange({
      statement: 'Never retry `a` over 3 times.',
      before: `${text}\na(3)`,
      after: `b(4)\n${text}`,
      path: 'a.ts',
    }),
  statements: (text) => [
    compareStatements(text, `Never ${text}`, 0.9),
    meaningKey(text),
    draftMerge([text, 'Use tabs.']),
  ],
  instructions: (text) => markdown('CLAUDE.md', text),
  'decision record': (text) => markdown('docs/adr/0001-queue.md', `# Queue\n\n## Status\n\n${text}`),
  'research notes': (text) => markdown('hypotheses.md', `## H1: Caching helps\n\n- Paths: ${text}`),
  transcript: (text) => [findDurable(talk(text)), progressIn(talk(text), (file) => file)],
  'terminal output': (text) => tellingLines(text).map(termsOfError),
  'JSON settings': (text) =>
    [text, `{"a": 1, ${text} "b": 2}`].map((json) => orRefused(() => new JsonDocument(json).remove(['b']))),
  'TOML settings': (text) => orRefused(() => replaceTomlServer(text, { command: 'a' })),
  'AGENTS.md': (text) => orRefused(() => removeGuidance(addGuidance(text))),
};
