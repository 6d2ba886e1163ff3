import { redactSecrets } from '../secrets/redact';
import { alarmingLines, asShown } from './alarms';

/** The lines of raw terminal output that say what went wrong, the plainest first and without secrets. */
export function tellingLines(output: string): string[] {
  return alarmingLines(redactSecrets(asShown(output)).text);
}
