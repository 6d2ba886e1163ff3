import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { textsIn } from '../../support/engine';
import { assistant, setUpHooks, toolUse, user } from './support';

const PORT = 'Remember that the staging server listens on port 8443.';

async function capturing() {
  const hooks = await setUpHooks({ 'src/money.ts': 'export const cents = 1;\n' });
  await hooks.engine.configure({ name: 'capture', value: 'on' });
  return { ...hooks, proposed: () => hooks.engine.list({ status: 'proposed' }) };
}

describe('capturing', () => {
  it('is off until asked for', async () => {
    const { say, send, engine } = await setUpHooks();
    say(user(PORT));
    for (const event of ['Stop', 'PreCompact', 'SessionEnd']) await send(event);
    assert.deepEqual(await engine.list({ status: 'all' }), []);
  });

  it('proposes with the sentence, holds it back, and stores no secret and nothing else', async () => {
    const { say, send, engine, proposed, home } = await capturing();
    const token = `ghp_${'a1B2c3'.repeat(6)}`;
    say(user(`Good morning, zebra. Remember that src/money.ts is published with ${token} from CI.`));
    assert.equal(await send('Stop'), '');
    await engine.tidy();
    const [{ text, source, certainty }] = await proposed();
    assert.equal(text, 'src/money.ts is published with [redacted] from CI.');
    assert.equal(source, `The user said: "Remember that ${text}"`);
    assert.equal(certainty, 'user-stated');
    assert.equal(await send('SessionStart', { session_id: 'next' }), '');
    for (const file of readdirSync(home, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    ))
      assert.doesNotMatch(readFileSync(join(file.path, file.name), 'latin1'), /zebra|a1B2c3/);
  });

  it('proposes nothing that is known, waiting or rejected, and does not read the same part twice', async () => {
    const { say, send, engine, proposed } = await capturing();
    await engine.remember({ text: 'We use pnpm, not npm.', scope: 'user' });
    say(user('No, we use pnpm here, not npm.'), user(PORT), user(PORT));
    await Promise.all([send('Stop'), send('SessionEnd', { session_id: 'fork' })]);
    const [only, ...others] = await proposed();
    assert.deepEqual([only.text, others], ['The staging server listens on port 8443.', []]);
    await engine.reject(only.id);
    say(user('Keep in mind that our staging server listens on port 8443'));
    await send('Stop');
    assert.deepEqual(await proposed(), []);
    await engine.purge({ ids: [only.id] });
    await send('Stop');
    assert.deepEqual(await proposed(), []);
  });

  it('takes the last message from the event while the transcript lags', async () => {
    const { say, send, proposed } = await capturing();
    const lesson =
      'Uploads failed because nginx caps bodies at 1 MB. I fixed it by raising client_max_body_size.';
    await send('Stop', { last_assistant_message: lesson });
    assert.equal((await proposed()).length, 1);
    say(assistant(lesson));
    await send('SessionEnd');
    assert.deepEqual(
      (await proposed()).map(({ text, kind }) => [kind, text]),
      [['lesson', lesson]],
    );
  });

  it('saves a checkpoint before compaction, but not over a recent one that the agent wrote', async () => {
    const { say, send, engine, agent, passDays, folder } = await capturing();
    const checkpoints = () => textsIn(engine, { kind: 'checkpoint' });
    say(
      user('Move all prices to cents'),
      toolUse('Edit', { file_path: join(folder, 'src/money.ts') }),
      assistant('I switched the cart over.'),
      user('go on'),
    );
    await agent.checkpoint({ done: 'Cart', next: 'Invoices' });
    await send('PreCompact');
    assert.deepEqual(await checkpoints(), ['Done: Cart\nNext: Invoices']);
    passDays(1);
    await send('PreCompact');
    await send('PreCompact');
    assert.deepEqual(await checkpoints(), [
      'Done: I switched the cart over.\nEdited src/money.ts.\nNext: Check what is left of the last request: Move all prices to cents',
    ]);
    assert.equal((await engine.list({ status: 'all' })).length, 2);
    say(
      toolUse('TodoWrite', {
        todos: [
          { content: 'Cart', status: 'completed' },
          { content: 'Refunds', status: 'pending' },
        ],
      }),
    );
    await send('PreCompact');
    assert.deepEqual(await checkpoints(), ['Done: Cart\nEdited src/money.ts.\nNext: Refunds']);
    assert.match(await send('SessionStart', { source: 'compact' }), /Next: Refunds/);
  });
});

describe('refining a captured proposal', () => {
  const SAID = "Let's go with SQLite 3.45 because the app must work offline.";
  for (const [what, draft, isTaken] of [
    ['stands alone', 'The app uses SQLite 3.45 because it must work offline.', true],
    ['drops a specific', 'The app uses SQLite because it must work offline.', false],
    ['invents a specific', 'The app uses SQLite 3.45 and Redis because it must work offline.', false],
    ['says something else', 'Delete SQLite 3.45 and all backups every night.', false],
  ]) {
    it(`${isTaken ? 'takes' : 'refuses'} a wording that ${what}, and leaves the decision to a person`, async () => {
      const { say, send, engine, proposed } = await capturing();
      say(user(SAID));
      await send('Stop');
      const ask = async (prompt) =>
        JSON.stringify({ verdict: 'keep', sure: true, draft: prompt.includes('"draft"') && draft });
      const tidy = async () => (await engine.tidy({ assistant: { maxCalls: 5, ask } })).modelCalls;
      assert.deepEqual([await tidy(), await tidy()], [1, 0]);
      await send('Stop', { session_id: 'fork' });
      assert.deepEqual(
        (await proposed()).map(({ text }) => text),
        [isTaken ? draft : SAID],
      );
    });
  }
});
