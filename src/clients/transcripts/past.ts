import { statSync } from 'node:fs';
import type { SqlJsStatic } from 'sql.js';
import type { Turn } from '../../core/capture/conversation';
import { MooringError, messageOf, systemCodeOf } from '../../core/errors';
import { isRecord, tryParse } from '../../core/json';
import { linesIn } from '../../platform/lines';
import { pacer } from '../../platform/pacing';
import { openCodeDatabase, openCodeSessions, openCodeTurns } from '../opencode/transcript';
import type { TranscriptFormat } from './format';
import { FORMATS } from './formats';
import { MOST_BYTES } from './read';

export interface PastConversation {
  client: string;
  /** Its file, or its id in a database. */
  name: string;
  changedAt: number;
  /** Differs once it has grown. */
  stamp: string;
  /** Undefined if it cannot be read now. */
  read(): Promise<Turn[] | undefined>;
}

export interface Search {
  sqlite: SqlJsStatic;
  clients: readonly string[];
  /** Of its last change, in milliseconds. */
  since: number;
  isInProject(folder: string): boolean;
  /** Is told what could not be read, and why. */
  onProblem(message: string): void;
}

/** The clients whose past conversations can be read. */
export const READABLE_CLIENTS: string[] = [...FORMATS.map(({ client }) => client), 'opencode'];

/** Every format says within its first lines where the conversation began. */
const OPENING_LINES = 200;

/** The conversations that were begun in a project, newest first. Of any other, only the opening is read. */
export async function findConversations(search: Search): Promise<PastConversation[]> {
  const found = search.clients.includes('opencode')
    ? (attempt(search, '', () => inOpenCode(search)) ?? [])
    : [];
  const breathe = pacer();
  for (const format of FORMATS.filter(({ client }) => search.clients.includes(client))) {
    for (const path of format.files()) {
      const conversation = attempt(search, path, () => inFile(search, format, path));
      if (conversation) found.push(conversation);
      await breathe();
    }
  }
  return found.sort((left, right) => right.changedAt - left.changedAt);
}

function inOpenCode(search: Search): PastConversation[] {
  const { sqlite, since, isInProject } = search;
  const path = openCodeDatabase();
  if (!path) return [];
  return openCodeSessions(sqlite, path, since)
    .filter(({ folder }) => isInProject(folder))
    .map(({ id, changedAt }) => ({
      ...{ client: 'opencode', name: id, changedAt, stamp: `${changedAt}` },
      read: async () => attempt(search, path, () => openCodeTurns(sqlite, path, id).turns),
    }));
}

function inFile(search: Search, format: TranscriptFormat, path: string): PastConversation | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.mtimeMs < search.since) return undefined;
  const folder = openingFolderOf(format, path);
  if (!folder || !search.isInProject(folder)) return undefined;
  return {
    ...{
      client: format.client,
      name: path,
      changedAt: stats.mtimeMs,
      stamp: `${stats.size} ${stats.mtimeMs}`,
    },
    read: () => turnsInFile(search, format, path).catch((error) => report(search, path, error)),
  };
}

function openingFolderOf(format: TranscriptFormat, path: string): string | undefined {
  let [lines, records] = [0, 0];
  for (const text of linesIn(path, MOST_BYTES)) {
    if (text.trim() && ++lines > OPENING_LINES) break;
    const line = tryParse(text.trim());
    if (!isRecord(line)) continue;
    if (format.opensSubagent?.(line)) return undefined;
    const folder = format.folderIn(line, path);
    if (folder) return folder;
    records++;
  }
  if (lines > 0 && records === 0) throw new MooringError('invalid', `${path} is not JSON Lines in UTF-8.`);
  return undefined;
}

async function turnsInFile(search: Search, format: TranscriptFormat, path: string): Promise<Turn[]> {
  const turns: Turn[] = [];
  const breathe = pacer();
  let isHere = true;
  let [number, damagedAt] = [0, 0];
  for (const text of linesIn(path, MOST_BYTES)) {
    const line = tryParse(text.trim());
    number++;
    if (!isRecord(line)) {
      if (text.trim()) damagedAt ||= number;
      continue;
    }
    // A conversation can be resumed in another project.
    const folder = format.folderIn(line, path);
    if (folder) isHere = search.isInProject(folder);
    if (isHere) for (const turn of format.turnsIn(line) ?? []) turns.push(turn);
    await breathe();
  }
  // The last line may be one that the client is still writing.
  if (damagedAt > 0 && damagedAt < number)
    search.onProblem(`${path} is damaged at line ${damagedAt}. Its whole lines were read.`);
  return turns;
}

function attempt<Result>(search: Search, path: string, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    return report(search, path, error);
  }
}

function report({ onProblem }: Search, path: string, error: unknown): undefined {
  if (error instanceof MooringError) onProblem(`${error.message} It was left out.`);
  else if (systemCodeOf(error)) onProblem(`Cannot read ${path}: ${messageOf(error)}. It was left out.`);
  else throw error;
}
