import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { textOf } from '../../core/json';
import { namesIn } from '../../platform/files';
import type { HookEvent } from '../hooks/event';
import { lastLineWith } from '../hooks/transcript-end';

// Gemini's payloads say neither whose context an event is in, nor that it was compacted. Its transcripts do.

/** The reply that Gemini makes up for the model. Anywhere else, its quotes would be escaped. */
const AFTER_SUMMARY = '[{"text":"Got it. Thanks for the additional context!"}]';

type Place = Pick<HookEvent, 'session' | 'transcript'>;

/** A tool call is recorded before it runs, so the transcript that was written last is the caller's. */
export function runningSubagent({ session, transcript }: Place): string | undefined {
  if (!session || !transcript) return undefined;
  try {
    const folder = join(dirname(transcript), basename(session));
    const written = (path: string): number => statSync(path).mtimeMs;
    const transcripts = [transcript, ...namesIn(folder).map((name) => join(folder, name))];
    const latest = transcripts.reduce((left, right) => (written(right) > written(left) ? right : left));
    return latest === transcript ? undefined : basename(latest);
  } catch {
    return undefined;
  }
}

export function latestSummary({ transcript }: Place): string | undefined {
  return textOf(lastLineWith(transcript, AFTER_SUMMARY).id);
}
