// Makes the project and the MOORING_HOME that .vscode/launch.json debugs on. They are kept from run to run.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { main, ROOT } from '../commands.mjs';
import { createSample } from './sample-project';

const FOLDER = join(ROOT, '.cache/debug');
const COMPLETE = join(FOLDER, 'complete');

await main(async () => {
  if (existsSync(COMPLETE)) return 0;
  console.log('Making a sample project in .cache/debug…');
  rmSync(FOLDER, { recursive: true, force: true });
  await createSample(FOLDER);
  writeFileSync(COMPLETE, '');
  return 0;
});
