import { z } from 'zod';
import { MooringError } from '../core/errors';
import { harmless } from '../core/replies/harmless';
import { plainLine } from '../core/replies/layout';
import type { Session } from '../engine/engine';
import { schemaProblems, textProblems } from './refusals';
import { type InputSchema, understand } from './understanding';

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
  /** Reads and validates `input`, and turns an expected failure into a reply that tells the model its next step. */
  call(session: Session, input: unknown): Promise<ToolReply>;
}

export function defineTool<Input extends z.ZodObject>({ run, ...tool }: ToolDefinition<Input>): Tool {
  let schema: InputSchema | undefined;
  return {
    ...tool,
    async call(session, sent) {
      schema ??= inputSchemaOf(tool);
      const input = understand(schema, sent, { filter: tool.readOnly });
      const parsed = tool.input.safeParse(input);
      const problems = [
        ...(tool.readOnly ? [] : textProblems(schema, input)),
        ...(parsed.success ? [] : schemaProblems(schema, input, parsed.error)),
      ];
      if (!parsed.success || problems.length > 0) {
        const text = `${problems.join('; ')}. Correct that and call ${tool.name} again.`;
        return { text: plainLine(text), isError: true };
      }
      try {
        const reply = await run(session, parsed.data);
        const refusal = await session.takeRefusal();
        const note = refusal
          ? `\n${plainLine(`Tell the user that the team did not get this. ${refusal}`)}`
          : '';
        return { text: harmless(`${reply}${note}`), isError: false };
      } catch (error) {
        if (error instanceof MooringError) return { text: plainLine(error.message), isError: true };
        throw error;
      }
    },
  };
}

/** Plain JSON Schema, without the keywords that some clients reject or that only cost tokens. */
export function inputSchemaOf(tool: Pick<Tool, 'input'>): InputSchema {
  const { $schema: _dialect, ...schema } = z.toJSONSchema(tool.input, {
    io: 'input',
    override: ({ jsonSchema }) => {
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  return schema as InputSchema;
}
