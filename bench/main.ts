import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { runCaptureBenchmark } from './capture/run';
import { runChangesBenchmark } from './changes/run';
import { runCorrectionsBenchmark } from './corrections/run';
import { runDriftBenchmark } from './drift/run';
import { runEditorBenchmark } from './editor/run';
import { runFaultsBenchmark } from './faults/run';
import { runHooksBenchmark } from './hooks/run';
import { runImportBenchmark } from './import/run';
import { runNotesBenchmark } from './notes/run';
import { runPairsBenchmark } from './pairs/run';
import { runParsersBenchmark } from './parsers/run';
import { runRecallBenchmark } from './recall/run';
import { runSecretsBenchmark } from './secrets/run';
import { runSpeedBenchmark } from './speed/run';
import { runLintBenchmark } from './stale-lines/lint';
import { runStaleLinesBenchmark } from './stale-lines/run';
import { runTeamBenchmark } from './team/run';
import { runUpkeepBenchmark } from './upkeep/run';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string' },
    faults: { type: 'string', default: '10000' },
    notes: { type: 'string' },
    repos: { type: 'string' },
    sizes: { type: 'string', default: '1000,10000,100000' },
  },
});
const [dataFolder] = positionals;

const BENCHMARKS: Record<string, () => Promise<void>> = {
  notes: () => runNotesBenchmark(values.notes),
  recall: async () => {
    if (dataFolder) await runRecallBenchmark(dataFolder);
    else
      console.log(
        'Not run: it needs the public data. Use "npm run bench -- FOLDER" (see docs/benchmarks.md).',
      );
  },
  'stale-lines': async () => {
    if (dataFolder && values.repos) await runStaleLinesBenchmark(dataFolder, values.repos);
    else
      console.log('Not run: it needs the data and the clones. Use "npm run bench -- FOLDER --repos CLONES".');
  },
  lint: async () => {
    if (values.repos) runLintBenchmark(values.repos);
    else console.log('Not run: it needs clones. Use "npm run bench -- --repos CLONES".');
  },
  speed: () => runSpeedBenchmark(values.sizes.split(',').map(Number)),
  drift: runDriftBenchmark,
  changes: () => runChangesBenchmark(values.repos),
  editor: runEditorBenchmark,
  upkeep: runUpkeepBenchmark,
  pairs: runPairsBenchmark,
  corrections: runCorrectionsBenchmark,
  import: runImportBenchmark,
  hooks: runHooksBenchmark,
  team: runTeamBenchmark,
  faults: () => runFaultsBenchmark(Number(values.faults)),
  capture: runCaptureBenchmark,
  secrets: () => runSecretsBenchmark(values.repos),
  parsers: () => runParsersBenchmark(),
};

const names = values.only?.split(',') ?? Object.keys(BENCHMARKS);
console.log(`Node ${process.version}, ${cpus().length} cores (${cpus()[0]?.model})`);
for (const name of names) {
  const benchmark = BENCHMARKS[name];
  if (!benchmark)
    throw new Error(`There is no benchmark "${name}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
  console.log(`\n## ${name}\n`);
  await benchmark();
}
