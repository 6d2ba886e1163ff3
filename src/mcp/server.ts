import {
  CLIENT_INFO_META_KEY,
  type Implementation,
  Server,
  type ServerContext,
} from '@modelcontextprotocol/server';
import { MooringError, messageOf } from '../core/errors';
import { agentNamed } from '../core/memory/actors';
import { harmless } from '../core/replies/harmless';
import { oneLine } from '../core/text';
import { VERSION } from '../core/version';
import { INSTRUCTIONS, READING_INSTRUCTIONS } from '../tools/instructions';
import { TOOLS } from '../tools/table';
import { inputSchemaOf, type ToolReply } from '../tools/tool';
import { addGuidance, type UseEngine, unknown } from './guidance';
import type { LazyEngine } from './lazy-engine';

export interface ServerOptions {
  engine: LazyEngine;
  /** Names the conversation in the history. */
  session: string;
  readOnly: boolean;
}

export function createServer({ engine, session, readOnly }: ServerOptions): Server {
  const server = new Server(
    { name: 'mooring', title: 'Mooring', version: VERSION },
    {
      capabilities: { tools: {}, resources: {}, prompts: {} },
      instructions: readOnly ? READING_INSTRUCTIONS : INSTRUCTIONS,
    },
  );
  const tools = TOOLS.filter((tool) => tool.readOnly || !readOnly);

  const useEngine: UseEngine = ({ mcpReq }, work) => {
    const envelope = mcpReq.envelope as Record<string, Implementation | undefined> | undefined;
    const client = envelope?.[CLIENT_INFO_META_KEY] ?? server.getClientVersion();
    return engine.use(agentNamed(client?.name, session), work);
  };

  const call = async (name: string, input: unknown, request: ServerContext): Promise<ToolReply> => {
    const names = tools.map((known) => known.name);
    const tool = TOOLS.find((candidate) => candidate.name === name);
    if (!tool) throw unknown('tool', name, names);
    if (!tools.includes(tool)) {
      return { text: `This server is read-only, so ${name} is off. Use ${names.join(', ')}.`, isError: true };
    }
    try {
      return await useEngine(request, (acting) => tool.call(acting, input));
    } catch (error) {
      if (!(error instanceof MooringError)) console.error(error);
      return { text: oneLine(messageOf(error)), isError: true };
    }
  };

  server.setRequestHandler('tools/list', () => ({
    tools: tools.map((tool) => ({
      name: tool.name,
      description: tool.description,
      inputSchema: { ...inputSchemaOf(tool), type: 'object' as const },
      annotations: {
        readOnlyHint: tool.readOnly,
        destructiveHint: false,
        idempotentHint: true,
        openWorldHint: false,
      },
    })),
  }));
  server.setRequestHandler('tools/call', async ({ params }, request) => {
    const { text, isError } = await call(params.name, params.arguments, request);
    return { content: [{ type: 'text', text: harmless(text) }], isError };
  });
  addGuidance(server, useEngine, readOnly);
  return server;
}
