import * as z from 'zod/mini';

/** One thing that a panel can ask of the extension. Its input and its reply travel as JSON. */
export interface Request<Input = unknown, Reply = unknown> {
  input: z.ZodMiniType<Input>;
  /** Only carries the type. */
  reply?: Reply;
}

/** All that one panel can ask, by name. */
export type Protocol = Record<string, Request>;
export type InputOf<Asked extends Request> = z.output<Asked['input']>;
export type ReplyOf<Asked> = Asked extends Request<unknown, infer Reply> ? Reply : never;

/** Declares a request: `takes({ id: z.string() }).gives<Card>()`. */
export function takes<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
): { gives<Reply = void>(): Request<z.output<z.ZodMiniObject<Shape, z.core.$strict>>, Reply> } {
  return { gives: () => ({ input: z.strictObject(shape) }) };
}

/** What a panel was opened on. */
export interface Subject {
  /** The project's root. Without one, the window's first project. */
  root?: string;
  /** The memory to show or select. */
  id?: string;
}

export interface Progress {
  phase?: string;
  done: number;
  total: number;
}

export const FROM_PANEL = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready') }),
  z.object({ type: z.literal('title'), title: z.string() }),
  /** Without a value, it forgets the key. */
  z.object({ type: z.literal('keep'), key: z.string(), value: z.optional(z.unknown()) }),
  z.object({
    type: z.literal('request'),
    id: z.string(),
    root: z.optional(z.string()),
    name: z.string(),
    input: z.unknown(),
  }),
]);
export type FromPanel = z.output<typeof FROM_PANEL>;
export type RequestMessage = Extract<FromPanel, { type: 'request' }>;

export type Answer =
  | { type: 'reply'; id: string; value: unknown }
  | { type: 'failure'; id: string; message: string }
  | { type: 'progress'; id: string; progress: Progress };

export type ToPanel =
  | Answer
  /** The answer to `ready`. */
  | { type: 'start'; subject: Subject; kept: Record<string, unknown> }
  | { type: 'show'; subject: Subject }
  /** What was kept under these keys concerns a purged memory. */
  | { type: 'forget'; keys: string[] }
  /** Memory or the working tree may have changed. */
  | { type: 'changed' };
