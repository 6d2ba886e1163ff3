import * as vscode from 'vscode';
import { messageOf } from '../../core/errors';
import { oneNameOf } from '../../core/memory/agent-names';
import { newSessionId } from '../../core/memory/ids';
import type { Actor } from '../../core/memory/memory';
import { harmless } from '../../core/replies/harmless';
import { type InputSchema, type ToolInput, understand } from '../../tools/understanding';
import type { Projects } from '../projects';
import { routeToolCall } from './routing';
import { TOOL_PREFIX } from './tool-names';

/** VS Code does not tell a tool which conversation calls it, so a window counts as one. */
const AGENT: Actor = { type: 'agent', name: oneNameOf('vscode-chat'), session: newSessionId() };

/** Takes the names from the manifest: the table of tools itself is loaded only in the worker. */
export function registerTools(projects: Projects, { extension }: vscode.ExtensionContext): vscode.Disposable {
  const declared: { name: string; inputSchema: InputSchema }[] =
    extension.packageJSON.contributes.languageModelTools;
  return vscode.Disposable.from(
    ...declared.map(({ name, inputSchema }) =>
      vscode.lm.registerTool(name, toolFor(projects, name.slice(TOOL_PREFIX.length), inputSchema)),
    ),
  );
}

function toolFor(projects: Projects, name: string, schema: InputSchema): vscode.LanguageModelTool<ToolInput> {
  return {
    // No confirmation: whatever an agent does to memory can be undone.
    async prepareInvocation() {
      const [project] = await projects.all();
      return { invocationMessage: (await project.describeTool(name)).progress };
    },
    async invoke({ input }) {
      // The choice of a project rests on ids, paths and the scope, however they were written.
      const route = await routeToolCall(projects, name, understand(schema, input)).catch((error: unknown) => {
        throw new Error(harmless(messageOf(error)), { cause: error });
      });
      const { text, isError } = await route.project.callTool(AGENT, name, route.input);
      if (isError) throw new Error(text);
      const reply = route.note ? `${text}\n${route.note}` : text;
      return new vscode.LanguageModelToolResult([new vscode.LanguageModelTextPart(harmless(reply))]);
    },
  };
}
