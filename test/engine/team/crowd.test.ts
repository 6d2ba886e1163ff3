import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { DIST, scratchFolder } from '../../support/scratch';
import { newTeam, postgres } from './support';

const WRITER = fileURLToPath(new URL('writer.ts', import.meta.url));
const [MEMBERS, EACH] = [8, 500];

describe('a crowd on one team server', () => {
  const children = [];
  after(() => {
    for (const child of children) child.kill();
  });

  it('ends with the same 4,000 memories in eight homes, though the server crashes in between', async () => {
    const server = await postgres();
    const { name, rows } = await newTeam();
    const env = { ...process.env, MOORING_TEAM_URL: server.url };
    for (let who = 0; who < MEMBERS; who++) {
      const place = { home: scratchFolder(), folder: scratchFolder(), assetsDir: DIST };
      const task = JSON.stringify({ ...place, who, name, each: EACH, total: MEMBERS * EACH });
      children.push(fork(WRITER, [task], { env, execArgv: ['--import=tsx'] }));
    }
    const messages = (matches) =>
      children.map(
        (child) =>
          new Promise((resolve, reject) => {
            child.on('message', (message) => matches(message) && resolve(message));
            child.on('exit', (code) => reject(new Error(`A writer ended with ${code}`)));
          }),
      );
    const [joined, writing, waiting] = ['joined', 'writing', 'waiting'].map((stage) =>
      messages((message) => message === stage),
    );
    const reports = messages((message) => message.memories);
    const goOn = () => children.map((child) => child.send('go'));

    await Promise.all(joined);
    goOn();
    await Promise.any(writing);
    await server.stop();
    // Everyone reaches three fifths without the server, and writes the rest while it comes back.
    await Promise.all(waiting).then(goOn).finally(server.start);

    const results = await Promise.all(reports);
    const expected = results
      .flatMap(({ written }, who) => written.map((id, number) => `${id} Observation w${who}n${number}`))
      .sort();
    assert.equal(new Set(expected.map((line) => line.split(' ')[0])).size, 4_000);
    for (const { memories } of results) assert.deepEqual(memories, expected);
    assert.equal((await rows()).length, 4_000);
  }).timeout(300_000);
});
