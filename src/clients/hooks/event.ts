/** A moment in an agent's conversation, in no client's format. */
export type Moment =
  | { type: 'start' /** The earlier context was compacted or cleared. */; emptied: boolean }
  | { type: 'prompt'; prompt: string }
  | { type: 'edit' /** About to be changed. */; files: string[] }
  | ToolResult
  | { type: 'compact' /** The client will report a start afterwards. */; startFollows: boolean }
  | { type: 'stop' /** The transcript may not have it yet. */; lastMessage?: string };

/** A tool call has ended. One shell command can read, change and fail. Paths are absolute, and need not exist. */
export interface ToolResult {
  type: 'tool';
  read: string[];
  /** The files that the call is known to have changed, created or deleted. */
  edited: string[];
  /** A shell command, which may have changed any file. */
  command?: string;
  /** The output of a command that failed. */
  failure?: string;
}

export interface HookEvent {
  moment: Moment;
  client: string;
  folder: string;
  session?: string;
  /** A sub-agent has a context of its own. */
  subagent?: string;
  transcript?: string;
  /** What the client calls the event. Its answer may have to repeat that. */
  name?: string;
  /** Tells one compaction from the next, for a client that does not report them. */
  summary?: string;
  /** The arguments of the call that starts a sub-agent, where they are the only place for its brief. */
  task?: Payload;
}

/** What a client sends to a hook. */
export type Payload = Record<string, unknown>;

export interface HookFlags {
  client?: string;
  event?: string;
  project?: string;
}
