import { clientNamed } from '../../clients/registry';
import {
  findConversations,
  type PastConversation,
  READABLE_CLIENTS,
  type Search,
} from '../../clients/transcripts/past';
import { findDurable } from '../../core/capture/extract';
import type { DurableNote } from '../../core/capture/finding';
import { type Excerpt, excerptsOf } from '../../core/capture/model-question';
import { parseTime } from '../../core/dates';
import { digestOf } from '../../core/digest';
import { MooringError } from '../../core/errors';
import { agentNamed } from '../../core/memory/actors';
import type { Memory } from '../../core/memory/memory';
import { requirePerson } from '../../core/memory/revision';
import { VERSION } from '../../core/version';
import { pacer } from '../../platform/pacing';
import { loadSqlite } from '../../store/sqlite/database';
import { type Context, requireProject } from '../context';
import { askModel, type NamedAssistant } from './ask-model';
import { projectTest } from './belonging';
import { ownNotes } from './memory-folders';
import { type CaptureProgress, readProgress, saveProgress } from './progress-file';
import { bestOf, draftProposal, newAmong, propose } from './propose';
import type { CaptureReport, CaptureSource } from './report';

export interface SourcesInput {
  /** Only conversations that went on after this date, or within this duration. By default 30 days. */
  since?: string;
  /** By default all that can be read. */
  clients?: string[];
}

export interface CaptureInput extends SourcesInput {
  /** Whose own memory folders to read too: those of `clients`, or of the clients named here. */
  memoryFolders?: boolean | string[];
  /** Only say what would be proposed. */
  preview?: boolean;
  /** The user has agreed to send it these conversations. */
  assistant?: NamedAssistant;
  onProgress?(phase: 'Reading conversations' | 'Asking the model', done: number, total: number): void;
  /** What was found until then is saved. */
  signal?: AbortSignal;
}

interface Found {
  note: DurableNote;
  client: string;
  /** When its conversation last went on. */
  at?: number;
}

const MOST_FROM_A_CONVERSATION = 50;

/** What there is to read, without reading the conversations. */
export async function captureSources(context: Context, input: SourcesInput): Promise<CaptureSource[]> {
  const search = await searchFor(context, input, () => undefined);
  return sourcesAmong(context, search, await findConversations(search));
}

/** Proposes what is durable in the project's past conversations, as one action. */
export async function capturePast(context: Context, input: CaptureInput): Promise<CaptureReport> {
  const { storeFolder, checkout } = requireProject(context);
  const problems = new Set<string>();
  const search = await searchFor(context, input, (message) => problems.add(message));
  const conversations = await findConversations(search);
  const progress = readProgress(storeFolder);
  const { found, read, modelCalls } = await readAll(conversations, progress, input, search);
  const { memoryFolders = false } = input;
  const clients = Array.isArray(memoryFolders) ? memoryFolders : memoryFolders ? search.clients : [];
  for (const { client, notes } of await ownNotes(checkout, { ...search, clients }))
    found.push(...notes.map((note) => ({ note, client })));

  const drafts = await draftAll(context, found, search);
  const { result, entryId } =
    input.preview || drafts.length === 0
      ? { result: newAmong(context, drafts), entryId: undefined }
      : await propose(context, drafts, 'Captured from past conversations');
  if (!input.preview && (read > 0 || modelCalls > 0)) saveProgress(storeFolder, progress);
  return {
    ...{ read, modelCalls, entryId, notices: [...problems] },
    sources: await sourcesAmong(context, { ...search, onProblem: () => undefined }, conversations),
    proposals: result.map(({ id, kind, title, text, source, author }) => ({
      ...{ id: input.preview ? undefined : id, kind, title, text, source },
      client: author.name,
    })),
  };
}

async function searchFor(
  context: Context,
  { since = '30d', clients }: SourcesInput,
  onProblem: Search['onProblem'],
): Promise<Search> {
  requirePerson(context.actor, 'read past conversations');
  const named = clients?.map(clientNamed);
  const unreadable = named?.find(({ name }) => !READABLE_CLIENTS.includes(name));
  if (unreadable) {
    throw new MooringError(
      'invalid',
      `The conversations of ${unreadable.title} cannot be read. Choose from ${READABLE_CLIENTS.join(', ')}.`,
    );
  }
  return {
    since: Date.parse(parseTime(since, 'since', context.clock())),
    clients: named?.map(({ name }) => name) ?? READABLE_CLIENTS,
    isInProject: projectTest(context),
    sqlite: await loadSqlite(context.assetsDir),
    onProblem,
  };
}

async function sourcesAmong(
  context: Context,
  search: Search,
  conversations: readonly PastConversation[],
): Promise<CaptureSource[]> {
  const own = await ownNotes(requireProject(context).checkout, search);
  const sources: CaptureSource[] = [];
  for (const client of READABLE_CLIENTS) {
    const notes = own.flatMap((folder) => (folder.client === client ? folder.notes : []));
    const drafts = await draftAll(
      context,
      notes.map((note) => ({ note, client })),
      search,
    );
    sources.push({
      client,
      title: clientNamed(client).title,
      conversations: conversations.filter((conversation) => conversation.client === client).length,
      newNotes: newAmong(context, drafts).length,
    });
  }
  return sources.filter(({ conversations, newNotes }) => conversations + newNotes > 0);
}

async function readAll(
  conversations: readonly PastConversation[],
  progress: CaptureProgress,
  { assistant, signal, onProgress }: CaptureInput,
  { onProblem }: Search,
): Promise<{ found: Found[]; read: number; modelCalls: number }> {
  const byRules: Found[] = [];
  const excerpts = new Map<Excerpt, Omit<Found, 'note'>>();
  const breathe = pacer();
  let read = 0;
  for (const [index, conversation] of conversations.entries()) {
    if (signal?.aborted) break;
    const origin = { client: conversation.client, at: conversation.changedAt };
    // Any release may have other rules.
    const [key, state] = [digestOf(conversation.name), digestOf([conversation.stamp, VERSION])];
    const isNew = progress.read[key] !== state;
    const turns = isNew || assistant ? await conversation.read() : undefined;
    if (turns && isNew) {
      byRules.push(
        ...bestOf(findDurable(turns), MOST_FROM_A_CONVERSATION).map((note) => ({ note, ...origin })),
      );
      progress.read[key] = state;
      read++;
    }
    if (turns && assistant) for (const excerpt of excerptsOf(turns)) excerpts.set(excerpt, origin);
    onProgress?.('Reading conversations', index + 1, conversations.length);
    await breathe();
  }
  if (!assistant) return { found: byRules, read, modelCalls: 0 };
  const { found, modelCalls } = await askModel([...excerpts.keys()], {
    ...{ assistant, signal, onProblem, asked: progress.asked },
    onProgress: (done, total) => onProgress?.('Asking the model', done, total),
  });
  const byModel = found.flatMap(({ note, excerpt }) => {
    const origin = excerpts.get(excerpt);
    return origin ? { note, ...origin } : [];
  });
  // Where both found the same, the model's wording stands alone better.
  return { found: [...byModel, ...byRules], read, modelCalls };
}

async function draftAll(context: Context, found: readonly Found[], { onProblem }: Search): Promise<Memory[]> {
  const drafts: Memory[] = [];
  const breathe = pacer();
  for (const { note, client, at = Infinity } of found) {
    try {
      const draft = await draftProposal({ ...context, actor: agentNamed(client) }, note);
      // An old rule must not pass for later than the one that replaced it. Its branch is not known.
      const createdAt = new Date(Math.min(at, Date.parse(draft.createdAt))).toISOString();
      drafts.push({ ...draft, createdAt, branch: undefined });
    } catch (error) {
      if (!(error instanceof MooringError)) throw error;
      onProblem(`A note of ${clientNamed(client).title} was left out: ${error.message}`);
    }
    await breathe();
  }
  return drafts;
}
