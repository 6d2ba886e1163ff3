export type ErrorCode =
  /** The caller's input is wrong. */
  | 'invalid'
  | 'not-found'
  /** The input is well formed, but a rule forbids the action. */
  | 'refused'
  | 'storage'
  | 'newer-format';

/** An expected failure. Its message names the cause and the next step, and hosts show it as it is. */
export class MooringError extends Error {
  override readonly name = 'MooringError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** For a `catch`: gives undefined for something that does not exist, and passes any other failure on. */
export function unlessNotFound(error: unknown): undefined {
  if (!(error instanceof MooringError && error.code === 'not-found')) throw error;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The `ENOENT`-style code of an operating system error. */
export function systemCodeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null)?.code;
  return typeof code === 'string' && /^E[A-Z]+$/.test(code) ? code : undefined;
}

/** Whether the disk or another program is to blame, and not Mooring or its caller. */
export function isStorageFailure(error: unknown): boolean {
  return systemCodeOf(error) !== undefined || (error instanceof MooringError && error.code === 'storage');
}
