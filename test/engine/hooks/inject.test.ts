import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isTrivial } from '../../../src/engine/hooks/prompt-words';
import { idsIn, setUpHooks } from './support';

const CENTS = 'Prices are stored as whole cents, never floats';
const ASKS = { prompt: 'Add a discount to the prices, stored per customer' };
const editing = (file_path) => ({ tool_name: 'Edit', tool_input: { file_path } });

async function withMemory() {
  const hooks = await setUpHooks({
    'package.json': '{}',
    'src/money.ts': 'export const cents = 1;\n',
    'src/cart.ts': '',
  });
  const { id } = await hooks.engine.remember({ text: CENTS, anchors: ['src/money.ts'] });
  return { ...hooks, id };
}

describe('injecting', () => {
  it('gives the brief once a context, and again after compaction or clearing', async () => {
    const { send, id, passDays } = await withMemory();
    const start = async (source) => idsIn(await send('SessionStart', { source }));
    assert.deepEqual(await start('startup'), [id]);
    assert.deepEqual([await start('startup'), await start('resume')], [[], []]);
    assert.equal(await send('UserPromptSubmit', ASKS), '');
    assert.deepEqual([await start('compact'), await start('compact')], [[id], []]);
    assert.equal(await send('PreCompact', { trigger: 'auto' }), '');
    assert.deepEqual(await start('compact'), [id]);
    passDays(1);
    assert.deepEqual(await start('clear'), [id]);
  });

  it('says nothing about an empty memory, or when switched off', async () => {
    const { send, engine } = await setUpHooks();
    assert.equal(await send('SessionStart'), '');
    await engine.remember({ text: CENTS });
    await engine.configure({ name: 'hooks', value: 'off', scope: 'user' });
    assert.equal(await send('SessionStart'), '');
  });

  it('answers a prompt once for each session and sub-agent, and logs the pack without the prompt', async () => {
    const { send, engine, id } = await withMemory();
    const text = await send('UserPromptSubmit', ASKS);
    assert.deepEqual(idsIn(text), [id]);
    const [pack] = await engine.givenPacks();
    assert.deepEqual([pack.text, pack.to], [text, { type: 'agent', name: 'claude-code', session: 'abc123' }]);
    assert.match(pack.items[0].why, /prices, stored/);
    assert.doesNotMatch(JSON.stringify(pack), /discount/);
    assert.equal(await send('PreToolUse', editing('src/money.ts')), '');
    assert.deepEqual(idsIn(await send('PreToolUse', { ...editing('src/money.ts'), agent_id: 'a1' })), [id]);
    assert.deepEqual(idsIn(await send('UserPromptSubmit', { ...ASKS, session_id: 'other' })), [id]);
  });

  it('speaks only on a strong match', async () => {
    const { send, engine } = await setUpHooks();
    const texts = [
      CENTS,
      'Deploy with make ship, from the main branch',
      'parseInvoice retries twice on a timeout',
      'Integration tests need Docker running and a seeded Postgres database',
      'Webhook handlers must be idempotent, since Stripe sends events twice',
    ];
    for (const text of texts) await engine.remember({ text });
    for (const [prompt, expected] of [
      ['How do we deploy?', [1]],
      ['Clean up parseInvoice and give the whole module better documentation', [2]],
      ['The sidebar overlaps the footer on narrow screens. Also the integration tests die on startup.', [3]],
      ['Can you add a handler for the refund webhook from Stripe?', [4]],
      ['are webhok handlers idempotnet?', [4]],
      ['Make the main heading larger on the landing page', []],
      ['Write unit tests for the date picker', []],
      ['The image floats over the footer', []],
      ['What is the capital of France?', []],
    ]) {
      const text = await send('UserPromptSubmit', { prompt, session_id: prompt });
      assert.deepEqual(
        texts.flatMap((known, index) => (text.includes(known) ? index : [])),
        expected,
        prompt,
      );
    }
  });

  it('knows a trivial prompt', () => {
    const trivial = [
      'yes',
      'ok, go ahead',
      'Thanks, looks good!',
      '/compact',
      'fix the tests',
      '2',
      '👍',
      'why?',
    ];
    assert.deepEqual(
      trivial.filter((prompt) => !isTrivial(prompt)),
      [],
    );
    assert.deepEqual(
      ['How do we deploy?', 'fix parseInvoice', '/review payment retries'].filter(isTrivial),
      [],
    );
  });

  it('warns of drift before an edit, and is silent for other files and tools', async () => {
    const { send, folder, id } = await withMemory();
    writeFileSync(join(folder, 'src/money.ts'), 'export const cents = 1.5;\n');
    for (const fields of [
      editing('src/cart.ts'),
      editing('../money.ts'),
      { ...editing('src/money.ts'), tool_name: 'Read' },
    ])
      assert.equal(await send('PreToolUse', fields), '');
    const text = await send('PreToolUse', { ...editing('money.ts'), cwd: join(folder, 'src') });
    assert.deepEqual(idsIn(text), [id]);
    assert.match(text, /warning: /);
  });

  it('stays within the limit, and has no more to say when an event with many answers comes again', async () => {
    const { send, engine } = await withMemory();
    const rules = [];
    for (let rule = 0; rule < 30; rule++) {
      const { id } = await engine.remember({
        text: `Rounding rule ${rule}. ${'Amounts round half up. '.repeat(200)}`,
        anchors: ['src/cart.ts'],
      });
      await engine.revise({ id, holdsWith: rules });
      rules.push(id);
    }
    const copilot = { client: 'copilot' };
    assert.match(await send('PreToolUse', editing('src/cart.ts')), /22 left out/);
    assert.equal(await send('PreToolUse', editing('src/cart.ts')), '');
    await send('PreCompact', {}, copilot);
    const afterCompaction = await send('PreToolUse', editing('src/cart.ts'), copilot);
    assert.match(afterCompaction, /^Recent:/m);
    assert.ok(afterCompaction.length < 10_000);
    assert.equal(new Set(idsIn(afterCompaction)).size, idsIn(afterCompaction).length);
  });

  it('keeps no text in its state, gets over a damaged one, and prunes old ones', async () => {
    const { send, home, id } = await withMemory();
    await send('UserPromptSubmit', ASKS);
    const state = join(home, 'sessions', readdirSync(join(home, 'sessions'))[0]);
    assert.doesNotMatch(readFileSync(state, 'utf8'), /cents|discount/);
    writeFileSync(state, '{"told": 7');
    assert.deepEqual(idsIn(await send('UserPromptSubmit', ASKS)), [id]);
    utimesSync(state, 0, 0);
    await send('SessionStart', { session_id: '../../other' });
    assert.equal(existsSync(state), false);
  });
});
