// Writes until it is killed. It says when each step begins, and what was acknowledged.
import { writeSync } from 'node:fs';
import { openEngine } from '../../../src/engine/engine';

const [home, folder, assetsDir] = process.argv.slice(2);
const say = (line) => writeSync(1, `${line}\n`);

for (let round = 0; ; round++) {
  const engine = await openEngine({ home, folder, assetsDir });
  const remember = async (text) => {
    say('remember');
    return (await engine.remember({ text })).id;
  };
  const doomed = await remember(`doomed-${process.pid}-${round}.`);
  say(`saved ${await remember(`Kept ${process.pid} ${round} first`)}`);
  say('backup');
  await engine.backUp();
  say(`saved ${await remember(`Kept ${process.pid} ${round} second`)}`);
  say('purge');
  await engine.purge({ ids: [doomed] });
  say(`purged doomed-${process.pid}-${round}.`);
  // A purge drops the snapshot, so closing saves a new one.
  say('snapshot');
  await engine.close();
}
