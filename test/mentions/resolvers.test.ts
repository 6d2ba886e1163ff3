import assert from 'node:assert/strict';
import { messagesAfter } from './support';

const GEN = '#!/bin/sh\necho generating the client\necho done\n';
const npm = (fields) => ({ 'package.json': JSON.stringify({ name: 'shop', ...fields }, null, 2) });
const typer = (...commands) => ({
  'pyproject.toml': '[project.scripts]\nshop = "shop.cli:app"\n',
  'shop/cli.py': commands
    .map(([app, name]) => `@${app}.command("${name}")\ndef run_${name}():\n    pass\n`)
    .join('\n'),
});
const commander = (lines) => ({ ...npm({ bin: 'cli.js' }), 'src/cli.ts': lines });
const clap = (variants) => ({
  'Cargo.toml': '[package]\nname = "shop"\n',
  'src/main.rs': `#[derive(Subcommand)]\nenum Commands {\n${variants}}\n`,
});
const cobra = (use) => ({
  'go.mod': 'module example.com/shop\n',
  'cmd/root.go': `var c = &cobra.Command{\n\tUse: "${use}",\n}\n`,
});
const goMod = (lines) => ({ 'go.mod': `module example.com/shop\n\n${lines}\n` });

/** A text, the project when it was written, a later change, and what is then said. */
const OUTDATED = {
  path: [
    [
      'Run `tools/gen.sh`.',
      { 'tools/gen.sh': GEN },
      { 'tools/gen.sh': null, 'tools/generate.sh': GEN },
      '`tools/gen.sh` became `tools/generate.sh` in COMMIT.',
    ],
    [
      'Routes are in src/routes.ts, by area.',
      { 'src/routes.ts': 'a' },
      { 'src/routes.ts': null },
      '`src/routes.ts` is gone since COMMIT.',
    ],
    [
      'Start at `server.py`.',
      { 'app/server.py': 'a' },
      { 'app/server.py': null, 'app/server/main.py': 'b' },
      '`server.py` is gone since COMMIT. It may be `app/server/` now.',
    ],
    [
      'See [the guide](docs/set%20up.md#linux).',
      { 'docs/set up.md': 'a' },
      { docs: null },
      '`docs/set up.md` is gone since COMMIT.',
    ],
    [
      'Handlers live in `src/api/`.',
      { 'src/api/a.ts': GEN },
      { 'src/api': null, 'src/http/a.ts': GEN },
      '`src/api/` became `src/http/` in COMMIT.',
    ],
    [
      'Add `src/tools/<name>.ts`.',
      { 'src/tools/a.ts': 'a' },
      { src: null },
      '`src/tools/` is gone since COMMIT.',
    ],
    ['Edit `src\\win.ts:12`.', { 'src/win.ts': 'a' }, { src: null }, '`src/win.ts` is gone since COMMIT.'],
    [
      '```\nshop/\n├── src/\n│   ├── a.ts  # Entry\n│   └── b.ts\n└── lib/\n    └── b.ts\n```',
      { 'src/a.ts': 'a', 'src/b.ts': 'b', 'lib/b.ts': 'c' },
      { 'src/b.ts': null, 'lib/c.ts': 'b ' },
      /^`shop\/src\/b.ts` is gone since COMMIT/,
    ],
    [
      'We moved the config from `a.json` to `b.json`.',
      { 'a.json': '1', 'b.json': '2' },
      { 'a.json': null, 'b.json': null },
      '`b.json` is gone since COMMIT.',
    ],
  ],
  definition: [
    [
      'Call `parseConfig()` first.',
      { 'a.ts': 'export function parseConfig(text) {\n  return load(text);\n}\n' },
      { 'a.ts': 'export function readConfig(text) {\n  return load(text);\n}\n' },
      'The definition of `parseConfig` in a.ts became `readConfig` in COMMIT.',
    ],
    [
      'All mail goes through send_mail.',
      { 'a.py': 'def send_mail():\n    pass\n' },
      {
        'a.py': '# send_mail is no more\n',
        'CHANGELOG.md': 'send_mail',
        'tests/util.py': 'def send_mail():\n    pass\n',
      },
      'The definition of `send_mail` is gone from a.py since COMMIT.',
    ],
    [
      '`Cart.total` has the sum.',
      { 'a.ts': 'class Cart {\n  total() {\n  }\n}\n' },
      { 'a.ts': 'class Cart {\n  size = 1;\n}\nlet sum = order.total;\n' },
      'The definition of `total` is gone from a.ts since COMMIT.',
    ],
    [
      'Use `Store`.',
      { 'a.go': 'type Store struct {}\n' },
      { 'a.go': 'package a\n' },
      'The definition of `Store` is gone from a.go since COMMIT.',
    ],
  ],
  script: [
    [
      '`npm run dev -w web`',
      { 'api/package.json': '{"scripts":{"dev":"a"}}', 'web/package.json': '{"scripts":{"dev":"a"}}' },
      { 'web/package.json': '{}' },
      'The script `dev` is in api/package.json, and no longer in web/package.json, since COMMIT.',
    ],
    [
      'Run `npm run gen`.',
      npm({ scripts: { gen: 'node gen.js' } }),
      npm({ scripts: { generate: 'node gen.js' } }),
      'The script `gen` in package.json became `generate` in COMMIT.',
    ],
    [
      'Before a release, run npm run e2e.',
      npm({ scripts: { e2e: 'a' } }),
      npm({}),
      'The script `e2e` is gone from package.json since COMMIT.',
    ],
    [
      '```sh\npnpm --filter web dev\n```',
      { 'web/package.json': '{"scripts":{"dev":"a"}}' },
      { 'web/package.json': '{}' },
      'The script `dev` is gone from web/package.json since COMMIT.',
    ],
    [
      '`make check`',
      { Makefile: 'check: lint\n\tgo test\n' },
      { Makefile: 'verify: lint\n\tgo test\n' },
      'The target `check` in Makefile became `verify` in COMMIT.',
    ],
    [
      '`make check`',
      { Makefile: 'check:\n\ta\n' },
      { Makefile: null, justfile: 'check:\n  a\n' },
      'The target `check` is in justfile, and no longer in Makefile, since COMMIT.',
    ],
    [
      '`just fmt`',
      { justfile: 'fmt *args:\n  a\n' },
      { justfile: 'x := "1"\n' },
      'The target `fmt` is gone from justfile since COMMIT.',
    ],
    [
      '`task db:seed`',
      { 'Taskfile.yml': 'tasks:\n  db:seed:\n    cmd: a\n' },
      { 'Taskfile.yml': 'tasks: {}\n' },
      'The target `db:seed` is gone from Taskfile.yml since COMMIT.',
    ],
    [
      '`mise run ci`',
      { 'mise.toml': '[tasks.ci]\nrun = "a"\n' },
      { 'mise.toml': '' },
      'The target `ci` is gone from mise.toml since COMMIT.',
    ],
    [
      '`poe docs`',
      { 'pyproject.toml': '[tool.poe.tasks]\ndocs = "a"\n' },
      { 'pyproject.toml': '' },
      'The script `docs` is gone from pyproject.toml since COMMIT.',
    ],
  ],
  dependency: [
    [
      'Animate with Framer Motion.',
      npm({ dependencies: { 'framer-motion': '11' } }),
      npm({}),
      'The dependency `Framer Motion` is gone from package.json since COMMIT.',
    ],
    [
      'Browser tests use Playwright.',
      npm({ devDependencies: { '@playwright/test': '1' } }),
      npm({ devDependencies: { 'eslint-plugin-playwright': '1' } }),
      'The dependency `Playwright` is gone from package.json since COMMIT.',
    ],
    [
      'Start with `yarn install`.',
      { 'yarn.lock': '' },
      { 'yarn.lock': null, 'pnpm-lock.yaml': 'a' },
      'Packages are managed by `pnpm` (pnpm-lock.yaml), not by `yarn`, since COMMIT.',
    ],
    [
      'Tests run on Jest.',
      npm({ devDependencies: { jest: '^29.0.0' } }),
      npm({ devDependencies: { vitest: '^3.0.0' } }),
      'The dependency `Jest` is gone from package.json since COMMIT.',
    ],
    [
      'Errors use `anyhow`.',
      { 'Cargo.toml': '[dependencies]\nanyhow = "1"\n' },
      { 'Cargo.toml': '[dependencies]\n' },
      'The dependency `anyhow` is gone from Cargo.toml since COMMIT.',
    ],
    [
      'We use httpx for calls.',
      { 'pyproject.toml': '[project]\ndependencies = ["httpx>=0.27"]\n' },
      { 'pyproject.toml': '[project]\ndependencies = []\n' },
      'The dependency `httpx` is gone from pyproject.toml since COMMIT.',
    ],
    [
      'Assert with `testify`.',
      goMod('require example.com/x/testify v1.9.0'),
      goMod(''),
      'The dependency `testify` is gone from go.mod since COMMIT.',
    ],
  ],
  version: [
    [
      '| Tailwind CSS | v3 |',
      npm({ dependencies: { tailwindcss: '^3.4.0' } }),
      npm({ dependencies: { tailwindcss: '^4.0.0' } }),
      '`tailwindcss` is `^4.0.0` in package.json, not 3, since COMMIT.',
    ],
    [
      'Node.js >= 18',
      { ...npm({ engines: { node: '>=18' } }), '.nvmrc': '22' },
      npm({ engines: { node: '>=20' } }),
      '`node` is `>=20` in package.json, not 18, since COMMIT.',
    ],
    [
      'The UI is React 18.',
      npm({ dependencies: { react: '^18.2.0' } }),
      npm({ dependencies: { react: '^19.0.0' } }),
      '`react` is `^19.0.0` in package.json, not 18, since COMMIT.',
    ],
    [
      'Needs **Python 3.10+**.',
      { 'pyproject.toml': '[project]\nrequires-python = ">=3.10"\n' },
      { 'pyproject.toml': '[project]\nrequires-python = ">=3.12"\n' },
      '`python` is `>=3.12` in pyproject.toml, not 3.10, since COMMIT.',
    ],
    [
      'Use Node.js 20.',
      { '.nvmrc': '20\n' },
      { '.nvmrc': '22\n' },
      '`node` is `22` in .nvmrc, not 20, since COMMIT.',
    ],
    [
      'It runs on Postgres 15.',
      { Dockerfile: 'FROM postgres:15\n' },
      { Dockerfile: 'FROM postgres:16\n' },
      '`postgres` is `16` in Dockerfile, not 15, since COMMIT.',
    ],
    [
      'Go 1.22',
      goMod('go 1.22'),
      goMod('go 1.24.1'),
      '`go` is `>=1.24.1` in go.mod, not 1.22, since COMMIT.',
    ],
    [
      'Current version: v1.2.3',
      npm({ version: '1.2.3' }),
      npm({ version: '1.3.0' }),
      "This project's version is `1.3.0` in package.json, not 1.2.3, since COMMIT.",
    ],
  ],
  variable: [
    [
      'Set `SHOP_DB_URL`.',
      { 'a.ts': 'const url = process.env.SHOP_DB_URL;\nconnect(url);\n' },
      { 'a.ts': 'const url = process.env.DATABASE_URL;\nconnect(url);\n' },
      'The environment variable `SHOP_DB_URL` in a.ts became `DATABASE_URL` in COMMIT.',
    ],
  ],
  command: [
    [
      '`shop cloud check`',
      typer(['cloud_app', 'check'], ['cloud_app', 'login']),
      typer(['project_app', 'check'], ['cloud_app', 'login']),
      /^The command `shop cloud check` is gone from shop\/cli.py since COMMIT/,
    ],
    [
      '`npx shop seed`',
      commander("program.command('seed <file>');\n"),
      commander('program.parse();\n'),
      'The command `shop seed` is gone from src/cli.ts since COMMIT.',
    ],
    [
      '`shop dry-run`',
      clap('    DryRun,\n    Sell,\n'),
      clap('    Sell,\n'),
      'The command `shop dry-run` is gone from src/main.rs since COMMIT.',
    ],
    [
      '`./shop serve`',
      cobra('serve [port]'),
      cobra('start [port]'),
      'The command `shop serve` in cmd/root.go became `start` in COMMIT.',
    ],
  ],
  flag: [
    [
      '`shop --watch`',
      commander("program.option('-w, --watch');\n"),
      commander('program.parse();\n'),
      'The flag `--watch` is gone from src/cli.ts since COMMIT.',
    ],
  ],
  value: [
    [
      '`MAX_RETRIES` is three.',
      { 'a.ts': 'export const MAX_RETRIES = 3;\n' },
      { 'a.ts': 'export const MAX_RETRIES = 5;\n' },
      '`MAX_RETRIES` is `5` in a.ts, not three, since COMMIT.',
    ],
    [
      'Calls give up after 30 seconds (TIMEOUT_MS).',
      { 'a.ts': 'const TIMEOUT_MS = 30_000;\n' },
      { 'a.ts': 'const TIMEOUT_MS = 60 * 1000; // slow\n' },
      '`TIMEOUT_MS` is `60 * 1000` in a.ts, not 30 seconds, since COMMIT.',
    ],
    [
      '`REGION` defaults to `eu-west`.',
      { 'a.py': 'REGION = "eu-west"\n' },
      { 'a.py': 'REGION = "us-east"\n' },
      '`REGION` is `"us-east"` in a.py, not eu-west, since COMMIT.',
    ],
  ],
};

const gone = [{ 'src/old.ts': 'a' }, { 'src/old.ts': null }];
const QUIET = {
  'a file that is edited': ['See `src/a.ts`.', { 'src/a.ts': 'a' }, { 'src/a.ts': 'all new' }],
  'what never resolved': [
    'Put it in `src/new.ts`, call `useEffect()`, run `npm run nope`.',
    npm({}),
    { 'a.ts': 'a' },
  ],
  'words with a slash': ['It has read/write access.', { 'lib/read/write/a.ts': 'a' }, { lib: null }],
  'a file that is now built and ignored': [
    'See `src/old.ts`.',
    gone[0],
    { ...gone[1], '.gitignore': 'old.ts\n' },
  ],
  'a bare name that moved': ['See `old.ts`.', gone[0], { ...gone[1], 'lib/old.ts': 'a' }],
  'an example of a name': ['Use kebab-case (e.g. `old.ts`).', ...gone],
  'a removal that is told': ['We removed `src/old.ts`.', ...gone],
  'a prohibition': ['Never import `src/old.ts`.', ...gone],
  'a list of what is gone': ['Deprecated files:\n\n- `src/old.ts`', ...gone],
  'a changelog': ['## Changelog\n\n### Store\n\n- Speed up `src/old.ts`', ...gone],
  'a superseded record': ['# Queue\n\nStatus: Superseded\n\nThe queue is `src/old.ts`.', ...gone],
  'a comment': ['<!-- See src/old.ts -->', ...gone],
  'a silenced line': ['See `src/old.ts`. <!-- mooring-ignore -->', ...gone],
  'a line after the silencer': ['<!-- mooring-ignore -->\nSee `src/old.ts`.', ...gone],
  'a silenced command': ['```sh\ncat src/old.ts # mooring-ignore\n```', ...gone],
  'a silenced file': ['See `src/old.ts`.\n\n<!-- mooring-ignore-file -->', ...gone],
  'a definition that moved': [
    '`parseConfig()`',
    { 'a.ts': 'function parseConfig() {}' },
    { 'a.ts': null, 'b.ts': 'const parseConfig = () => {};' },
  ],
  'a definition that a library took over': [
    '`deepMerge()`',
    { 'a.ts': 'function deepMerge() {}' },
    { 'a.ts': "import { deepMerge } from 'x';" },
  ],
  'a name that sample code defines itself': [
    '```ts\nconst parentTask = task();\nrun(parentTask);\n```',
    { 'a.ts': 'export const parentTask = 1;' },
    { 'a.ts': '' },
  ],
  'a prohibition in bold': ['**NEVER** use `src/old.ts`.', ...gone],
  'a script that is run in its own folder': [
    'Run `npm test` from `web/`.',
    { ...npm({ scripts: { test: 'a' } }), 'web/package.json': '{"scripts":{"test":"a"}}' },
    npm({}),
  ],
  'a package of the workspace that no other needs any more': [
    'Licences are checked with `@shop/licence`.',
    {
      ...npm({ dependencies: { '@shop/licence': '*' } }),
      'licence/package.json': '{"name":"@shop/licence"}',
    },
    npm({}),
  ],
  'a package that is only a word in passing': [
    'Sharp edges are listed below.',
    npm({ dependencies: { sharp: '1' } }),
    npm({}),
  ],
  'manifests with tables where texts are usual': [
    'It uses Serde 1.',
    {
      'Cargo.toml': '[package]\nrust-version.workspace = true\n',
      ...npm({ scripts: { a: { toString: 1 } }, bin: 3, engines: [], dependencies: [null] }),
    },
    {},
  ],
  'paths that lead from a folder that the text names': [
    'Inside `app/`:\n\n- `src/a.ts`',
    { 'src/a.ts': 'a' },
    { src: null, 'app/src/a.ts': 'a' },
  ],
  'a pattern for any folder': ['It applies to **/jobs/*.ts', { 'jobs/a.ts': 'a' }, { jobs: null }],
  'a constant of another service': [
    'Pass `BLOCK_NONE`.',
    { 'a.py': "levels = ['BLOCK_NONE']" },
    { 'a.py': '' },
  ],
  'the dependency of a package that is gone': [
    'It works with Puppeteer.',
    { 'old/package.json': '{"dependencies":{"puppeteer":"1"}}' },
    { old: null },
  ],
  'a manifest in the middle of a merge': [
    '`npm run gen` needs Jest.',
    npm({ scripts: { gen: 'a' }, dependencies: { jest: '1' } }),
    { 'package.json': '<<<<<<< ours\n' },
  ],
  'a target that moved to an included file': [
    '`make check`',
    { Makefile: 'check:\n\ta\n' },
    { Makefile: 'include x.mk\n', 'x.mk': 'check:\n\ta\n' },
  ],
  'a task that became a file': [
    '`mise run db:seed`',
    { 'mise.toml': '[tasks."db:seed"]\n' },
    { 'mise.toml': '', 'mise-tasks/db/seed.sh': 'a' },
  ],
  'a dependency that is an ordinary word': [
    'Click Save, and watch the requests.',
    { 'requirements.txt': 'click\nrequests\n' },
    { 'requirements.txt': '' },
  ],
  'a service under another package': [
    'Sessions are in Redis.',
    npm({ dependencies: { redis: '4' } }),
    npm({ dependencies: { ioredis: '5' } }),
  ],
  'a newer minor version': [
    'React 18',
    npm({ dependencies: { react: '^18.2.0' } }),
    npm({ dependencies: { react: '^18.3.1' } }),
  ],
  'a minimum below the pinned version': ['Node 20+', { '.nvmrc': '20' }, { '.nvmrc': '22' }],
  'a variable made from a prefix': [
    'Set `SHOP_LOG_LEVEL`.',
    { 'a.py': 'os.getenv("SHOP_LOG_LEVEL")\n' },
    { 'a.py': 'env_prefix = "SHOP_"\nlog_level: str\n' },
  ],
  "another tool's flag": ['`git push --force`', commander("program.option('--force');\n"), commander('')],
  'a value that is written another way': [
    '`TIMEOUT_MS` is 30 seconds.',
    { 'a.ts': 'const TIMEOUT_MS = 30000;' },
    { 'a.ts': 'const TIMEOUT_MS = 30 * 1000;' },
  ],
  'a number that is not the value': [
    '`LIMIT` is used in 2 places.',
    { 'a.ts': 'const LIMIT = 10;' },
    { 'a.ts': 'const LIMIT = 20;' },
  ],
};

describe('what a text names', () => {
  for (const [kind, cases] of Object.entries(OUTDATED)) {
    for (const [text, before, after, expected] of cases) {
      it(`is outdated as a ${kind}: ${text.replaceAll('\n', ' ').slice(0, 50)}`, async () => {
        const messages = await messagesAfter(text, before, after);
        if (typeof expected === 'string') assert.deepEqual(messages, [expected]);
        else
          assert.deepEqual(
            messages.map((message) => expected.test(message) || message),
            [true],
          );
      });
    }
  }

  for (const [name, [text, before, after]] of Object.entries(QUIET)) {
    it(`raises no alarm for ${name}`, async () =>
      assert.deepEqual(await messagesAfter(text, before, after), []));
  }
});
