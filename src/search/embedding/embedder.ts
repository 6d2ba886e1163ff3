import { type ChildProcess, spawn } from 'node:child_process';
import { join, resolve } from 'node:path';
import { MooringError, messageOf } from '../../core/errors';
import { Dictionary } from '../text/dictionary';
import { CHUNK_LENGTH, chunksOf } from './chunks';
import { DIMENSIONS, type ModelMessage, type Vectors } from './model';
import { Vocabulary } from './vocabulary';

export type EmbedderState = 'idle' | 'loading' | 'ready' | 'failed';

export interface EmbedderOptions {
  /** How long the model stays loaded without work. */
  idleMs?: number;
  /** How long a failure stands before the model is tried again. */
  retryMs?: number;
}

const IDLE_MS = 300_000;
/** A timer that is set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

interface Job {
  text: string;
  resolve(vector: Float32Array): void;
  reject(error: MooringError): void;
}

/**
 * Runs the embedding model one chunk at a time, so that a question waits for one chunk at most. It has a process
 * of its own, since a thread would not give its memory back. Only unfinished work keeps the host alive.
 */
export class Embedder {
  readonly vocabulary: Vocabulary;
  readonly dictionary: Dictionary;
  private readonly assetsDir: string;
  private readonly idleMs: number;
  private readonly retryMs: number;
  private readonly questions: Job[] = [];
  private readonly backlog: Job[] = [];
  private running: Job | undefined;
  private child: ChildProcess | undefined;
  private loaded = false;
  private closed = false;
  private failed: string | undefined;
  /** Unloads an idle model, or forgets a failure. */
  private timer: NodeJS.Timeout | undefined;

  constructor(
    assetsDir: string,
    { idleMs = Number(process.env.MOORING_MODEL_IDLE_MS) || IDLE_MS, retryMs = 60_000 }: EmbedderOptions = {},
  ) {
    this.assetsDir = resolve(assetsDir);
    this.vocabulary = new Vocabulary(join(this.assetsDir, 'model'));
    this.dictionary = new Dictionary(this.assetsDir);
    this.idleMs = Math.min(idleMs, LONGEST_TIMER_MS);
    this.retryMs = retryMs;
  }

  get state(): EmbedderState {
    if (this.failed !== undefined) return 'failed';
    if (!this.child) return 'idle';
    return this.loaded ? 'ready' : 'loading';
  }

  get failure(): string | undefined {
    return this.failed;
  }

  /** Embeds the start of a question, ahead of all other work. */
  embedQuestion(question: string): Promise<Float32Array> {
    return this.enqueue(this.questions, question.slice(0, CHUNK_LENGTH));
  }

  /** Embeds every chunk of a text. Gives nothing if `signal` aborts first. */
  async embedText(text: string, signal?: AbortSignal): Promise<Vectors | undefined> {
    const chunks = chunksOf(text);
    const vectors = new Float32Array(chunks.length * DIMENSIONS);
    for (const [index, chunk] of chunks.entries()) {
      if (signal?.aborted) return undefined;
      vectors.set(await this.enqueue(this.backlog, chunk), index * DIMENSIONS);
    }
    return vectors;
  }

  /** Stops for good. Unfinished work is rejected. */
  close(): void {
    this.closed = true;
    this.unload();
  }

  private start(): ChildProcess {
    const child = spawn(
      process.execPath,
      [join(this.assetsDir, 'model-process.mjs'), join(this.assetsDir, 'model')],
      {
        // The host's options (loaders, a debugger's port) are not meant for it. In VS Code, the program is Electron.
        env: { ...process.env, NODE_OPTIONS: '', ELECTRON_RUN_AS_NODE: '1' },
        // Kept from the real stdout, which may carry a protocol.
        stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
        serialization: 'advanced',
        windowsHide: true,
      },
    );
    child.on('message', (message: ModelMessage) => this.child === child && this.receive(message));
    child.on('error', (error) => this.child === child && this.fail(error));
    child.on(
      'exit',
      (code, signal) =>
        this.child === child && this.fail(`its process ended with ${signal ?? `code ${code}`}`),
    );
    keepsHostAlive(child, false);
    return child;
  }

  private enqueue(queue: Job[], text: string): Promise<Float32Array> {
    try {
      if (this.state === 'idle' && !this.closed) this.child = this.start();
    } catch (error) {
      this.fail(error);
    }
    if (!this.child) return Promise.reject(this.unavailable());
    return new Promise((resolve, reject) => {
      queue.push({ text, resolve, reject });
      clearTimeout(this.timer);
      keepsHostAlive(this.child, true);
      if (this.loaded && !this.running) this.runNext();
    });
  }

  private receive(message: ModelMessage): void {
    if (message.type === 'failed') {
      this.fail(message.cause);
      return;
    }
    if (message.type === 'ready') this.loaded = true;
    // A copy, since the message shares its memory with others.
    else this.running?.resolve(message.vector.slice());
    this.runNext();
  }

  private runNext(): void {
    this.running = this.questions.shift() ?? this.backlog.shift();
    if (this.running) {
      this.child?.send(this.running.text);
    } else {
      keepsHostAlive(this.child, false);
      this.timer = setTimeout(() => this.unload(), this.idleMs).unref();
    }
  }

  private fail(cause: unknown): void {
    this.failed = `The embedding model failed: ${messageOf(cause)}. Reinstall Mooring if this persists.`;
    this.unload();
    this.timer = setTimeout(() => {
      this.failed = undefined;
    }, this.retryMs).unref();
  }

  private unload(): void {
    const { child, running } = this;
    clearTimeout(this.timer);
    this.child = undefined;
    this.running = undefined;
    this.loaded = false;
    for (const job of [running, ...this.questions.splice(0), ...this.backlog.splice(0)]) {
      job?.reject(this.unavailable());
    }
    // After a failed spawn, Node would signal process 0, which is the host's whole group.
    if (child?.pid) child.kill();
  }

  private unavailable(): MooringError {
    return new MooringError(
      'storage',
      this.failed ?? 'The embedding model was shut down. Start Mooring again.',
    );
  }
}

function keepsHostAlive(child: ChildProcess | undefined, isKept: boolean): void {
  for (const handle of [child, child?.channel]) handle?.[isKept ? 'ref' : 'unref']();
}
