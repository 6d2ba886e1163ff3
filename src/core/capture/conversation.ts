/** One step of a conversation, in no client's format. What a tool returned is never one. */
export type Turn =
  | { type: 'said'; by: Speaker; text: string }
  | { type: 'called'; tool: string; input: unknown; editedFiles: string[] };

export type Speaker = 'user' | 'agent';
