import { resolve } from 'node:path';
import { textOf } from '../../core/json';
import { argumentsOf, filesEditedBy, pathsIn, plainName } from './editing-tools';
import type { ToolResult } from './event';
import { filesInCommand } from './shell';

const READING_TOOL = /^(?:copilot)?(?:read(?:file)?|view)$/;
const SHELL_TOOL = /^(?:bash|powershell|shell|runshellcommand|runinterminal)$/;

/** What a tool call did, by the names that clients commonly use. Undefined if it touched no file and ran nothing. */
export function toolResult(
  tool: string,
  input: unknown,
  cwd: string,
  error?: string,
): ToolResult | undefined {
  const args = argumentsOf(input);
  const command = SHELL_TOOL.test(plainName(tool)) ? textOf(args.command) : undefined;
  if (command) {
    const folder = resolve(cwd, textOf(args.workdir ?? args.dir_path ?? args.working_directory) ?? '.');
    return { type: 'tool', ...filesInCommand(command, folder), command, ...(error && { failure: error }) };
  }
  const absolute = (paths: string[]): string[] => paths.map((path) => resolve(cwd, path));
  const read = READING_TOOL.test(plainName(tool)) || args.command === 'view' ? absolute(pathsIn(args)) : [];
  const edited = absolute(filesEditedBy(tool, input));
  return error || read.length + edited.length === 0 ? undefined : { type: 'tool', read, edited };
}
