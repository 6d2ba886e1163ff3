/** One step of a conversation, in no client's format. What a tool returned is never one. */
export type Turn =
  | { type: 'said'; by: Speaker; text: string }
  | { type: 'called'; tool: string; editedFiles: string[] }
  | { type: 'planned'; tasks: Task[] /** Otherwise it changes only these. */; isWholeList: boolean }
  /** Only from a client that sends no event when it compacts. */
  | { type: 'compacted' };

export type Speaker = 'user' | 'agent';

/** An entry of the agent's own task list. A change to one may leave out what stays. */
export interface Task {
  id: string;
  text?: string;
  state?: 'open' | 'done' | 'dropped';
}
