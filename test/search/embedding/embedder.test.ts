import assert from 'node:assert/strict';
import { ChildProcess, execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { mock } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { CHUNK_LENGTH, chunksOf } from '../../../src/search/embedding/chunks';
import { Embedder } from '../../../src/search/embedding/embedder';
import { bestCosine, DIMENSIONS } from '../../../src/search/embedding/model';
import { DIST, scratchFolder, writeFiles } from '../../support/scratch';
import { embedder } from '../support';

async function until(condition) {
  while (!condition()) await sleep(10);
}

describe('Embedder', () => {
  it('gives a unit vector for any text', async () => {
    for (const text of ['A sentence.', '', '\u0000\ud800', '语'.repeat(CHUNK_LENGTH)]) {
      const vector = await embedder.embedText(text);
      assert.equal(vector.length, DIMENSIONS);
      assert.ok(Math.abs(bestCosine(vector, vector) - 1) < 1e-5);
    }
  });

  it('cuts long text so that every short passage is whole in some chunk', () => {
    const passages = Array.from(
      { length: 2000 },
      (_, n) => `Passage ${n} says something of its very own here.`,
    );
    const chunks = chunksOf(passages.join('\n'));
    assert.ok(passages.every((passage) => chunks.some((chunk) => chunk.includes(passage))));
    for (const chunk of [...chunks, ...chunksOf('x'.repeat(5000))])
      assert.ok(chunk.length < CHUNK_LENGTH * 1.1);
  });

  it('lets a question overtake the backlog', async () => {
    const order = [];
    const backlog = ['one', 'two', 'three'].map((text) =>
      embedder.embedText(text).then(() => order.push(text)),
    );
    await Promise.all([...backlog, embedder.embedQuestion('why').then(() => order.push('why'))]);
    assert.ok(order.indexOf('why') <= 1, order.join());
  });

  it('unloads when idle, loads again, and stays closed', async () => {
    const model = new Embedder(DIST, { idleMs: 20 });
    const first = model.embedQuestion('first');
    assert.equal(model.state, 'loading');
    await first;
    await until(() => model.state === 'idle' || model.state === 'failed');
    assert.equal(model.failure, undefined);
    assert.deepEqual(await model.embedQuestion('again'), await embedder.embedQuestion('again'));
    const unfinished = assert.rejects(model.embedQuestion('too late'), /shut down/);
    model.close();
    await unfinished;
    await assert.rejects(model.embedQuestion('closed'), /shut down/);
  });

  it('reports a damaged model, and tries again later', async () => {
    const assets = scratchFolder({ 'package.json': '{"type":"module"}' });
    cpSync(DIST, assets, { recursive: true, filter: (path) => !/grammars$|\.onnx$/.test(path) });
    writeFiles(assets, { 'model/model_quantized.onnx': 'not a model' });
    const model = new Embedder(assets, { retryMs: 50 });
    await assert.rejects(model.embedQuestion('why'), /The embedding model failed: .+ Reinstall/s);
    assert.equal(model.state, 'failed');
    cpSync(join(DIST, 'model'), join(assets, 'model'), { recursive: true });
    await until(() => model.state === 'idle');
    assert.equal((await model.embedQuestion('why')).length, DIMENSIONS);
    model.close();
  });

  it('reports that its process was ended from outside, and starts another', async () => {
    const model = new Embedder(DIST, { retryMs: 1 });
    await model.embedQuestion('why');
    const unfinished = model.embedText('A long text. '.repeat(500));
    model.child.kill('SIGKILL');
    await assert.rejects(unfinished, /The embedding model failed/);
    await until(() => model.state === 'idle');
    assert.equal((await model.embedQuestion('why')).length, DIMENSIONS);
    model.close();
  });

  it('stays loaded when told to wait for longer than a timer can', async () => {
    const model = new Embedder(DIST, { idleMs: Number.POSITIVE_INFINITY });
    await model.embedQuestion('why');
    await sleep(20);
    assert.equal(model.state, 'ready');
    model.close();
  });

  it('reports a process that cannot start, and sends no signal in its name', async () => {
    const { execPath } = process;
    const kill = mock.method(ChildProcess.prototype, 'kill', () => true);
    process.execPath = join(scratchFolder(), 'gone');
    try {
      const closed = new Embedder(DIST);
      const unfinished = assert.rejects(closed.embedQuestion('why'), /shut down/);
      closed.close();
      await unfinished;
      await assert.rejects(new Embedder(DIST).embedQuestion('why'), /The embedding model failed: .*ENOENT/);
      assert.equal(kill.mock.callCount(), 0);
    } finally {
      process.execPath = execPath;
      kill.mock.restore();
    }
  });

  it('works inside another worker, prints nothing, and lets the process end unclosed', () => {
    const script = join(scratchFolder(), 'nested.cjs');
    const contents = `
      import { isMainThread, Worker } from 'node:worker_threads';
      import { Embedder } from '../../../src/search/embedding/embedder';
      if (isMainThread) new Worker(__filename);
      else new Embedder(${JSON.stringify(DIST)}).embedQuestion('why').then(({ length }) => console.log(length));`;
    const resolveDir = fileURLToPath(new URL('.', import.meta.url));
    buildSync({ stdin: { contents, resolveDir }, bundle: true, platform: 'node', outfile: script });
    assert.equal(execFileSync(process.execPath, [script], { encoding: 'utf8', timeout: 50_000 }), '384\n');
  });
});
