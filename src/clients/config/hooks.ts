import { hookCommand, namesSignpost } from '../launcher/start-command';
import { type Containers, JsonDocument, type JsonPath } from './json-document';
import { isRecord } from './text';

const TIMEOUT_SECONDS = 10;
const EDITING_TOOLS = 'Edit|Write|MultiEdit|NotebookEdit';

export interface HookFormat {
  events: readonly string[];
  entry(event: string): object;
  /** The number that the file must carry. */
  version?: number;
}

// A command line, not `args`: Copilot reads this file too, and takes `command` for a whole one.
export const CLAUDE_HOOKS: HookFormat = {
  events: ['SessionStart', 'UserPromptSubmit', 'PreToolUse', 'PreCompact', 'Stop', 'SessionEnd'],
  entry: (event) => ({
    ...(event === 'PreToolUse' && { matcher: EDITING_TOOLS }),
    hooks: [{ type: 'command', command: hookCommand('sh', 'claude-code', event), timeout: TIMEOUT_SECONDS }],
  }),
};

// Copilot drops a prompt hook's answer, and denies the tool call when a PreToolUse hook cannot run.
export const COPILOT_HOOKS: HookFormat = {
  events: ['SessionStart', 'PreCompact', 'Stop', 'SessionEnd'],
  entry: (event) => ({
    type: 'command',
    command: hookCommand('sh', 'copilot', event),
    powershell: hookCommand('powershell', 'copilot', event),
    timeout: TIMEOUT_SECONDS,
  }),
  version: 1,
};

export function hasHooks(text: string, { events }: HookFormat): boolean {
  const document = new JsonDocument(text);
  return events.some((event) => findOurs(document, ['hooks', event]));
}

export function addHooks(text: string, format: HookFormat, containers: Containers): string {
  const document = new JsonDocument(text, containers);
  if (format.version) {
    const isMissing = document.get(['version']) === undefined;
    if (isMissing) document.set(['version'], format.version);
    else if (!hasHooks(text, format)) containers.version = 'kept';
  }
  for (const event of format.events) {
    if (!findOurs(document, ['hooks', event])) document.append(['hooks', event], format.entry(event));
  }
  return document.text;
}

export function removeHooks(text: string, format: HookFormat, containers: Containers): string {
  const document = new JsonDocument(text, containers);
  for (const event of format.events) {
    const next = (): JsonPath | undefined => findOurs(document, ['hooks', event]);
    for (let path = next(); path; path = next()) document.remove(path);
  }
  const hooks = document.get(['hooks']);
  const hasOthers = isRecord(hooks) && Object.keys(hooks).length > 0;
  if (format.version && !containers.version && !hasOthers) document.remove(['version']);
  return document.text;
}

/** The path of our hook in a list, or of its group if it is alone there. */
function findOurs(document: JsonDocument, list: JsonPath): JsonPath | undefined {
  const entries = document.get(list);
  for (const [index, entry] of Array.isArray(entries) ? entries.entries() : []) {
    if (!isRecord(entry)) continue;
    if (typeof entry.command === 'string' && namesSignpost(entry.command)) return [...list, index];
    const inner = findOurs(document, [...list, index, 'hooks']);
    if (inner) return Array.isArray(entry.hooks) && entry.hooks.length === 1 ? [...list, index] : inner;
  }
  return undefined;
}
