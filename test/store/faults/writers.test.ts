import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { open, setUp } from '../../support/engine';
import { DIST, scratchFolder } from '../../support/scratch';

const STEPS = ['remember', 'backup', 'purge', 'snapshot'];

describe('writers that die or stall', () => {
  const script = join(scratchFolder(), 'writer.mjs');
  const running = new Set();

  before(() =>
    build({
      entryPoints: [fileURLToPath(new URL('writer.ts', import.meta.url))],
      outfile: script,
      ...{ bundle: true, minify: true, platform: 'node', format: 'esm', external: ['pg-native'] },
      banner: {
        js: "const require = (await import('node:module')).createRequire(import.meta.url), __dirname = '.', __filename = '.';",
      },
    }),
  );
  after(() => {
    for (const child of running) child.kill('SIGKILL');
  });

  let model;
  before(async () => {
    model = await setUp();
    ({ id: model.id } = await model.engine.remember({ text: 'Rated often' }));
    for (let rating = 0; rating < 200; rating++)
      await model.engine.feedback({ id: model.id, verdict: 'helpful' });
    await model.engine.close();
  });

  /** A store big enough for snapshots, and what its writers have acknowledged. */
  function newLane() {
    const [{ folder }, home] = [model, scratchFolder()];
    cpSync(model.home, home, { recursive: true });
    const journal = join(home, relative(model.home, model.journal));
    return { home, folder, journal, reopen: () => open({ home, folder }), saved: [model.id], purged: [] };
  }

  // Optimising the WebAssembly would cost more than a writer's whole life.
  function startWriter(lane) {
    const child = spawn(process.execPath, ['--liftoff-only', script, lane.home, lane.folder, DIST], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    running.add(child);
    const lines = createInterface({ input: child.stdout });
    lines.on('line', (line) => {
      const [what, subject] = line.split(' ');
      lane[what]?.push?.(subject);
    });
    const ended = once(child, 'close').finally(() => running.delete(child));
    const reaches = (step) =>
      Promise.race([
        new Promise((resolve) => lines.on('line', (line) => line.startsWith(step) && resolve())),
        ended.then(([code]) => assert.fail(`The writer ended by itself, with ${code}`)),
      ]);
    const kill = async () => {
      child.kill('SIGKILL');
      await ended;
    };
    return { child, reaches, kill };
  }

  async function assertWhole({ reopen, home, saved, purged }) {
    const engine = await reopen();
    await engine.remember({ text: 'The lock can still be had' });
    const present = new Set((await engine.list()).map(({ id }) => id));
    assert.deepEqual(
      saved.filter((id) => !present.has(id)),
      [],
    );
    assert.deepEqual((await engine.health()).problems, []);
    await engine.close();
    const files = readdirSync(home, { recursive: true })
      .map((path) => join(home, path))
      .filter((path) => statSync(path).isFile());
    const everything = Buffer.concat(files.map((path) => readFileSync(path)));
    assert.deepEqual(
      purged.filter((text) => everything.includes(text)),
      [],
    );
  }

  it('lose nothing acknowledged in 200 kills, during writes, backups, purges and snapshots', async () => {
    // A killed holder's lock takes seconds to go stale, so many stores take their turns side by side.
    const lanes = Array.from({ length: 25 }, newLane);
    await Promise.all(
      lanes.map(async (lane, number) => {
        for (let kill = 0; kill < 8; kill++) {
          const writer = startWriter(lane);
          await writer.reaches(STEPS[(number + kill) % STEPS.length]);
          await sleep(Math.random() * 12);
          await writer.kill();
        }
        await assertWhole(lane);
      }),
    );
    assert.ok(
      lanes.flatMap(({ saved }) => saved).length > 200 && lanes.flatMap(({ purged }) => purged).length > 40,
    );
  }).timeout(420_000);

  if (process.platform !== 'win32') {
    it('corrupt nothing when they wake up after their lock was taken over', async () => {
      const stall = async (step) => {
        const lane = newLane();
        const { child, reaches, kill } = startWriter(lane);
        do {
          child.kill('SIGCONT');
          await reaches(step);
          await sleep(Math.random() * 6);
          child.kill('SIGSTOP');
          await sleep(50);
        } while (!existsSync(`${lane.journal}.lock`));
        const other = await lane.reopen();
        lane.saved.push((await other.remember({ text: 'Saved past the sleeper' })).id);
        await other.close();
        child.kill('SIGCONT');
        await reaches('saved');
        await reaches('purged');
        await kill();
        await assertWhole(lane);
      };
      await Promise.all([...STEPS, 'purge', 'purge'].map(stall));
    }).timeout(240_000);
  }
});
