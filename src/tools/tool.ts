import { z } from 'zod';
import { MooringError } from '../core/errors';
import { harmless } from '../core/replies/harmless';
import { plainLine } from '../core/replies/layout';
import type { Session } from '../engine/engine';

export interface ToolDefinition<Input extends z.ZodObject> {
  name: string;
  title: string;
  /** For the model: what it does, when to use it and what comes back. */
  description: string;
  /** For people, in the present tense, shown while it runs. */
  progress: string;
  readOnly: boolean;
  input: Input;
  run(session: Session, input: z.infer<Input>): Promise<string>;
}

export interface ToolReply {
  text: string;
  isError: boolean;
}

export interface Tool extends Omit<ToolDefinition<z.ZodObject>, 'run'> {
  /** Validates `input`, and turns an expected failure into a reply that tells the model its next step. */
  call(session: Session, input: unknown): Promise<ToolReply>;
}

export function defineTool<Input extends z.ZodObject>({ run, ...tool }: ToolDefinition<Input>): Tool {
  return {
    ...tool,
    async call(session, input) {
      const parsed = tool.input.safeParse(withoutNulls(input));
      if (!parsed.success) return { text: describeIssues(tool.name, parsed.error), isError: true };
      try {
        return { text: harmless(await run(session, parsed.data)), isError: false };
      } catch (error) {
        if (error instanceof MooringError) return { text: plainLine(error.message), isError: true };
        throw error;
      }
    },
  };
}

/** Plain JSON Schema, without the keywords that some clients reject or that only cost tokens. */
export function inputSchemaOf(tool: Tool): Record<string, unknown> {
  const { $schema: _dialect, ...schema } = z.toJSONSchema(tool.input, {
    io: 'input',
    override: ({ jsonSchema }) => {
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  return schema;
}

/** Some models send null for every argument that they do not use. */
function withoutNulls(input: unknown): unknown {
  return Object.fromEntries(Object.entries(input ?? {}).filter(([, value]) => value !== null));
}

function describeIssues(tool: string, error: z.ZodError): string {
  const issues = error.issues
    .slice(0, 5)
    .map(({ path, message }) => `${path.join('.') || 'arguments'}: ${message}`);
  return plainLine(`${issues.join('; ')}. Correct that and call ${tool} again.`);
}
