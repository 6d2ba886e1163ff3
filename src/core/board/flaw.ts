import type { LeakedFile } from './visibility';

/** What a rule of the audit finds. */
export interface Flaw {
  ids: string[];
  message: string;
  remedy: string;
  /** Of a finding about files: all of them, and the message without the few that it names. */
  files?: LeakedFile[];
  summary?: string;
}
