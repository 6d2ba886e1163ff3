import type { Turn } from '../../core/capture/conversation';
import { claudeCodeFormat } from '../claude-code/transcript';
import { codexFormat } from '../codex/transcript';
import { copilotFormat } from '../copilot/transcript';
import { geminiFormat } from '../gemini/transcript';
import type { Line, TranscriptFormat } from './format';

/** Apart from the list of clients, so that only capture loads them. OpenCode has a database instead. */
export const FORMATS: TranscriptFormat[] = [claudeCodeFormat, codexFormat, geminiFormat, copilotFormat];

/** Goes by the line's shape, since one client may run the hooks that were set up for another. */
export function turnsIn(line: Line): Turn[] {
  for (const format of FORMATS) {
    const turns = format.turnsIn(line);
    if (turns) return turns;
  }
  return [];
}
