import type { Memory } from '../../core/memory/memory';
import { count } from '../../core/text';

/** What one client has kept about the project. */
export interface CaptureSource {
  client: string;
  title: string;
  conversations: number;
  /** In its own memory folder, the notes that Mooring does not have. */
  newNotes: number;
}

export interface CaptureReport {
  sources: CaptureSource[];
  /** The conversations that were new, or had gone on, since the last run. */
  read: number;
  modelCalls: number;
  /** In a preview they have no id. */
  proposals: (Pick<Memory, 'kind' | 'title' | 'text' | 'source'> & { id?: string; client: string })[];
  /** What to undo. */
  entryId?: string;
  notices: string[];
}

export function describeReading({ sources, read, modelCalls }: CaptureReport): string {
  const total = sources.reduce((sum, { conversations }) => sum + conversations, 0);
  const sentences = [
    read > 0 && `Read ${count(read, 'conversation')}.`,
    total > read && `Passed over ${count(total - read, 'conversation')} with nothing new to read.`,
    modelCalls > 0 && `Asked the language model ${count(modelCalls, 'question')}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}
