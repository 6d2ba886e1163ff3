import { type HookScript, TIMEOUT_SECONDS } from '../hooks/adapter';

export const PROJECT_PLUGIN = '.opencode/plugins/mooring.js';

const GIVE_WAY = `
  // The project's own copy answers.
  if ([directory, worktree].some((folder) => existsSync(join(folder, '${PROJECT_PLUGIN}')))) return {};`;

const CAPTURE = {
  compacting: `
    'experimental.session.compacting': async ({ sessionID }) => {
      await ask(sessionID, 'PreCompact');
    },`,
  idle: `
      // "opencode run" ends without waiting for an event's handler.
      if (event.type === 'session.idle')
        spawnSync(program, args, { ...options, input: payload(event.properties.sessionID, 'Stop') });`,
};

/** It only passes events on, so that a copy in a project stays good for later versions of Mooring. */
export const pluginScript: HookScript['script'] = ({ capture, isForUser }) =>
  `// Gives OpenCode the project's memory. "mooring connect opencode" writes this file, and "disconnect" removes it.
import { execFile${capture ? ', spawnSync' : ''} } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const TOOLS = ['read', 'edit', 'multiedit', 'write', 'patch', 'apply_patch', 'bash'];
const signpost = join(homedir(), '.mooring/launch');
const start = process.platform === 'win32' ? ['cmd', '/d', '/c', 'call', signpost + '.cmd'] : ['/bin/sh', signpost];
const [program, ...args] = [...start, 'hook', '--client', 'opencode'];

export const Mooring = async ({ directory${isForUser ? ', worktree' : ''} }) => {
  if (!existsSync(start.at(-1))) return {};${isForUser ? GIVE_WAY : ''}
  const options = { cwd: directory, timeout: ${TIMEOUT_SECONDS * 1_000}, windowsHide: true };
  const payload = (session_id, hook_event_name, fields) =>
    JSON.stringify({ session_id, hook_event_name, cwd: directory, ...fields });

  /** The text to add, if any. Memory must never stop the agent, so a failure is no text. */
  const ask = (...event) =>
    new Promise((resolve) => {
      const { stdin } = execFile(program, args, options, (_, output) => resolve(output));
      stdin.on('error', () => {}).end(payload(...event));
    })
      .then((output) => JSON.parse(output).context)
      .catch(() => undefined);

  // The brief is part of the system prompt, which is not saved. So a resumed session needs it anew.
  const briefs = new Map();
  const briefOf = (session) => {
    if (!briefs.has(session)) briefs.set(session, ask(session, 'SessionStart', { source: 'clear' }));
    return briefs.get(session);
  };

  return {
    'experimental.chat.system.transform': async ({ sessionID }, { system }) => {
      const brief = sessionID && (await briefOf(sessionID));
      if (brief) system.push(brief);
    },
    'chat.message': async ({ sessionID }, { message, parts }) => {
      await briefOf(sessionID);
      const typed = parts.filter((part) => part.type === 'text' && !part.synthetic);
      const prompt = typed.map((part) => part.text).join('\\n');
      const text = prompt && (await ask(sessionID, 'UserPromptSubmit', { prompt }));
      if (!text) return;
      // Parts are sorted by id.
      const id = parts.at(-1).id + 'm';
      parts.push({ id, sessionID, messageID: message.id, type: 'text', text, synthetic: true });
    },
    'tool.execute.after': async ({ tool, sessionID, args: tool_input }, result) => {
      if (!TOOLS.includes(tool) || !result) return;
      const error = result.metadata?.exit ? result.output : undefined;
      const text = await ask(sessionID, 'PostToolUse', { tool_name: tool, tool_input, error });
      if (text) result.output += '\\n\\n' + text;
    },${capture ? CAPTURE.compacting : ''}
    event: async ({ event }) => {
      if (event.type === 'session.compacted') briefs.delete(event.properties.sessionID);${capture ? CAPTURE.idle : ''}
    },
  };
};
`;
