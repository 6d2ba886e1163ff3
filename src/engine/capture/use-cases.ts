import type { Context } from '../context';
import type { CaptureInput, SourcesInput } from './past';
import type { CaptureReport, CaptureSource } from './report';

// Loaded late, so that no other command waits for the readers.

export async function captureSources(context: Context, input: SourcesInput = {}): Promise<CaptureSource[]> {
  return (await import('./past')).captureSources(context, input);
}

export async function capturePast(context: Context, input: CaptureInput = {}): Promise<CaptureReport> {
  return (await import('./past')).capturePast(context, input);
}
