import assert from 'node:assert/strict';
import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { createServer } from '../../src/mcp/server';
import { afterTest } from '../support/clean-up';
import { setUp } from '../support/engine';
import { idsIn } from '../support/hosts';

/** A real MCP client and server in this process, on an engine whose clock the test moves. */
async function connected(files = {}) {
  const setting = await setUp(files);
  const engine = { use: (actor, work) => work(setting.engine.as(actor)) };
  const [near, far] = InMemoryTransport.createLinkedPair();
  await createServer({ engine, session: 's-first', readOnly: false }).connect(far);
  const client = new Client({ name: 'model', version: '1' });
  await client.connect(near);
  afterTest(() => client.close());
  const send = async (name, input, fails) => {
    const { content, isError } = await client.callTool({ name, arguments: input });
    assert.equal(isError, fails, `${JSON.stringify(input)}: ${content[0].text}`);
    return content[0].text;
  };
  const call = (name, input) => send(name, input, false);
  const ids = async (name, input) => idsIn({ text: await call(name, input) });
  let saved = 0;
  const save = async (input) => (await ids('remember', { text: `Note ${++saved}`, ...input }))[0];
  const stored = async (input) => setting.engine.show(await save(input));
  return { ...setting, client, call, ids, save, stored, refusal: (name, input) => send(name, input, true) };
}

describe('what models send', () => {
  it('takes lists, numbers and booleans that come as text', async () => {
    const { call, ids, save, stored } = await connected({ 'a.ts': 'a', '[id]/b.ts': 'b' });
    for (const tags of ['["a","b"]', 'a, b', "['a', 'b']", '[a, b]', 'a\nb', '#a #b', ['a', null, '', 'b']])
      assert.deepEqual((await stored({ tags })).tags, ['a', 'b'], JSON.stringify(tags));
    assert.deepEqual(
      (await stored({ anchors: '[id]/b.ts, a.ts, src/*.{ts,js}' })).anchors.map(({ path }) => path),
      ['[id]/b.ts', 'a.ts', 'src/*.{ts,js}'],
    );
    const [id, other] = [await save({}), await save({})];
    for (const input of [{ ids: id }, { id }, { ids: `[${id}]` }, { memoryId: id }, { input: { ids: [id] } }])
      assert.deepEqual(await ids('inspect', input), [id]);
    assert.deepEqual(await ids('inspect', { ids: `[${id}], [${other}]` }), [id, other]);
    assert.equal((await ids('recall', { query: '*', limit: '5' })).length, 5);
    assert.match(await call('revise', { ids: [id], confirm: 'true' }), /confirmed/);
    assert.match(await call('revise', { id, confirm: 'False' }), /that way already/);
  });

  it('makes lines of a list, where a text may have several', async () => {
    const { engine, ids, stored } = await connected();
    const { details } = await stored({ alternatives: ['Redis', 'Files'], tried: '["Retry","Wait"]' });
    assert.deepEqual(details, { alternatives: 'Redis\nFiles', tried: 'Retry\nWait' });
    const [id] = await ids('checkpoint', { done: ['Lexer', 'Parser'], next: ['Writer'], blockers: [] });
    assert.equal((await engine.show(id)).text, 'Done: Lexer\nParser\nNext: Writer');
  });

  it('understands other spellings of choices and names, and ignores dummies', async () => {
    const { call, ids, stored } = await connected();
    const cases = [
      [{ kind: 'Decision' }, 'kind', 'decision'],
      [{ type: 'LESSONS' }, 'kind', 'lesson'],
      [{ kind: '' }, 'kind', 'fact'],
      [{ certainty: 'user_stated' }, 'certainty', 'user-stated'],
      [{ scope: 'global' }, 'scope', 'user'],
      [{ expires: 'never' }, 'expiresAt', undefined],
      [{ kind: '', exitCode: 0, pinned: false }, 'exitCode', undefined],
      [{ source: 'N/A' }, 'source', undefined],
      [{ title: 'null' }, 'title', undefined],
      [{ kind: 'evidence', evidence_type: 'Test', exit_code: '1' }, 'exitCode', 1],
    ];
    for (const [input, field, value] of cases) assert.equal((await stored(input))[field], value);
    assert.match(await call('board', { random_string: 'x' }), /EVD-001/);
    assert.equal(await call('context', { random_string: 'x' }), await call('context', {}));
    assert.equal((await ids('recall', { query: '*', kind: 'any', scope: 'all' })).length, cases.length);
  });

  it('clears a field for a blank, but not when the call leaves everything blank', async () => {
    const { engine, call, save } = await connected();
    const id = await save({ title: 'Kept', tags: ['a'] });
    await call('revise', { id, text: '', title: '', kind: '', tags: [], confirm: true });
    const { title, tags } = await engine.show(id);
    assert.deepEqual([title, tags], ['Kept', ['a']]);
    await call('revise', { id, tags: [] });
    assert.deepEqual((await engine.show(id)).tags, []);
  });

  it('refuses what has no one meaning, or was left by a broken call, and saves nothing', async () => {
    const { engine, refusal } = await connected();
    const cases = [
      ['remember', { text: 'Use cents</text><parameter name="kind">decision</parameter>' }, /markup/],
      ['remember', { text: 'Use cents</text>\n<kind>decision</kind>\n</invoke>' }, /markup/],
      ['remember', { text: 'Use cents', rationale: 'Exact</parameter>' }, /rationale holds/],
      ['checkpoint', { done: 'Lexer</done>\n<parameter name="next">Parser' }, /done holds.*next is missing/],
      ...['undefined', '...', '[object Object]', 'N/A'].map((text) => ['remember', { text }, /placeholder/]),
      ['remember', { text: 'Use cents", "kind": "decision"}' }, /markup/],
      ['remember', { text: ['One', 'Two'] }, /text takes one text/],
      ['remember', { text: 'One', content: 'Two' }, /"content" cannot be given/],
      ['remember', { text: 'One', scope: 'all' }, /scope takes one of "project", "user"/],
      ['remember', { text: 'One', links: [{ to: 'x' }] }, /links takes a list of texts/],
      ['recall', { kind: ['fact', 'lesson'] }, /kind takes one of/],
      ['recall', { query: 'x', limit: 'many' }, /limit takes a whole number/],
      ['recall', { since: '3m' }, /is not a time/],
      ['recall', {}, /give a filter/],
    ];
    for (const [tool, input, message] of cases) assert.match(await refusal(tool, input), message);
    assert.deepEqual(await engine.list(), []);
  });

  it('leaves alone a text that is about markup, JSON or null', async () => {
    const { stored } = await connected();
    const texts = [
      'Labels are drawn as <text x="0">name</text>',
      'A broken call ends in `</text><parameter name="kind">`',
      '["a","b"]',
      'undefined is never stored',
      '(decision) Tabs',
    ];
    for (const text of texts) assert.equal((await stored({ text })).text, text);
  });

  it('answers a pasted line of a reply with its memory', async () => {
    const { engine, call, refusal, save } = await connected({ 'a.ts': 'a' });
    const id = await save({
      title: 'Money',
      text: 'Prices are cents',
      rationale: 'Exact',
      anchors: ['a.ts'],
    });
    const reply = await call('recall', { query: id });
    const [line] = reply.split('\n');
    for (const text of [reply, line, `- ${line}`, `[${id}] Prices are cents`])
      assert.ok((await call('remember', { text })).startsWith(`[${id}] already known`));
    assert.match(await refusal('remember', { text: `${line}, or mills` }), /line of a reply.*revise/);
    assert.match(await refusal('remember', { text: line.replace(' are cents', '') }), /line of a reply/);
    assert.match(await refusal('revise', { id, text: `${line}, or mills` }), /line of a reply/);
    assert.match(await refusal('remember', { text: line.slice(13) }), /line of a reply/);
    assert.equal((await engine.list()).length, 1);
  });

  it('browses by kind and time, newest first, and finds an id or the checkpoint', async () => {
    const { call, ids, save, passDays } = await connected();
    const old = await save({ text: 'Prices are cents', kind: 'decision' });
    passDays(20);
    const fact = await save({ text: 'The queue holds jobs' });
    assert.match(await call('recall', { query: 'where were we?' }), /no checkpoint/);
    passDays(1);
    const [checkpoint] = await ids('checkpoint', { done: 'Lexer', next: 'Parser' });
    const fresh = await save({ text: 'Logs go to stderr', kind: 'decision' });
    const cases = [
      [{ since: '12h' }, [fresh, checkpoint]],
      ...['yesterday', 'last week', '7 days'].map((since) => [{ since }, [fresh, checkpoint, fact]]),
      [{ until: 'two weeks ago' }, [old]],
      [{ query: '*' }, [fresh, checkpoint, fact, old]],
      [{ kind: 'decision' }, [fresh, old]],
      [{ query: 'decisions', kind: 'decision' }, [fresh, old]],
      [{ query: 'What have we decided this week?' }, [fresh]],
      [{ query: 'what did we do today?' }, [fresh, checkpoint]],
      [{ query: 'what happened yesterday' }, [fact]],
      [{ query: 'where did we leave off?' }, [checkpoint]],
      [{ query: 'What was I working on?' }, [checkpoint]],
      [{ query: `[${old}]` }, [old]],
      [{ query: 'what is the weather today?' }, []],
    ];
    for (const [input, expected] of cases)
      assert.deepEqual(await ids('recall', input), expected, JSON.stringify(input));
    assert.match(await call('recall', { limit: 1 }), /Left out: 3 memories/);
    assert.deepEqual(await ids('context', { task: 'Pick up where we left off' }), [checkpoint]);
    await call('revise', { id: old, status: 'Archive' });
    assert.match(await call('recall', { query: old }), /archived.*Prices are cents/);
  });

  it('puts matches first when the name of a kind may be the subject', async () => {
    const { ids, save } = await connected();
    const fact = await save({ text: 'The claims of a token hold the tenant' });
    const claim = await save({ text: 'It scales', kind: 'claim' });
    assert.deepEqual(await ids('recall', { query: 'claims' }), [fact, claim]);
    assert.deepEqual(await ids('recall', { query: 'all claims' }), [claim]);
  });

  it('says when a filter hides the only match, and which', async () => {
    const { call, save } = await connected();
    await save({ text: 'Prices are whole cents', tags: ['money'] });
    const filter = { kind: 'lesson', tags: ['money'] };
    assert.match(
      await call('recall', { query: 'prices in cents', ...filter }),
      /1 memory that would match lies outside the filter. Widen or drop kind\./,
    );
    assert.doesNotMatch(await call('recall', { query: 'banana bread', ...filter }), /outside/);
  });

  it('drops a title that the new text outdates, and keeps one that names the subject', async () => {
    const { engine, call, save } = await connected();
    const cases = [
      [
        'Sessions last 30 minutes',
        'Sessions expire after 30 minutes',
        'Sessions expire after 8 hours',
        false,
      ],
      ['Tokens last 30 minutes', 'Tokens expire soon', 'Tokens expire after 8 hours', false],
      ['Install with yarn', 'We install packages with yarn', 'We install packages with pnpm', false],
      ['Mock the database', 'Mock the database in tests', 'Never mock the database in tests', false],
      ['Cookie lifetime', 'The cookie lifetime is 30 minutes', 'Cookies expire after 8 hours', true],
      ['Retry 3 times', 'Uploads retry 3 times', 'Uploads retry 3 times, 5 seconds apart', true],
    ];
    for (const [title, before, text, stays] of cases) {
      const id = await save({ title, text: before });
      assert.equal(/goes with the old text/.test(await call('revise', { id, text })), !stays, title);
      assert.equal((await engine.show(id)).title, stays ? title : undefined);
    }
  });

  it('answers an unknown tool with the error of the protocol', async () => {
    const { client } = await connected();
    await assert.rejects(client.callTool({ name: 'forget' }), { code: -32602, message: /no tool "forget"/ });
  });

  it('changes nothing more when a call is repeated, as its annotation says', async () => {
    const { engine, call, save } = await connected();
    const id = await save({});
    const calls = [
      ['remember', { text: 'Once' }],
      ['revise', { id, text: 'Twice' }],
      ['feedback', { id, verdict: 'helpful' }],
      ['checkpoint', { done: 'Lexer', next: 'Parser' }],
      ['checkpoint', { done: 'Lexer', next: 'Parser', to: 'codex' }],
    ];
    const state = async () => [await engine.list({ status: 'all' }), (await engine.show(id)).trust];
    for (const [tool, input] of calls) {
      await call(tool, input);
      const before = await state();
      await call(tool, input);
      assert.deepEqual(await state(), before, tool);
    }
  });
});
