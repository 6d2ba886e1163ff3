import assert from 'node:assert/strict';
import fc from 'fast-check';
import { redactSecrets } from '../../../src/core/secrets/redact';

// Fake tokens are put together here so that no scanner mistakes this file for a leak.
const noise = (length) => 'q7Zk2Rw9Lp4Vb8Nc'.repeat(20).slice(0, length);
const marker = (edge, type = 'RSA ') => `-----${edge} ${type}PRIVATE ${'KEY'}-----`;

const TOKENS = [
  ['AWS access key', `AKIA${noise(16).toUpperCase()}`],
  ['GitHub token', `ghp_${noise(36)}`],
  ['GitHub token', `ghs_${noise(25)}`],
  ['GitHub token', `github_pat_${noise(22)}_${noise(59)}`],
  ['GitLab token', `glpat-${noise(20)}`],
  ['Slack token', `xoxb-${'1234567890'}-${'1234567890'}-${noise(24)}`],
  ['Slack webhook', `https://hooks.slack.com/services/${'T0123ABC'}/B0123ABC/${noise(24)}`],
  ['OpenAI key', `sk-${noise(48)}`],
  ['OpenAI key', `sk-proj-${noise(40)}_${noise(40)}`],
  ['Anthropic key', `sk-ant-api03-${noise(93)}AA`],
  ['Stripe key', `sk_live_${noise(24)}`],
  ['Google key', `AIza${noise(35)}`],
  ['npm token', `npm_${noise(36)}`],
  ['SendGrid key', `SG.${noise(22)}.${noise(43)}`],
  ['Hugging Face token', `hf_${noise(34)}`],
  ['JSON Web Token', `eyJ${noise(17)}.eyJ${noise(40)}.${noise(43)}`],
];

/** Each has its secret between « and ». */
const IN_CONTEXT = [
  'postgres://app:«s3cr3t»@db.internal:5432/shop',
  'redis://:«p@ss!w0rd»@cache:6379',
  'amqp://app:«ab/cd+ef»@queue/main',
  'DB_PASSWORD=«hunter»',
  'DB_PASS=«hunter2» npm start',
  'PGPASSWORD=«correct_horse» psql',
  'export API_KEY="«a1b2c3d4e5f6»"',
  'JWT_SECRET=«supersecret»',
  `aws_secret_access_key = «${noise(20)}/${noise(19)}»`,
  '{"user": "app", "password": "«correct horse battery»"}',
  String.raw`{\"password\":\"«hunter2»\"}`,
  'db:\r\n  password: «swordfish»\r\n  port: 5432',
  "const apiKey: string = '«9f8e7d6c5b4a»';",
  "connect(password='«hunter2»')",
  'API_TOKEN=«123e4567-e89b-12d3-a456-426614174000»',
  '<password>«hunter»</password>',
  '**Password:** «hunter2!x»',
  'deploy --password «hunter2» --verbose',
  'deploy --api-key=«a1b2c3d4e5»',
  'mysql -u root -p«hunter2» shop',
  'curl -u admin:«hunter2» localhost',
  'Server=db;User Id=sa;Password=«Tr0ub4dor&3»;Encrypt=true',
  'GET /report?access_token=«a1b2c3d4e5f6»&page=2',
  `//registry.invalid/:_authToken=«${noise(30)}»`,
  'the password is «hunter2!x»',
  'The password for the staging database is «Tr0ub4dor».',
  'Log in with password «hunter2!x», then change it.',
  `The API key is «${noise(32)}».`,
  `Authorization: Bearer «${noise(30)}»`,
  `-H "Authorization: Basic «${btoa('admin:hunter2')}»"`,
  `Key:\n«${marker('BEGIN')}\n${noise(64)}\n${noise(9)}==\n${marker('END')}»\nRotate it.`,
  `{"private_key": "«${marker('BEGIN', '')}\\n${noise(64)}\\n${marker('END', '')}»\\n"}`,
  `«${marker('BEGIN', 'OPENSSH ')}\n${noise(64)}\n${noise(7)}»`,
  `«${marker('BEGIN')}\nProc-Type: 4,ENCRYPTED\n\n${noise(64)}»\nThe rest was cut off.`,
];

const HARMLESS = [
  'Fixed in 9fceb02d0ae598e95dc970b74767f19372d61af8, request 123e4567-e89b-12d3-a456-426614174000.',
  'See src/auth/token.ts:12 and src/auth/password.ts#hash.',
  'token: string',
  'function login(password: string, token?: Token): void',
  'password: Optional[str] = None',
  'password = process.env.DB_PASSWORD',
  'password = os.environ["DB_PASSWORD"]',
  'const token = getToken()',
  'const password = await prompt();',
  'login(password=password, token=access_token)',
  '{ password: hashedPassword, apiKey: config.oauth2Key }',
  'if (password === other) return;',
  'max_tokens=4096',
  'the token expires after an hour',
  'The password is stored in the vault, and the API key is rotated monthly.',
  'The password is bcrypt-hashed. The token is base64-encoded. The password is SHA-256.',
  'Forgot password: users get a link by mail.',
  'All tests pass: 120/120',
  'PWD=/home/app/shop',
  'private_key: ~/.ssh/id_ed25519',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: a shell variable
  'PASSWORD=${DB_PASSWORD} TOKEN=$GITHUB_TOKEN secret: ${{ secrets.DEPLOY }}',
  'API_KEY=<your key> password=**** token=your-token-here xoxb-your-token',
  'postgres://app:$PASSWORD@db/shop and postgres://app:<password>@db/shop',
  'http://localhost:3000/@vite/client and ssh://git@host.invalid:22/repo',
  'Send Authorization: Bearer <token>; bearer authentication is required.',
  "fetch(url, { credentials: 'same-origin' })",
  'docker login --password-stdin; mysql -u root -p shop',
  'The task-scheduler-configuration-for-nightly uses sk-learn.',
  `Keys start with ${marker('BEGIN')} and end with ${marker('END')}.`,
];

describe('redactSecrets', () => {
  it('removes and names tokens of known shapes', () => {
    for (const [kind, token] of TOKENS) {
      assert.deepEqual(redactSecrets(`Use ${token}.`), { text: 'Use [redacted].', found: [kind] });
      assert.deepEqual(redactSecrets(`TOKEN=${token}`), { text: 'TOKEN=[redacted]', found: [kind] });
    }
  });

  it('removes only the secret from settings, commands, code and prose', () => {
    assert.deepEqual(
      IN_CONTEXT.map((marked) => redactSecrets(marked.replace(/[«»]/g, '')).text),
      IN_CONTEXT.map((marked) => marked.replace(/«[^»]*»/, '[redacted]')),
    );
  });

  it('leaves hashes, paths, placeholders, code and prose alone', () => {
    assert.deepEqual(
      HARMLESS.map(redactSecrets),
      HARMLESS.map((text) => ({ text, found: [] })),
    );
  });

  it('names each kind once', () => {
    const { found } = redactSecrets(`ghp_${noise(36)} gho_${noise(36)} password=hunter2`);
    assert.deepEqual(found, ['GitHub token', 'password']);
  });

  it('finds nothing more in its own output', () => {
    const piece = fc.constantFrom(...TOKENS.map(([, token]) => token), ...IN_CONTEXT, ...HARMLESS);
    const glue = fc.constantFrom('', ' ', '\n', '"', '=', ': ', '@');
    fc.assert(
      fc.property(fc.array(fc.tuple(piece, glue), { maxLength: 5 }), (parts) => {
        const { text } = redactSecrets(parts.flat().join('').replace(/[«»]/g, ''));
        assert.deepEqual(redactSecrets(text), { text, found: [] });
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('still finds a secret after a megabyte that is made to slow patterns down', () => {
    const units = [
      'a',
      ' ',
      'eyJ',
      'password=',
      'token="',
      '://a:',
      'curl ',
      'xoxb-a_',
      marker('BEGIN'),
      'secret is ',
    ];
    const hostile = units.map((unit) => unit.repeat(100_000 / unit.length)).join('\n');
    assert.ok(redactSecrets(`${hostile}\nghp_${noise(36)}`).text.endsWith('\n[redacted]'));
  });
});
