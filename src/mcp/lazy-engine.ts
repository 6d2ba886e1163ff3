import type { Actor } from '../core/memory/memory';
import type { Engine, Session } from '../engine/engine';
import { scheduleDailyUpkeep } from './daily-upkeep';

/** Opens the engine at the first call, so that a server starts at once and reports a failure as a tool error. */
export class LazyEngine {
  private opening: Promise<Engine> | undefined;
  private closing = new AbortController();
  private readonly calls = new Set<Promise<unknown>>();

  constructor(
    private readonly open: () => Promise<Engine>,
    private readonly options: { upkeep: boolean; onUse?(actor: Actor): void },
  ) {}

  use<Result>(actor: Actor, work: (session: Session) => Promise<Result>): Promise<Result> {
    const call = this.current().then((engine) => {
      this.options.onUse?.(actor);
      return work(engine.as(actor));
    });
    this.calls.add(call);
    return call.finally(() => this.calls.delete(call));
  }

  /** Lets the calls under way finish first. */
  async close(): Promise<void> {
    this.closing.abort();
    await Promise.allSettled(this.calls);
    await (await this.opening)?.close();
  }

  /** Follows the checkout when it goes to another store. */
  private async current(): Promise<Engine> {
    this.opening ??= this.start();
    const { opening } = this;
    const engine = await opening;
    if (!engine.hasMoved()) return engine;
    if (this.opening === opening) {
      this.closing.abort();
      this.closing = new AbortController();
      this.opening = this.start();
      await engine.close();
    }
    return this.opening ?? engine;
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
