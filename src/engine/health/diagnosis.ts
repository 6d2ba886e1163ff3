import type { ProgressListener } from './status';

export interface Diagnosis {
  check: string;
  status: 'ok' | 'repaired' | 'warning' | 'problem';
  /** What was found, and for a warning or a problem the next step. */
  message: string;
  /** A run with `repair` would try to mend it. */
  isRepairable?: boolean;
}

export interface DoctorInput {
  repair?: boolean;
  onProgress?: ProgressListener;
}

export type CheckResult = Omit<Diagnosis, 'check'>;
