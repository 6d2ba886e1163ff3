import type { Command } from 'commander';
import { printableLines } from '../core/text';
import type { Engine, EngineOptions } from '../engine/engine';
import { optimiseOnlyHotLoops } from '../platform/webassembly';
import { style } from './style';

export const EXIT = { success: 0, failure: 1, usage: 2 } as const;

/** What a command has to say, for scripts and for people. */
export interface Output {
  json: object;
  text: string;
  /** For people they go to stderr, so that a pipe gets results alone. */
  notices?: readonly string[];
  failed?: boolean;
}

/** Gives commands an engine, and prints what they return. */
export class Runner {
  exitCode: number = EXIT.success;

  constructor(
    private readonly program: Command,
    readonly assetsDir: string,
  ) {}

  private get options(): { project?: string; json?: boolean } {
    return this.program.opts();
  }

  get folder(): string {
    return this.options.project ?? process.cwd();
  }

  async openEngine(options: Partial<EngineOptions> = {}): Promise<Engine> {
    // Loaded late, which keeps --help and the start of the MCP server quick.
    const { openEngine } = await import('../engine/engine');
    optimiseOnlyHotLoops();
    return openEngine({
      folder: this.folder,
      assetsDir: this.assetsDir,
      ...options,
    });
  }

  async run(command: (engine: Engine) => Promise<Output>): Promise<void> {
    const engine = await this.openEngine();
    try {
      const output = await command(engine);
      const refusal = await engine.takeRefusal();
      this.print(refusal ? { ...output, notices: [...(output.notices ?? []), refusal] } : output);
    } finally {
      await engine.close();
    }
  }

  print({ json, text, notices = [], failed }: Output): void {
    if (failed) this.exitCode = EXIT.failure;
    if (this.options.json) {
      console.log(JSON.stringify(notices.length > 0 ? { ...json, notices } : json));
      return;
    }
    if (text) console.log(text);
    for (const notice of notices) console.error(style.warning(printableLines(notice).join('\n')));
  }
}
