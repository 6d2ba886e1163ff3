import { runMochaWithEditor } from '../../scripts/test/mocha';

/** The editor is driven by the tests' harness, which mocha has to start. */
export async function runEditorBenchmark(): Promise<void> {
  const { failed } = await runMochaWithEditor(['bench/editor/measure.ts', '--timeout', '1800000']);
  if (failed > 0) throw new Error('The editor benchmark failed: see above.');
}
