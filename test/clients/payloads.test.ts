import assert from 'node:assert/strict';
import { utimesSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { answerTo, eventFrom } from '../../src/clients/hooks/dispatch';
import { scratchFolder, writeFiles } from '../support/scratch';

const cwd = resolve('/project');
const edit = { type: 'edit', files: [resolve(cwd, 'a.ts')] };
const CLAUDE = { session_id: 's', transcript_path: '/t.jsonl', cwd, permission_mode: 'default' };
const CAMEL = { sessionId: 's', timestamp: 1704614400000, cwd };
const SNAKE = { session_id: 's', timestamp: '2026-02-09T10:30:00.000Z', cwd };
const claude = (hook_event_name, fields) => ({ ...CLAUDE, hook_event_name, ...fields });
const snake = (hook_event_name, fields) => ({ ...SNAKE, hook_event_name, ...fields });
const stop = { type: 'stop', lastMessage: undefined };
const start = { type: 'start', emptied: false };
const prompt = { type: 'prompt', prompt: 'Hi' };
const tool = (fields) => ({ type: 'tool', read: [], edited: [], ...fields });
const [read, edited] = [tool({ read: edit.files }), tool({ edited: edit.files })];
const ran = (failure) => tool({ command: 'make', ...(failure && { failure }) });
const call = (tool_name, tool_input, fields) => ({ tool_name, tool_input, ...fields });
const make = (name, fields) => call(name, { command: 'make' }, fields);
const codex = (name, fields) => claude(name, { transcript_path: '/2026/rollout-1.jsonl', ...fields });
const gemini = (name, fields) => snake(name, { transcript_path: '/chats/session-1.jsonl', ...fields });
const cursor = (hook_event_name, fields) => ({
  conversation_id: 's',
  cursor_version: '2.4.0',
  workspace_roots: [cwd],
  hook_event_name,
  ...fields,
});
const PATCH = '*** Begin Patch\n*** Update File: a.ts\n@@';

/** As the real clients send them. Those of Cursor, of VS Code and in camelCase follow the documentation. */
const PAYLOADS = {
  'claude-code': [
    [claude('SessionStart', { source: 'startup' }), { type: 'start', emptied: false }],
    [claude('SessionStart', { source: 'compact' }), { type: 'start', emptied: true }],
    [claude('UserPromptSubmit', { prompt: 'Hi' }), { type: 'prompt', prompt: 'Hi' }],
    [
      claude('PreToolUse', { tool_name: 'Write', tool_input: { file_path: edit.files[0], content: '' } }),
      edit,
    ],
    [claude('PreToolUse', { tool_name: 'NotebookEdit', tool_input: { notebook_path: 'a.ts' } }), edit],
    [claude('PreToolUse', { tool_name: 'Bash', tool_input: { command: 'ls' } }), undefined],
    [claude('SubagentStart', { agent_id: 'a' }), start],
    [claude('PostToolUse', call('Read', { file_path: 'a.ts' })), read],
    [claude('PostToolUse', call('Edit', { file_path: 'a.ts' })), edited],
    [claude('PostToolUse', call('Glob', { path: 'a.ts' })), undefined],
    [claude('PostToolUse', make('Bash', { tool_response: { stderr: 'Error' } })), ran()],
    [claude('PostToolUseFailure', make('Bash', { error: 'Exit code 3\nOops' })), ran('Exit code 3\nOops')],
    [claude('PostToolUseFailure', make('Bash', { error: 'Stopped', is_interrupt: true })), undefined],
    [claude('PostToolUseFailure', call('Edit', { file_path: 'a.ts' }, { error: 'No match' })), undefined],
    [claude('PreCompact', { trigger: 'manual' }), { type: 'compact', startFollows: true }],
    [
      claude('Stop', { stop_hook_active: false, last_assistant_message: 'Done' }),
      { ...stop, lastMessage: 'Done' },
    ],
    [claude('SessionEnd', { reason: 'other' }), stop],
  ],
  copilot: [
    [
      { ...CAMEL, source: 'new', initialPrompt: 'Hi' },
      { type: 'start', emptied: false },
    ],
    [{ ...CAMEL, prompt: 'Hi' }, prompt],
    [{ ...CAMEL, toolName: 'edit', toolArgs: '{"path":"a.ts"}' }, edit],
    [{ ...CAMEL, toolName: 'apply_patch', toolArgs: '*** Begin Patch\n*** Update File: a.ts\n@@' }, edit],
    [{ ...CAMEL, toolName: 'str_replace_editor', toolArgs: { command: 'view', path: 'a.ts' } }, undefined],
    [{ ...CAMEL, toolName: 'edit', toolArgs: { path: 'a.ts' }, toolResult: {} }, edited],
    [
      { ...CAMEL, trigger: 'auto' },
      { type: 'compact', startFollows: false },
    ],
    [{ ...CAMEL, stopReason: 'end_turn' }, stop],
    [{ ...CAMEL, reason: 'complete' }, stop],
    [
      { ...CAMEL, hookEventName: 'PreToolUse', tool_name: 'editFiles', tool_input: { files: ['a.ts'] } },
      edit,
    ],
    [snake('SessionStart', { source: 'resume' }), { type: 'start', emptied: false }],
    [snake('UserPromptSubmit', { prompt: 'Hi' }), prompt],
    [snake('UserPromptSubmit', { prompt: 'Hi', agent_id: 'a' }), undefined],
    [
      snake(
        'PostToolUse',
        call('Read', { path: 'a.ts' }, { session_id: 'a', agent_id: 'a', parent_agent_id: 's' }),
      ),
      read,
    ],
    [
      snake(
        'PostToolUse',
        make('Bash', { tool_result: { text_result_for_llm: '<shellId: 0 completed with exit code 0>' } }),
      ),
      ran(),
    ],
    [
      snake(
        'PostToolUse',
        make('Bash', {
          tool_result: { text_result_for_llm: 'Oops\n<shellId: 0 completed with exit code 3>' },
        }),
      ),
      ran('Oops\n<shellId: 0 completed with exit code 3>'),
    ],
    [
      snake('PreToolUse', {
        tool_name: 'multi_replace_string_in_file',
        tool_input: { replacements: [{ filePath: 'a.ts' }] },
      }),
      edit,
    ],
  ],
  codex: [
    [codex('SessionStart', { source: 'compact' }), { type: 'start', emptied: true }],
    [codex('PostToolUse', call('apply_patch', { command: PATCH })), edited],
    [
      codex('PostToolUse', call('apply_patch', { command: `${PATCH}\n*** Move to: b.ts` })),
      tool({ edited: [...edit.files, resolve(cwd, 'b.ts')] }),
    ],
    [codex('PostToolUse', make('Bash', { tool_response: 'Built' })), ran()],
    [codex('PostToolUse', make('Bash', { tool_response: 'fatal: no rule' })), ran('fatal: no rule')],
  ],
  gemini: [
    [gemini('SessionStart', { source: 'startup' }), start],
    [gemini('BeforeAgent', { prompt: '<hook_context>The brief</hook_context>\n\nHi' }), prompt],
    [gemini('BeforeTool', call('invoke_agent', { prompt: 'Look' })), start],
    [gemini('BeforeTool', call('web_fetch', { prompt: 'Look' })), undefined],
    [gemini('AfterTool', call('read_file', { file_path: 'a.ts' })), read],
    [gemini('AfterTool', call('replace', { file_path: 'a.ts' })), edited],
    [
      gemini(
        'AfterTool',
        call('replace', { file_path: 'a.ts' }, { tool_response: { error: { message: 'No match' } } }),
      ),
      undefined,
    ],
    [
      gemini('AfterTool', make('run_shell_command', { tool_response: { llmContent: 'Output: Error' } })),
      ran(),
    ],
    [
      gemini(
        'AfterTool',
        make('run_shell_command', {
          tool_response: {
            llmContent:
              '<untrusted_context>\nOutput: Oops\nExit Code: 3\nProcess Group PGID: 7\n</untrusted_context>',
          },
        }),
      ),
      ran('Oops\nExit Code: 3'),
    ],
    [gemini('PreCompress', { trigger: 'auto' }), undefined],
    [gemini('PreCompress', { trigger: 'manual' }), { type: 'compact', startFollows: false }],
    [gemini('AfterAgent', { prompt: 'Hi', prompt_response: 'Done' }), { ...stop, lastMessage: 'Done' }],
  ],
  cursor: [
    [cursor('sessionStart'), start],
    [cursor('beforeSubmitPrompt', { prompt: 'Hi' }), undefined],
    [cursor('subagentStart'), undefined],
    [cursor('postToolUse', call('Read', { file_path: 'a.ts' })), read],
    [cursor('postToolUse', make('Shell', { tool_output: '{"exitCode":0,"stdout":"Error"}' })), ran()],
    [cursor('postToolUse', make('Shell', { tool_output: '{"exitCode":3,"stdout":"Oops"}' })), ran('Oops')],
    [cursor('preCompact'), { type: 'compact', startFollows: false }],
  ],
};

describe('hook payloads', () => {
  for (const [client, cases] of Object.entries(PAYLOADS)) {
    it(`of ${client} are read without flags, and under those for Claude Code`, () => {
      for (const flags of [{}, { client: 'claude-code' }]) {
        for (const [payload, moment] of cases) {
          const event = eventFrom(payload, flags);
          assert.deepEqual(event?.moment, moment, JSON.stringify(payload));
          if (event) assert.deepEqual([event.client, event.session, event.folder], [client, 's', cwd]);
        }
      }
    });
  }

  it('are answered in the form that their client reads', () => {
    const answer = (payload, flags = {}) => JSON.parse(answerTo(eventFrom(payload, flags), 'Text'));
    const nested = (hookEventName) => ({ hookSpecificOutput: { hookEventName, additionalContext: 'Text' } });
    assert.deepEqual(
      answer(claude('PostToolUseFailure', make('Bash', { error: 'Oops' }))),
      nested('PostToolUseFailure'),
    );
    assert.deepEqual(answer(codex('SubagentStart', { agent_id: 'a' })), nested('SubagentStart'));
    assert.deepEqual(answer(gemini('BeforeAgent', { prompt: 'Hi' })), nested('BeforeAgent'));
    assert.deepEqual(
      answer(gemini('BeforeTool', call('invoke_agent', { agent_name: 'a', prompt: 'Look' }))),
      {
        hookSpecificOutput: {
          hookEventName: 'BeforeTool',
          tool_input: { agent_name: 'a', prompt: 'Look\n\nText' },
        },
      },
    );
    assert.deepEqual(answer({ ...CAMEL, agentName: 'task', agent_id: 'a' }, { event: 'SubagentStart' }), {
      ...nested('SubagentStart'),
      additionalContext: 'Text',
    });
    assert.deepEqual(answer(cursor('sessionStart')), { additional_context: 'Text' });
  });

  it("of Codex take a command's exit code from the transcript", () => {
    const line = (id, exit_code) => `${JSON.stringify({ payload: { item: { id, exit_code } } })}\n`;
    const folder = scratchFolder({ 'rollout-1.jsonl': line('bad', 2) + line('good', 0) });
    const failure = (tool_use_id, tool_response) =>
      eventFrom(
        codex(
          'PostToolUse',
          make('Bash', { tool_use_id, tool_response, transcript_path: join(folder, 'rollout-1.jsonl') }),
        ),
        {},
      ).moment.failure;
    assert.deepEqual([failure('bad', 'Oops'), failure('good', '0 errors')], ['Oops', undefined]);
  });

  it('of Gemini take the sub-agent and the latest compaction from the transcripts', () => {
    const folder = scratchFolder({ 'session-1.jsonl': '', 's/helper.jsonl': '' });
    const transcript_path = join(folder, 'session-1.jsonl');
    const seen = () => {
      const { subagent, summary } = eventFrom(
        gemini('AfterTool', call('read_file', { file_path: 'a.ts' }, { transcript_path })),
        {},
      );
      return [subagent, summary];
    };
    utimesSync(transcript_path, 1, 1);
    assert.deepEqual(seen(), ['helper.jsonl', undefined]);
    const reply = (id) =>
      JSON.stringify({ id, content: [{ text: 'Got it. Thanks for the additional context!' }] });
    writeFiles(folder, {
      'session-1.jsonl': [
        reply('first'),
        reply('second'),
        JSON.stringify({ id: 'quoted', text: reply('') }),
      ].join('\n'),
    });
    assert.deepEqual(seen(), [undefined, 'second']);
  });

  it('with fields of the wrong type are passed over', () => {
    for (const payload of [
      null,
      [],
      {},
      claude(7),
      claude('UserPromptSubmit', { prompt: {} }),
      claude('PreToolUse', { tool_name: 'Edit', tool_input: { file_path: 3 } }),
    ])
      assert.equal(eventFrom(payload, {}), undefined);
  });
});
