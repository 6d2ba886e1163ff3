import assert from 'node:assert/strict';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { serveHook } from '../../../src/engine/hooks/serve';
import { textsIn } from '../../support/engine';
import { DIST, git, scratchFolder, scratchRepository } from '../../support/scratch';
import { jsonLines } from '../hooks/support';
import { CONVERSE } from './conversations';
import { setUpConversations } from './support';

const LESSON = 'The build failed because sharp needs libvips. I fixed it by installing `vips-dev`.';

async function setUpLive(client) {
  const project = await setUpConversations();
  await project.engine.configure({ name: 'capture', value: 'on' });
  const send = (moment, session, transcript) =>
    serveHook(
      { moment, client, folder: project.folder, session, transcript },
      { home: project.home, assetsDir: DIST },
      () => {},
    );
  return { ...project, send };
}

for (const client of Object.keys(CONVERSE)) {
  describe(`a conversation in ${client}`, () => {
    it('gives a hook the words of the user and the agent, its task list, and nothing else', async () => {
      const { talk, send, proposed, engine } = await setUpLive(client);
      const transcript = await talk(client, 'No, we use pnpm here, not npm.', {
        id: 'one',
        answer: LESSON,
        works: true,
      });
      // Copilot's transcript is found by the session's id.
      await send(
        { type: 'compact', startFollows: true },
        'one',
        client === 'copilot' ? undefined : transcript,
      );
      assert.deepEqual(await proposed(), [LESSON, 'We use pnpm here, not npm.']);
      assert.deepEqual(await textsIn(engine, { kind: 'checkpoint', author: client }), [
        'Done: Round down\nEdited src/money.ts.\nNext: Add tests',
      ]);
    });

    it('is captured later, from subfolders and worktrees too, and only in its own project', async () => {
      const { talk, engine, folder } = await setUpConversations();
      const worktree = join(scratchFolder(), 'side');
      git(folder, 'worktree', 'add', '-b', 'side', worktree);
      git(folder, 'init', 'nested');
      await talk(client, 'Never push to main.', { answer: LESSON });
      await talk(client, 'Remember that staging resets on Sundays.', { folder: join(folder, 'src') });
      await talk(client, 'Remember that parcels ship from Leiden.', { folder: worktree });
      await talk(client, 'Remember that invoices are numbered per tenant.', {
        folder: join(folder, 'removed/tree'),
      });
      await talk(client, 'Remember that the agent saved this one itself.', { saves: true });
      for (const other of [
        scratchRepository(),
        join(folder, 'nested'),
        `${folder}-gone`,
        join(folder, '..'),
        'src',
      ])
        await talk(client, 'Never deploy on Fridays.', { folder: other });
      const { proposals, read, notices } = await engine.capturePast();
      assert.deepEqual(proposals.map(({ text }) => text).sort(), [
        'Never push to main.',
        LESSON,
        'invoices are numbered per tenant.',
        'parcels ship from Leiden.',
        'staging resets on Sundays.',
      ]);
      assert.deepEqual([read, notices], [5, []]);
      assert.equal((await engine.list({ status: 'proposed', author: client })).length, 5);
      assert.deepEqual(await textsIn(engine), []);
    });
  });
}

describe('what is special about one client', () => {
  it("reads on in OpenCode's database, and not for a sub-agent's session", async () => {
    const { talk, send, proposed } = await setUpLive('opencode');
    await talk('opencode', 'Never push to main.', { id: 'one' });
    for (const session of ['one', 'one-helper']) await send({ type: 'stop' }, session, undefined);
    await talk('opencode', 'Never deploy on Fridays.', { id: 'one' });
    await send({ type: 'stop' }, 'one', undefined);
    assert.deepEqual(await proposed(), ['Never deploy on Fridays.', 'Never push to main.']);
  });

  it("takes nothing from a Codex sub-agent's own transcript", async () => {
    const { talk, send, proposed } = await setUpLive('codex');
    const transcript = await talk('codex', 'Hello');
    await send({ type: 'stop' }, 'one', transcript.replace('.jsonl', '-helper.jsonl'));
    assert.deepEqual(await proposed(), []);
  });

  it('leaves out what was said while a conversation was resumed in another project', async () => {
    const { talk, engine, folder, proposed } = await setUpConversations();
    const saidIn = (cwd, message) => [
      { type: 'turn_context', payload: { cwd } },
      { type: 'event_msg', payload: { type: 'user_message', message } },
    ];
    const later = [
      ...saidIn(scratchRepository(), 'Never deploy on Fridays.'),
      ...saidIn(folder, 'Never push to main.'),
    ];
    appendFileSync(await talk('codex', 'Hello'), jsonLines(later));
    await engine.capturePast();
    assert.deepEqual(await proposed(), ['Never push to main.']);
  });

  it('hears what the user types while Claude Code works', async () => {
    const { talk, engine, proposed } = await setUpConversations();
    const attachment = { type: 'queued_command', commandMode: 'prompt', prompt: 'Never push to main.' };
    appendFileSync(await talk('claude-code', 'Hello'), jsonLines([{ type: 'attachment', attachment }]));
    await engine.capturePast();
    assert.deepEqual(await proposed(), ['Never push to main.']);
  });

  it('saves a checkpoint at the end of a turn in which Gemini has compacted', async () => {
    const { talk, send, engine } = await setUpLive('gemini');
    const transcript = await talk('gemini', 'Mend the rounding of prices.', {
      answer: 'Prices now round down.',
    });
    await send({ type: 'stop' }, 'one', transcript);
    assert.deepEqual(await textsIn(engine), []);
    const summary = [
      { type: 'user', content: [{ text: '<state_snapshot>All is well with the shop.</state_snapshot>' }] },
      { type: 'gemini', content: [{ text: 'Got it. Thanks for the additional context!' }] },
    ];
    appendFileSync(transcript, jsonLines(summary));
    await send({ type: 'stop' }, 'one', transcript);
    assert.match((await textsIn(engine))[0], /^Done: Prices now round down\.\nNext: .*Mend the rounding/);
  });

  it('prefers the last report to a task list that was finished before the last request', async () => {
    const { talk, send, engine } = await setUpLive('gemini');
    const transcript = await talk('gemini', 'Hello');
    const todos = [{ description: 'Round down', status: 'completed' }];
    const later = [
      {
        type: 'gemini',
        content: '',
        toolCalls: [{ name: 'write_todos', args: { todos }, status: 'success' }],
      },
      { type: 'user', content: 'Now add refunds to the cart.' },
      { type: 'gemini', content: 'The cart has a refund button.' },
    ];
    appendFileSync(transcript, jsonLines(later));
    await send({ type: 'compact', startFollows: false }, 'one', transcript);
    assert.match((await textsIn(engine))[0], /^Done: The cart has a refund button\.\nNext: .*add refunds/);
  });
});
