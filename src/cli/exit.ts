const GRACE_MS = 500;

/** A reader such as `head` may leave before the output ends. */
export function ignoreLostReader(): void {
  process.stdout.on('error', () => undefined);
}

/**
 * Lets the process end by itself once its output is written, and forces it only if something stays open.
 * On Windows, Node 23 and later can crash in `process.exit` while WebAssembly is still being compiled.
 */
export function endProcess(exitCode: number): void {
  process.exitCode = exitCode;
  ignoreLostReader();
  process.stdout.write('', () => setTimeout(() => process.exit(), GRACE_MS).unref());
}
