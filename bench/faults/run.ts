import { groupBy } from '../../src/core/collections';
import { messageOf } from '../../src/core/errors';
import { runSequence } from '../../test/store/sequences/run';

const STEPS = 60;
const FAULTS_IN_TEN = 5;

/** Runs the model-based test on one seed after another, until it has injected this many faults. */
export async function runFaultsBenchmark(wanted: number): Promise<void> {
  const faults: string[] = [];
  const start = performance.now();
  let [sequences, failures] = [0, 0];
  while (faults.length < wanted && failures < 20) {
    try {
      faults.push(...(await runSequence(++sequences, STEPS, FAULTS_IN_TEN)));
    } catch (error) {
      failures++;
      console.log(messageOf(error));
    }
    if (sequences % 20 === 0) console.error(`${faults.length} faults in ${sequences} sequences`);
  }
  console.log('| Fault | Injected |\n| --- | --- |');
  for (const [name, each] of groupBy(faults, (fault) => fault)) console.log(`| ${name} | ${each.length} |`);
  const seconds = Math.round((performance.now() - start) / 1000);
  console.log(
    `\n${faults.length} faults in ${sequences} sequences of ${STEPS} steps, ${seconds} s. Failed: ${failures}.`,
  );
  if (failures > 0) process.exitCode = 1;
}
