import { basename, dirname, resolve, sep } from 'node:path';
import { claudeCodeMemoryFolder } from '../../clients/claude-code/transcript';
import { geminiMemoryFolders } from '../../clients/gemini/transcript';
import { pathsBelow } from '../../clients/transcripts/format';
import { isCardKind } from '../../core/board/cards';
import type { DurableNote } from '../../core/capture/finding';
import { MooringError } from '../../core/errors';
import { LIMITS } from '../../core/limits';
import { redactSecrets } from '../../core/secrets/redact';
import { shorten } from '../../core/text';
import { readFile } from '../../formats/import/read-file';
import type { Checkout } from '../../store/projects/checkout';

/** What one client has written down about the project by itself. */
export interface OwnNotes {
  client: string;
  notes: DurableNote[];
}

/** More than a person would ever go through in triage. */
const MOST_NOTES = 500;

/** By client, the files of its own notes on the project. */
export function ownNoteFiles(
  { root, git }: Checkout,
  isInProject: (folder: string) => boolean,
): Record<string, string[]> {
  // Claude Code keeps one folder for all worktrees, under the path of the first.
  const first = git && basename(git.common) === '.git' ? dirname(resolve(git.common)) : root;
  const filesIn = (folders: string[]): string[] =>
    folders.flatMap((folder) => pathsBelow(folder, /^[^.].*\.md$/i));
  return {
    'claude-code': filesIn([...new Set([first, root])].map(claudeCodeMemoryFolder)),
    gemini: filesIn(geminiMemoryFolders(isInProject)),
  };
}

export async function ownNotes(
  checkout: Checkout,
  {
    clients,
    isInProject,
    onProblem,
  }: { clients: readonly string[]; isInProject(folder: string): boolean; onProblem(message: string): void },
): Promise<OwnNotes[]> {
  const found: OwnNotes[] = [];
  for (const [client, files] of Object.entries(ownNoteFiles(checkout, isInProject))) {
    if (!clients.includes(client)) continue;
    const notes: DurableNote[] = [];
    for (const file of files) notes.push(...(await notesInFile(file, onProblem)));
    if (notes.length > MOST_NOTES)
      onProblem(
        `Only the first ${MOST_NOTES} notes in ${[...new Set(files.map(dirname))].join(' and ')} were read. "mooring import" takes them all.`,
      );
    found.push({ client, notes: notes.slice(0, MOST_NOTES) });
  }
  return found;
}

async function notesInFile(file: string, onProblem: (message: string) => void): Promise<DurableNote[]> {
  try {
    const { items, problems } = await readFile(file, file.split(sep).join('/'));
    for (const { message } of problems) onProblem(`${file}: ${message}`);
    return items
      .filter(({ status = 'active' }) => status === 'active' || status === 'proposed')
      .map(({ kind, title, when, text }) => {
        // Redacted before anything is cut off, since half a secret is no longer recognised.
        const said = redactSecrets(text).text;
        return {
          ...{ text: said, said, by: 'agent', wasNoted: true },
          kind: isCardKind(kind) ? 'fact' : kind,
          title: line(title),
          when: line(when),
        };
      });
  } catch (error) {
    if (!(error instanceof MooringError)) throw error;
    onProblem(`${file}: ${error.message}`);
    return [];
  }
}

function line(text: string | undefined): string | undefined {
  return text && shorten(redactSecrets(text).text, LIMITS.lineCharacters);
}
