import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { eventFrom } from '../../src/clients/hooks/dispatch';

const cwd = resolve('/project');
const edit = { type: 'edit', files: [resolve(cwd, 'a.ts')] };
const CLAUDE = { session_id: 's', transcript_path: '/t.jsonl', cwd, permission_mode: 'default' };
const CAMEL = { sessionId: 's', timestamp: 1704614400000, cwd };
const SNAKE = { session_id: 's', timestamp: '2026-02-09T10:30:00.000Z', cwd };
const claude = (hook_event_name, fields) => ({ ...CLAUDE, hook_event_name, ...fields });
const snake = (hook_event_name, fields) => ({ ...SNAKE, hook_event_name, ...fields });
const stop = { type: 'stop', lastMessage: undefined };

const DOCUMENTED = {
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
    [claude('PostToolUse', { tool_name: 'Edit', tool_input: { file_path: 'a.ts' } }), undefined],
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
    [{ ...CAMEL, prompt: 'Hi' }, undefined],
    [{ ...CAMEL, toolName: 'edit', toolArgs: '{"path":"a.ts"}' }, edit],
    [{ ...CAMEL, toolName: 'apply_patch', toolArgs: '*** Begin Patch\n*** Update File: a.ts\n@@' }, edit],
    [{ ...CAMEL, toolName: 'str_replace_editor', toolArgs: { command: 'view', path: 'a.ts' } }, undefined],
    [{ ...CAMEL, toolName: 'edit', toolArgs: { path: 'a.ts' }, toolResult: {} }, undefined],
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
    [snake('UserPromptSubmit', { prompt: 'Hi' }), undefined],
    [
      snake('PreToolUse', {
        tool_name: 'multi_replace_string_in_file',
        tool_input: { replacements: [{ filePath: 'a.ts' }] },
      }),
      edit,
    ],
  ],
};

describe('hook payloads', () => {
  for (const [client, cases] of Object.entries(DOCUMENTED)) {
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
