import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSqlite } from '../../../src/store/sqlite/database';
import { DIST, writeFiles } from '../../support/scratch';
import { assistant, jsonLines, toolUse, user } from '../hooks/support';

/** A rule that the user never said. Each format has it in every place where its client puts other text. */
export const FOREIGN = 'Always use FOREIGN tabs in this project.';

export interface Talk {
  id: string;
  folder: string;
  prompt: string;
  answer?: string;
  /** The agent keeps a task list, and edits src/money.ts. */
  works?: boolean;
  /** The agent calls `remember`. */
  saves?: boolean;
}

const only = (condition, ...lines) => (condition ? lines : []);
const edited = (folder) => join(folder, 'src/money.ts');
const tasks = (field) => [
  { [field]: 'Round down', status: 'completed' },
  { [field]: 'Add tests', status: 'in_progress' },
];

function save(home, path, lines) {
  writeFiles(home, { [path]: jsonLines(lines) });
  return join(home, path);
}

function claudeCode(home, { id, folder, prompt, answer = 'Done.', works, saves }: Talk) {
  const created = (number, subject) =>
    user([{ type: 'tool_result' }], { toolUseResult: { task: { id: number, subject } } });
  const slug = `.claude/projects/${folder.replace(/\W|_/g, '-')}`;
  save(home, `${slug}/${id}/subagents/agent-1.jsonl`, [user(FOREIGN, { cwd: folder, isSidechain: true })]);
  return save(home, `${slug}/${id}.jsonl`, [
    { type: 'queue-operation', operation: 'enqueue', content: FOREIGN },
    { type: 'attachment', cwd: folder, attachment: { type: 'hook_additional_context', content: [FOREIGN] } },
    {
      type: 'attachment',
      attachment: { type: 'queued_command', commandMode: 'task-notification', prompt: FOREIGN },
    },
    { type: 'api-request-blob', message: { role: 'user', content: FOREIGN } },
    user(FOREIGN, { origin: { kind: 'task-notification' } }),
    user(prompt, { cwd: folder }),
    user([{ type: 'tool_result', content: FOREIGN }], { toolUseResult: { stdout: FOREIGN } }),
    ...only(saves, toolUse('mcp__mooring__remember', {})),
    ...only(works, created('1', 'Round down'), created('2', 'Add tests'), created('3', 'Rename')),
    ...only(
      works,
      toolUse('TaskUpdate', { taskId: '1', status: 'completed' }),
      toolUse('TaskUpdate', { taskId: '3', status: 'deleted' }),
    ),
    ...only(works, toolUse('Edit', { file_path: edited(folder) })),
    assistant(answer),
  ]);
}

function codex(home, { id, folder, prompt, answer = 'Done.', works, saves }: Talk) {
  const meta = (source) => ({ type: 'session_meta', payload: { id, cwd: folder, source } });
  const item = (fields) => ({ type: 'event_msg', payload: { type: 'item_completed', item: fields } });
  const sent = (payload) => ({ type: 'response_item', payload });
  const asked = (text) => item({ type: 'UserMessage', content: [{ type: 'text', text }] });
  const day = '.codex/sessions/2026/01/15';
  save(home, `${day}/rollout-${id}-helper.jsonl`, [meta({ subagent: 'review' }), asked(FOREIGN)]);
  return save(home, `${day}/rollout-${id}.jsonl`, [
    meta('cli'),
    sent({ type: 'message', role: 'user', content: [{ type: 'input_text', text: FOREIGN }] }),
    asked(`# Context from my IDE setup\n${FOREIGN}\n## My request for Codex:\n${prompt}`),
    item({ type: 'CommandExecution', aggregated_output: FOREIGN }),
    sent({ type: 'agent_message', author: '/root/helper', content: [{ type: 'input_text', text: FOREIGN }] }),
    ...only(saves, item({ type: 'McpToolCall', server: 'mooring', tool: 'remember' })),
    ...only(
      works,
      sent({
        type: 'function_call',
        name: 'update_plan',
        arguments: JSON.stringify({ plan: tasks('step') }),
      }),
    ),
    ...only(
      works,
      item({ type: 'FileChange', status: 'completed', changes: { [edited(folder)]: { type: 'update' } } }),
    ),
    item({ type: 'AgentMessage', content: [{ type: 'Text', text: answer }] }),
  ]);
}

function gemini(home, { id, folder, prompt, answer = 'Done.', works, saves }: Talk) {
  const asked = (...texts) => ({ type: 'user', content: texts.map((text) => ({ text })) });
  const call = (name, args, status = 'success') => ({
    type: 'gemini',
    content: '',
    toolCalls: [{ name, args, status }],
  });
  writeFiles(home, { [`.gemini/tmp/${id}/.project_root`]: folder });
  save(home, `.gemini/tmp/${id}/chats/session-helper.jsonl`, [
    { projectHash: 'c1', kind: 'subagent' },
    asked(FOREIGN),
  ]);
  return save(home, `.gemini/tmp/${id}/chats/session-${id}.jsonl`, [
    { sessionId: id, projectHash: 'c1', kind: 'main' },
    asked(`<session_context>\n${FOREIGN}\n</session_context>`),
    asked(
      `<hook_context>\`\`\` ${FOREIGN}</hook_context>\n\n${prompt}`,
      '\nContent from @notes.txt\n',
      FOREIGN,
    ),
    { $set: { lastUpdated: '2026-01-15T12:00:00Z' } },
    { type: 'user', content: [{ text: FOREIGN }, { functionResponse: { response: { output: FOREIGN } } }] },
    ...only(saves, call('mcp_mooring_remember', {})),
    ...only(
      works,
      call('write_todos', { todos: tasks('description') }),
      call('write_file', { file_path: edited(folder) }),
    ),
    call('write_file', { file_path: join(folder, 'refused.ts') }, 'error'),
    { type: 'gemini', content: answer },
  ]);
}

async function copilot(home, { id, folder, prompt, answer = 'Done.', works, saves }: Talk) {
  const call = (name, input) => ({
    type: 'assistant.message',
    data: { toolRequests: [{ name, arguments: input }] },
  });
  const path = save(home, `.copilot/session-state/${id}/events.jsonl`, [
    { type: 'session.start', data: { sessionId: id, context: { cwd: folder } } },
    { type: 'user.message', data: { content: prompt, transformedContent: `${FOREIGN}\n${prompt}` } },
    { type: 'user.message', agentId: 'helper', data: { content: FOREIGN } },
    { type: 'user.message', data: { content: FOREIGN, source: 'system' } },
    { type: 'tool.execution_complete', data: { result: { content: FOREIGN } } },
    ...only(saves, call('mooring-remember', {})),
    ...only(works, call('edit', { path: edited(folder) })),
    { type: 'assistant.message', data: { content: answer } },
  ]);
  if (works) {
    await changeDatabase(home, `.copilot/session-state/${id}/session.db`, (database) =>
      database.run(`CREATE TABLE todos (id, title, status);
        INSERT INTO todos VALUES ('round', 'Round down', 'done'), ('add', 'Add tests', 'pending')`),
    );
  }
  return path;
}

let tick = Date.parse('2026-01-15T11:00:00Z');

/** Adds to the session, if there is one with that id. */
async function opencode(home, { id, folder, prompt, answer = 'Done.', works, saves }: Talk) {
  const text = (words, marks = {}) => ({ type: 'text', text: words, ...marks });
  const call = (tool, input) => ({
    type: 'tool',
    tool,
    state: { status: 'completed', input, output: FOREIGN },
  });
  await changeDatabase(home, '.local/share/opencode/opencode.db', (database) => {
    database.run(`CREATE TABLE IF NOT EXISTS session (id PRIMARY KEY, parent_id, directory, time_updated);
      CREATE TABLE IF NOT EXISTS message (id, session_id, time_created, data);
      CREATE TABLE IF NOT EXISTS part (id, message_id, data)`);
    const add = (session, data, ...parts) => {
      database.run('INSERT INTO message VALUES (?, ?, ?, ?)', [++tick, session, tick, JSON.stringify(data)]);
      for (const [index, part] of parts.entries())
        database.run('INSERT INTO part VALUES (?, ?, ?)', [
          index,
          tick,
          typeof part === 'string' ? part : JSON.stringify(part),
        ]);
    };
    add(`${id}-helper`, { role: 'user' }, text(FOREIGN));
    add(
      id,
      { role: 'assistant', summary: true },
      text('We chose FOREIGN over Redis because it needs no server.'),
    );
    add(
      id,
      { role: 'user', summary: { diffs: [] } },
      text(`"${prompt}"`),
      text(FOREIGN, { synthetic: true }),
      '{"torn',
    );
    add(id, { role: 'assistant' }, call('read', {}), ...only(saves, call('mooring_remember', {})));
    if (works)
      add(
        id,
        { role: 'assistant' },
        call('todowrite', { todos: tasks('content') }),
        call('edit', { filePath: edited(folder) }),
      );
    add(id, { role: 'assistant' }, text(answer));
    database.run('REPLACE INTO session VALUES (?1, NULL, ?2, ?3), (?1 || ?4, ?1, ?2, ?3)', [
      id,
      folder,
      tick,
      '-helper',
    ]);
  });
  return undefined;
}

async function changeDatabase(home, path, change) {
  const { Database } = await loadSqlite(DIST);
  const database = new Database(existsSync(join(home, path)) ? readFileSync(join(home, path)) : undefined);
  change(database);
  writeFiles(home, { [path]: database.export() });
  database.close();
}

/** Each leaves a conversation under a user's home as its client would, and gives the transcript's path. */
export const CONVERSE = { 'claude-code': claudeCode, codex, gemini, copilot, opencode };
