// The model-written, model-labelled examples against which the grades of search are checked.

/** A memory, a question in mostly the same words, and a question in other words. */
export const TOPICS: [memory: string, direct: string, paraphrase: string][] = [
  [
    'We use pnpm to install dependencies; npm and yarn corrupt the lock file.',
    'pnpm or yarn?',
    'which package manager should I run',
  ],
  [
    'Sessions are stored in Redis and expire after 30 minutes of inactivity.',
    'when do sessions expire',
    'how long until an idle user gets logged out',
  ],
  [
    'We chose PostgreSQL over MongoDB because orders need transactions.',
    'why not mongodb',
    'what database do we run',
  ],
  [
    'Deploys go out through GitHub Actions whenever a tag is pushed to main.',
    'how do I deploy this project',
    'how are releases shipped to production',
  ],
  [
    'Never commit .env files; secrets come from Vault at start-up.',
    'where do the secrets come from',
    'where are passwords and API keys kept',
  ],
  [
    'Money is held as integer cents, never as floating point.',
    'can I use floating point for a money column',
    'how should prices and currency amounts be represented',
  ],
  [
    'All timestamps are stored in UTC and converted in the browser.',
    'timestamps format in storage',
    'how do we handle time zones',
  ],
  [
    'The checkout test is flaky because it depends on the system clock.',
    'flaky tests',
    'why does that spec fail intermittently',
  ],
  [
    'getUserById in src/db/users.ts returns null for soft-deleted accounts.',
    'what does getUserById return',
    'looking up a removed customer gives nothing',
  ],
  [
    'Stripe webhooks may arrive twice, so the handler must be idempotent.',
    'fix the stripe webhook handler',
    'duplicate payment notifications',
  ],
  ['Indent with tabs and keep lines under 100 characters.', 'tabs or spaces', 'code formatting style'],
  [
    'The public API allows 100 requests a minute for each key, then answers 429.',
    'API returns 429',
    'rate limiting and throttling',
  ],
  [
    'Uploaded images are resized by a Lambda and kept in the S3 media bucket.',
    'where do uploaded images go',
    'photo thumbnail storage',
  ],
  [
    'Passwords are hashed with argon2id; bcrypt hashes are upgraded at login.',
    'password hashing algorithm',
    'how are user credentials protected',
  ],
  [
    'Run migrations with make migrate before starting the server.',
    'how to run migrations',
    'apply database schema changes',
  ],
  [
    'The worker ran out of memory because the CSV export buffered every row.',
    'export worker memory problem',
    'OOM crash when downloading large spreadsheets',
  ],
  [
    'Write commit messages in the imperative, following Conventional Commits.',
    'commit message conventions',
    'git history wording rules',
  ],
  [
    'Logs are structured JSON written by pino and shipped to Datadog.',
    'which logging library do we use',
    'monitoring and observability tooling',
  ],
  [
    'The frontend keeps server state in React Query; do not add Redux.',
    'should I add redux for this feature',
    'UI data fetching and caching library',
  ],
  [
    'Outgoing email goes through SendGrid; locally it lands in Mailhog.',
    'how do I test emails locally',
    'SMTP provider for sending messages',
  ],
  [
    'Docker builds on Apple Silicon need --platform linux/amd64.',
    'docker build fails on my laptop',
    'container image has the wrong architecture on an M1 Mac',
  ],
  [
    'Feature flags live in LaunchDarkly and must be removed within two sprints.',
    'adding a feature flag',
    'toggles for gradual rollout',
  ],
  [
    'Every pull request needs two approvals before it is merged.',
    'how many approvals does a PR need',
    'code review policy',
  ],
  [
    'Translations are in locales/*.json; never hard-code user-facing strings.',
    'add a translation',
    'internationalization and supporting other languages',
  ],
  [
    'Backups run nightly at 02:00 and are kept for thirty days.',
    'backup schedule',
    'can we restore lost data from last week',
  ],
  ['The user prefers short answers without emoji.', 'emoji', 'how verbose should my replies be'],
  [
    'Failed jobs are retried five times with exponential backoff, then go to the dead-letter queue.',
    'job retry policy',
    'what happens when a background task keeps erroring',
  ],
  [
    'List endpoints use cursor pagination, since offsets were slow on big tables.',
    'implement pagination for the invoices endpoint',
    'fetch the next page of results',
  ],
  [
    'The C++ addon must be compiled with clang 17; gcc miscompiles the SIMD path.',
    'C++ compiler',
    'toolchain for building native code',
  ],
  [
    'Safari blocks third-party cookies, which broke the embedded login iframe.',
    'login broken in safari',
    'sign-in fails on Apple browsers',
  ],
  [
    'ECONNRESET from the inventory service means that its keep-alive timeout is shorter than ours.',
    'I am seeing ECONNRESET in staging again, any idea',
    'dropped socket connections between backends',
  ],
  [
    'Access tokens are JWTs signed with RS256 and last fifteen minutes.',
    'access token lifetime',
    'how does authentication work',
  ],
  [
    'Buttons need a visible focus ring and an aria-label when they hold only an icon.',
    'icon buttons',
    'accessibility for screen readers',
  ],
  [
    'Product search is served by Elasticsearch, reindexed from Kafka events.',
    'how is the search index updated',
    'full-text lookup of catalogue items',
  ],
  [
    'Personal data must be erased within 30 days of a request, as the GDPR demands.',
    'GDPR',
    'privacy rules for deleting customer information',
  ],
  [
    'Infrastructure is defined in Terraform; changes made in the AWS console get overwritten.',
    'can I change things in the AWS console',
    'provisioning cloud resources',
  ],
  [
    'The dashboard was slow because of an N+1 query in the orders loader.',
    'slow dashboard',
    'poor page performance from too many SQL calls',
  ],
  [
    'Use vitest for unit tests and Playwright for end-to-end tests.',
    'write unit tests for the cart module',
    'which testing framework',
  ],
  [
    'The dev server listens on port 5173 and proxies /api to 8080.',
    'what port is the dev server on',
    'localhost address during development',
  ],
  [
    'Two workers deadlocked by locking accounts in different orders; always lock the lower id first.',
    'deadlock',
    'concurrency bug where threads hang waiting on each other',
  ],
];

export const OFF_TOPIC = [
  'what is the capital of France',
  'recipe for banana bread',
  'who won the world cup in 2018',
  'how tall is Mount Everest',
  'best hiking trails near Denver',
  'symptoms of the flu',
  'how do penguins keep warm',
  'weather tomorrow',
  'giraffe',
  'who painted the Mona Lisa',
  'how to knit a scarf',
  'medieval castle architecture',
  'what do pandas eat',
  'explain photosynthesis',
  'quantum chromodynamics',
  'lyrics of a famous opera',
  'growing tomatoes on a balcony',
  'why is the sky blue',
  'history of the Roman empire',
  'xqzvy wplkj',
  'how many moons does Jupiter have',
  'tips for a good night of sleep',
  'tuning a violin',
  'my cat keeps scratching the sofa',
  'wedding gift ideas',
];

/** Each shares a word with a memory above, in another sense or in passing. */
export const INCIDENTAL = [
  'chocolate chip cookies recipe',
  'best port wine to serve with cheese',
  'how to pick a bicycle lock',
  'when do bird migrations start in autumn',
  'flag of Brazil colours',
  'how to sew buttons on a coat',
  'flaky pastry for croissants',
  'slow roasted lamb shoulder',
  'apple pie with cinnamon',
  'safari holiday in Kenya',
  'pole vault world record',
  'knitting yarn for a winter sweater',
  'guitar tabs for beginners',
  'diamond ring prices',
  'bucket and spade for the beach',
  'antique grandfather clock repair',
  'yoga sessions for back pain',
  'driving test tips',
  'what key is the moonlight sonata in',
  'how to build a wooden shed',
  'summer jobs for teenagers',
  'who is the most famous playwright of ancient Greece',
  'dining tables made of oak',
  'how fast can a cheetah run',
  'chopping logs for the fireplace',
  'how much money does a dentist earn',
  'childhood memory of the seaside',
  'what time does the zoo open',
  'worker bees and their queen',
  'queue at the post office',
];

/** About software, but about nothing that a memory above covers. */
export const UNCOVERED = [
  'how do I write a GPU shader',
  'bluetooth pairing on Android',
  'training a neural network',
  'Haskell monads',
  'regular expression for postal codes',
  'how to exit vim',
  'video transcoding with ffmpeg',
  'Unity physics collisions',
  'drawing a pie chart',
  'binary tree rotation',
  'printer driver installation',
  'dark mode colour palette',
  'Arduino servo wiring',
  'Excel pivot table',
  'smart contract gas fees',
];

/** A memory, a question that it answers, and an unrelated question in the same language. */
export const OTHER_LANGUAGES: [memory: string, related: string, unrelated: string][] = [
  [
    'Миграции базы данных запускаются перед каждым релизом.',
    'когда запускать миграцию',
    'какая завтра будет погода в Москве',
  ],
  ['Кэш сбрасывается при изменении настроек пользователя.', 'как сбросить кэш', 'рецепт борща со сметаной'],
  ['数据库连接池的最大连接数是二十。', '连接池有多大', '今天的天气怎么样'],
  ['部署之前必须先运行所有的单元测试。', '单元测试', '我最喜欢的水果是苹果'],
  ['認証トークンは十五分で期限切れになります。', 'トークンの期限は', '美味しいラーメンが食べたいです'],
  ['ログは毎晩バックアップされています。', 'バックアップはいつですか', '明日は雨が降っていますか'],
  ['배포는 매주 화요일에 진행됩니다.', '배포 일정', '김치찌개는 어떻게 만듭니까'],
  [
    'Die Überprüfung der Rechnungen läuft jede Nacht auf dem Server.',
    'wann läuft die Uberprufung',
    'Wie ist das Wetter in der Schweiz',
  ],
  [
    'Les clés de chiffrement sont renouvelées tous les mois par le service de sécurité.',
    'clés de chiffrement',
    'quelle est la recette de la tarte aux pommes',
  ],
  [
    'La configuración del servidor se guarda en la carpeta de despliegue.',
    'dónde está la configuracion',
    'cuál es el mejor restaurante de la ciudad',
  ],
];
