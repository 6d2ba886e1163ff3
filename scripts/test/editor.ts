import { existsSync } from 'node:fs';
import { main } from '../commands.mjs';
import { conclude, runMochaWithEditor } from './mocha';

await main(async () => {
  const args = process.argv.slice(2);
  const namesTests = args.some((arg) => existsSync(arg) || arg.endsWith('.ts'));
  return conclude(await runMochaWithEditor(namesTests ? args : ['test/extension/vscode', ...args]));
});
