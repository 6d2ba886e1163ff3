import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { openEngine } from '../../../src/engine/engine';

// One member of the crowd. It never asks for a sync: all that happens by itself.
const { who, name, each, total, ...options } = JSON.parse(process.argv[2]);
process.on('disconnect', () => process.exit(1));
const engine = await openEngine(options);
engine.watch(() => undefined);
await engine.joinTeam({ name });

async function reach(stage) {
  process.send(stage);
  await once(process, 'message');
}

const written = [];
await reach('joined');
for (let number = 0; number < each; number++) {
  if (number === each * 0.4) process.send('writing');
  if (number === each * 0.6) await reach('waiting');
  written.push((await engine.remember({ text: `Observation w${who}n${number}` })).id);
}
while ((await engine.health()).counts.project < total) await sleep(200);
const memories = (await engine.list()).map(({ id, text }) => `${id} ${text}`).sort();
await engine.close();
process.send({ written, memories });
