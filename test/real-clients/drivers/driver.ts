import type { Script } from '../support/model';
import type { Step } from '../support/wires';

export interface Machine {
  /** Holds the home and the project. */
  root: string;
  home: string;
  project: string;
  env: Record<string, string>;
  /** By paths relative to the project. */
  write(files: Record<string, string>): void;
}

/** How to run one real client, and what its model says to use a tool. Paths are absolute. */
export interface Driver {
  /** As `mooring connect` takes it. */
  name: string;
  /** The program and the arguments that every start needs. */
  program(modelUrl: string): string[];
  env(modelUrl: string): Record<string, string>;
  /** The arguments for one conversation without a terminal. `resume` goes on with the last one. */
  ask(prompt: string, resume: boolean): string[];
  /** Flags that approve the client's own tools for files and commands, and none of Mooring's. */
  allowWork: string[];
  /** What a person does once: signing in, and trusting the folder. */
  prepare?(stage: Machine): void;
  /** The trust step that the client demands after its settings have changed. */
  trust?(stage: Machine): Promise<void>;
  /** What comes before the name of each of Mooring's tools. */
  toolPrefix: string;
  /** Only for a client that calls Mooring's tools in an unusual way. */
  call?(tool: string, input: object): Step;
  read(file: string): Step;
  /** Replaces one whole line. */
  edit(file: string, before: string, after: string): Step;
  shell(command: string): Step;
  /** Starts a sub-agent with an empty context, which takes `step` and ends. */
  delegate(task: string, step: Step): Script;
  /** Tells the request for a summary, in a client that offers tools with it. */
  asksForSummary?: RegExp;
}
