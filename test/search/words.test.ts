import assert from 'node:assert/strict';
import fc from 'fast-check';
import { looksEnglish } from '../../src/search/text/language';
import { VectorFile } from '../../src/search/vector-file';
import { scratchFolder } from '../support/scratch';
import { find, findByWords, indexOf } from './support';

describe('search by words', () => {
  const others = ['The service is written in C', 'A catalogue of constructors', 'Node 1.5.3 is too old'];
  for (const [text, ...queries] of [
    ['Call getUserById first', 'getUserById', 'getuserbyid', 'get_user_by_id', 'user id'],
    ['Set MAX_RETRY_COUNT to 3', 'MAX_RETRY_COUNT', 'maxRetryCount', 'retries'],
    ['parseHTTPResponse handles URLs', 'http response', 'url'],
    [
      'See src/auth/token-store.ts.',
      'src/auth/token-store.ts',
      'src\\auth\\token-store.ts',
      'token-store.ts',
      'auth',
    ],
    ['The addon needs C++17', 'c++', 'C++17'],
    ['The client is in C#.', 'c#'],
    ['We run PostgreSQL', 'postgresql', 'POSTGRESQL'],
    ['Pinned to jQuery v3.5.1', '3.5.1', '3.5', 'jquery'],
    ['Die Größe im Café über uns', 'grosse', 'cafe', 'u\u0308ber', 'ｃａｆｅ'],
    ['Запускайте миграции вручную', 'миграция', 'МИГРАЦИЯМИ'],
    ['我们用Redis做缓存，数据库有锁', '缓存', 'redis', '锁', '我们的数据库是什么'],
    ['認証トークンは十五分で切れます', 'トークン', 'ﾄｰｸﾝ', '認証について'],
    ['배포는 화요일에 합니다', '배포', '배포를 언제 하나요'],
    ['The team’s migrations were running', 'team', 'migration runs'],
    ['The connection is encrypted before deletion', 'connect', 'encryption', 'delete'],
    [
      'Terraform renews the certificate',
      'terrafrom',
      'Certficate',
      'certifficate',
      'sertificate renews',
      'certifikate',
    ],
    ['Guard against __proto__ and toString', '__proto__', 'toString'],
  ]) {
    it(`finds "${text}"`, async () => {
      for (const query of queries)
        assert.deepEqual(await findByWords([...others, text], query), [text], query);
    });
  }

  it('does not take a word for the start of a longer one', async () => {
    assert.deepEqual(await findByWords(['Migrations fill the catalogue'], 'cat'), []);
  });

  it('takes no real word, short word, name in code or word of another text for a slip', async () => {
    const texts = ['Royalty is paid in real money', 'Run pnpm first', 'The mysql driver', 'The mssql driver'];
    for (const query of ['loyalty', 'resale', 'pnmp', 'lib/roaylty.ts'])
      assert.deepEqual(await findByWords(texts, query), [], query);
    assert.deepEqual(await findByWords(texts, 'mssql'), [texts[3]]);
  });

  it('finds stop words and symbols only where they are meant', async () => {
    const texts = [
      'Prefer ?? to ||',
      'Avoid NOT IN with nulls',
      'Never bind `this`',
      'Is this it? To be or not to be.',
    ];
    assert.deepEqual(await findByWords(texts, '??'), [texts[0]]);
    assert.deepEqual(await findByWords(texts, 'NOT IN'), [texts[1]]);
    assert.deepEqual(await findByWords(texts, 'this'), [texts[2]]);
    assert.deepEqual(await findByWords(texts, 'to be or not to be'), [texts[3]]);
    for (const query of ['', '  ', '?', 'to', 'is this', '.*'])
      assert.deepEqual(await findByWords(texts, query), []);
  });

  it('puts the very identifier above texts with its parts', async () => {
    const texts = [
      ...Array.from({ length: 30 }, (_, n) => `Get the user by id ${n}`),
      'getUserById is cached',
    ];
    assert.equal((await findByWords(texts, 'getUserById'))[0], 'getUserById is cached');
  });

  it('ranks a short text above a huge one that has the same words among others', async () => {
    const huge = `${Array.from({ length: 5000 }, (_, n) => `w${n}`).join(' ')} cache warming`;
    assert.deepEqual(await findByWords([huge, 'cache warming'], 'cache warming'), ['cache warming', huge]);
  });

  it('finds the one telling word in a huge question', async () => {
    const noise = Array.from({ length: 12_000 }, (_, n) => `w${n}`).join(' ');
    assert.deepEqual(await findByWords(['Zorblax is slow', 'Tea'], `${noise} zorblax`), ['Zorblax is slow']);
  });

  it('filters before the cut, also on a word that every text has', async () => {
    const texts = Array.from({ length: 5000 }, (_, n) => `note ${n}`);
    const accept = (id) => id === 'note 4321';
    assert.deepEqual(await findByWords(texts, 'note', { limit: 1, accept }), ['note 4321']);
  });

  it('agrees with a plain list after any puts and removals', async () => {
    const words = ['car', 'card', 'cargo', 'carpet', 'dog'];
    const step = fc.tuple(fc.constantFrom('a', 'b', '1', '2'), fc.subarray(words), fc.constantFrom(...words));
    const file = new VectorFile(scratchFolder());
    const property = fc.asyncProperty(fc.array(step, { maxLength: 25 }), async (steps) => {
      const index = indexOf([], { file });
      const expected = new Map();
      for (const [id, held, query] of steps) {
        expected.set(id, held);
        if (held.length > 0) index.put(id, held.join(' '), file);
        else index.remove(id);
        const holders = [...expected.keys()].filter((key) => expected.get(key).includes(query));
        assert.deepEqual((await find(index, query, { mode: 'text' })).sort(), holders.sort());
      }
    });
    await fc.assert(property, { seed: 1 });
  });

  it('scores any text and question from 0 to 1', async () => {
    const anything = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(..."aB1.-_/+#' v") }),
    );
    const file = new VectorFile(scratchFolder());
    const property = fc.asyncProperty(anything, anything, async (text, more) => {
      const { hits } = await indexOf([text, more], { file }).search(`${text} ${more}`, {
        limit: 5,
        mode: 'text',
      });
      for (const { score } of hits) assert.ok(score > 0 && score <= 1, String(score));
    });
    await fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('counts jargon and code as English, but not other languages', () => {
    for (const text of [
      'pnpm eslint',
      'Requests per sec per pod',
      'Ask José about the café',
      'lo = bisect(a, lo, hi)',
    ]) {
      assert.ok(looksEnglish(text), text);
    }
    for (const text of [
      'Der Server ist langsam',
      'el servidor es muy lento',
      'Сервер тормозит',
      '服务器很慢',
    ]) {
      assert.ok(!looksEnglish(text), text);
    }
  });
});
