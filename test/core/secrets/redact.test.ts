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
  ['Sentry token', `sntrys_${noise(60)}_${noise(43)}`],
  ['Telegram token', `${'123456789'}:AA${noise(33)}`],
  ['groq token', `gsk_${noise(52)}`],
  ['vercel token', `vcp_${noise(24)}`],
  ['token', `acme_live_${noise(40)}`],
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
  `Cookie: sessionid=«${noise(32)}»; theme=dark`,
  `https://files.example.com/a.zip?sp=r&sig=«${noise(20)}%2B${noise(20)}»&se=2030`,
  `https://«${noise(32)}»@o1.example.com/42`,
  `Alerts go to https://chat.example.com/api/webhooks/1234/«${noise(30)}»`,
  'redis-cli -h cache -a «hunter» ping',
  "echo '«hunter»' | docker login -u ci --password-stdin",
  "CREATE USER app IDENTIFIED BY '«hunter»';",
  `Use the key «${noise(24)}» for the weather service.`,
  `«${noise(24)}» is the token for staging.`,
  `The signing key:\n\n«${noise(24)}»`,
  `Use «${noise(40)}» for the weather service.`,
  'Log in as admin / «Winter24!x» on staging.',
  `TOTP seed «${noise(16).toUpperCase()}»`,
  'The PIN is «482913».',
  'The passphrase of the disk is «amber-falcon-kettle-river».',
  'Das Passwort lautet «hunter2!x».',
  '数据库密码是«hunter2!x»，不要外传。',
  'contraseña: «hunter2!x»',
  'Пароль от базы — «Winter24!x»',
  `APIキーは«${noise(24)}»です。`,
  '| Host | User | Password |\n|---|---|---|\n| db1 | app | `«hunter2»` |',
  `service,api key,owner\nmail,«${noise(12)}»,ops`,
  `# secretlint-disable\nUse «vcp_${noise(24)}».`,
];

const HARMLESS = [
  'Fixed in 9fceb02d0ae598e95dc970b74767f19372d61af8, request 123e4567-e89b-12d3-a456-426614174000.',
  'See src/auth/token.ts:12 and src/auth/password.ts#hash.',
  'token: string',
  'secret := &corev1.Secret{',
  'Katso LICENSE-tiedosto täysistä yksityiskohdista.',
  'postgres://user:password@localhost/app',
  'The design token: color.primary.500',
  'cancelToken: defaultToConfig2',
  'sortToken: defaultToConfig2, spacing token: space.inset.200',
  'connect(user=neo4j_user, password=neo4j_password)',
  'The token refresh was fixed in 9fceb02d0ae598e95dc970b74767f19372d61af8.',
  'The auth service has the tenant id 123e4567-e89b-12d3-a456-426614174000.',
  `The key rotation plan is at https://docs.example.com/d/${noise(44)}/edit`,
  `"integrity": "sha512-${noise(86)}=="`,
  'The key is read by loadOAuth2ClientCredentialsFromS3 in AuthenticationProviderV2.',
  'Passwords are hashed with PBKDF2-HMAC-SHA256 since 2024-01-15, in password-reset-mail-handler.',
  'mkdir -p "$DEST/$dir2" && docker run -p 127.0.0.1:8080:80 app',
  '| Setting | Password |\n|---|---|\n| smtp | required |',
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
