import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventFrom } from '../../../src/clients/hooks/dispatch';
import { serveHook } from '../../../src/engine/hooks/serve';
import { setUp } from '../../support/engine';
import { DIST, scratchFolder } from '../../support/scratch';

export const user = (content, marks = {}) => ({ type: 'user', message: { role: 'user', content }, ...marks });
export const assistant = (text, marks = {}) => ({
  type: 'assistant',
  message: { role: 'assistant', content: [{ type: 'text', text }] },
  ...marks,
});
export const toolUse = (name, input) => ({
  type: 'assistant',
  message: { role: 'assistant', content: [{ type: 'tool_use', id: 'toolu_1', name, input }] },
});
export const jsonLines = (lines) => lines.map((line) => `${JSON.stringify(line)}\n`).join('');
export const idsIn = (text) => [...text.matchAll(/^\[(m-[0-9a-z]{8})\]/gm)].map(([, id]) => id);

/** A project with a conversation in it, whose events are served in this process. */
export async function setUpHooks(files = {}) {
  const project = await setUp(files);
  const transcript = join(scratchFolder(), 'transcript.jsonl');
  const payloadOf = (name, fields = {}) => ({
    session_id: 'abc123',
    transcript_path: transcript,
    cwd: project.folder,
    hook_event_name: name,
    ...fields,
  });
  const send = async (name, fields = {}, flags = {}) => {
    const event = eventFrom(payloadOf(name, fields), flags);
    const now = await project.engine.now();
    let said = '';
    if (event) {
      await serveHook(event, { home: project.home, assetsDir: DIST, clock: () => now }, (text) => {
        said = text;
      });
    }
    return said;
  };
  const say = (...lines) => appendFileSync(transcript, jsonLines(lines));
  return { ...project, transcript, payloadOf, send, say };
}
