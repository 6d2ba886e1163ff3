import type { Actor } from '../core/memory/memory';
import type { Engine, Session } from '../engine/engine';
import { scheduleDailyUpkeep } from './daily-upkeep';

/** Opens the engine at the first call, so that a server starts at once and reports a failure as a tool error. */
export class LazyEngine {
  private opening: Promise<Engine> | undefined;
  private readonly closing = new AbortController();
  private readonly calls = new Set<Promise<unknown>>();

  constructor(
    private readonly open: () => Promise<Engine>,
    private readonly options: { upkeep: boolean },
  ) {}

  use<Result>(actor: Actor, work: (session: Session) => Promise<Result>): Promise<Result> {
    this.opening ??= this.start();
    const call = this.opening.then((engine) => work(engine.as(actor)));
    this.calls.add(call);
    return call.finally(() => this.calls.delete(call));
  }

  /** Lets the calls under way finish first. */
  async close(): Promise<void> {
    this.closing.abort();
    await Promise.allSettled(this.calls);
    await (await this.opening)?.close();
  }

  private start(): Promise<Engine> {
    const opening = this.open();
    opening.then(
      (engine) => this.options.upkeep && scheduleDailyUpkeep(engine, this.closing.signal),
      () => {
        // The cause may be mended by the next call.
        this.opening = undefined;
      },
    );
    return opening;
  }
}
