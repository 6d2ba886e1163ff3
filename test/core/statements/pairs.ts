// The pairs on which the rules were developed. Their labels are model-made. The benchmark has its own.
const pairsIn = (lines: string) =>
  lines
    .trim()
    .split('\n')
    .map((line) => line.split(' | ') as [string, string]);

export const CONFLICTS = pairsIn(`
Always commit the lockfile. | Never commit the lockfile.
The API timeout is 30 seconds. | The API timeout is 60 seconds.
The API timeout is 30 seconds. | Requests to the API time out after 2 minutes.
Use pnpm for installs, not npm. | Install dependencies with npm.
Prefer tabs over spaces. | Prefer spaces over tabs.
Prefer composition over inheritance. | Favor inheritance over composition.
We switched from Jest to Vitest. | Unit tests run with Jest.
We no longer use Redis for sessions. | Sessions are stored in Redis.
We replaced Moment with Luxon. | Use Moment for date formatting.
Webpack was replaced by Vite. | The frontend is bundled with webpack.
Caching is enabled in production. | Caching is disabled in production.
Run migrations before deploying. | Run migrations after deploying.
Run the linter before the tests. | Run the tests before the linter.
The default branch is main. | The default branch is master.
The config lives in config/app.yml. | The config lives in settings/app.yml.
Priya owns the billing service. | Marco owns the billing service.
Postgres is our primary database. | MySQL is our primary database.
The backend is written in Go. | The backend is written in Rust.
Access tokens expire after 15 minutes. | The access token lifetime is one hour.
Uploads are limited to 10 MB. | The maximum upload size is 25MB.
Lines must not exceed 80 characters. | The maximum line length is 120 characters.
Indent with 2 spaces. | Indent with tabs.
Use 2-space indentation. | Indent with four spaces.
The project requires Node 18. | The project requires Node 20.
Backups run daily. | Backups run every week.
The report job starts at 2am. | The report job starts at 04:00.
Deploys go out on Tuesdays. | We release on Thursdays.
Code review is optional for docs changes. | Code review is required for docs changes.
The parser is thread-safe. | The parser is not thread-safe.
Usernames are case-sensitive. | Usernames are case-insensitive.
Webhooks are processed synchronously. | Webhooks are processed asynchronously.
Only admins can delete projects. | Anyone can delete projects.
Run the tests with network access. | Run the tests without network access.
Don't forget to bump the version. | Don't bump the version.
Never use any in TypeScript. | Using any in TypeScript is fine.
Force pushing to main is forbidden. | It's okay to force push to main.
Use single quotes for strings. | Strings use double quotes.
Column names are snake_case. | Use camelCase for column names.
The gateway calls the ledger. | The ledger calls the gateway.
Data is copied from the primary to the archive. | Data is copied from the archive to the primary.
Set \`strict\` to true in tsconfig.json. | Set \`strict\` to false in tsconfig.json.
The dev server listens on port 3000. | The dev server runs on port 8080.
Retry failed requests 3 times. | Failed requests are retried five times.
Store timestamps in UTC. | Timestamps are stored in local time.
Mock the database in unit tests because it is slow. | Don't mock the database in unit tests; use a real one.
Squash commits when merging. | Never squash commits when merging.
The timeout was raised from 30s to 60s. | The timeout is 30s.
The log level is info. | Log level: debug
Passwords are hashed with bcrypt. | We hash passwords using argon2.
The user prefers short answers. | The user prefers detailed answers.
Avoid default exports. | Use default exports for React components.
Skip the e2e tests on draft PRs. | Run the e2e tests on draft pull requests.
The service is deployed to us-east-1. | The service is hosted in eu-west-1.
Coverage must be at least 80%. | The minimum coverage is 90 percent.
The cache holds sessions. It is flushed nightly. Entries expire after 5 minutes. | The cache holds sessions. It is flushed nightly. Entries expire after 10 minutes.
The ETL kicks off at 01:30. | The ETL starts at 03:00.
Lambda functions get 512 MB of memory. | Each Lambda function has 1 GB of memory.
The schema is generated from the code. | The code is generated from the schema.
Global state is handled by Redux. | We ditched Redux and use Zustand for global state.
Yarn workspaces tie the packages together. | We no longer use Yarn.
Fill the database with \`tools/fill.sh\`. | Fill the database with \`tools/seed.sh\`.
Always pin versions. | Never pin versions, use ranges.
Tenants share one database. | Each tenant gets its own database.
Date library: Foodate | Date library: Bardate
Database: Postgres - for its JSONB | Database: MySQL - the team knows it
Tech stack: Postgres 15 | Tech stack: Postgres 16
Architecture: use REST for the API | Architecture: use GraphQL for the API
Das Timeout beträgt 30 Sekunden. | Das Timeout beträgt 60 Sekunden.
Wir verwenden Docker für Tests. | Wir verwenden Docker nicht für Tests.
超时时间是30秒 | 超时时间是60秒
Используйте кэш в тестах. | Не используйте кэш в тестах.
`);

export const REPEATS = pairsIn(`
Don't forget to run the migrations. | Run the migrations.
Use pnpm, not npm. | Use pnpm instead of npm.
Never commit secrets. | Do not check in credentials.
The API timeout is 60 seconds. | API requests time out after one minute.
Run the tests before committing. | Before you commit, run the test suite.
Run migrations before deploying. | Deploy after running migrations.
Caching is disabled in tests. | Caching is not enabled in tests.
Store timestamps in UTC. | All timestamps are stored in UTC, because the servers span regions.
Use pnpm for installs. | Use pnpm for installs in every workspace package.
We switched from Jest to Vitest. | We use Vitest instead of Jest.
Never merge without a review. | Every merge needs a review.
PRs need two approvals. | A pull request requires 2 approvals.
Lines must not exceed 100 characters. | The maximum line length is 100 characters.
Avoid default exports. | Don't use default exports.
Priya owns the billing service. | The billing service is maintained by Priya.
Generated files must not be edited by hand. | Never manually modify generated files.
Postgres is our database. | We use PostgreSQL as the database.
Die Tests laufen mit Docker. | Die Tests laufen immer mit Docker.
`);

/** No rule can tell that these conflict. Each comes with about the cosine that the model gives it. */
export const CORRECTIONS: [string, string, number][] = [
  ['Search results are sorted by relevance.', 'Search results are sorted by distance first.', 0.8],
  ['Driver photos are stored in the database.', 'Driver photos now go to object storage.', 0.78],
  ['Audit logs are kept for one year.', 'Audit logs are kept forever.', 0.88],
  ['The import tool accepts only CSV.', 'The import tool accepts CSV and Excel files.', 0.85],
  ['Safari is not a supported browser.', 'Safari is supported as of this release.', 0.84],
  ['A user can follow at most 200 artists.', 'Users may follow any number of artists.', 0.87],
  ['Use tabs in Go and spaces in Python.', 'Use spaces in Go.', 0.7],
  ['Timeouts default to zero', 'Timeouts default to 30 seconds', 0.82],
  ['The request timeout is 30.', 'The request timeout is 60 seconds.', 0.88],
  ['Deploy only from main.', 'You can deploy from any branch.', 0.62],
  ['Billing is owned by the payments team.', 'Billing is owned by the platform team.', 0.84],
];

export const COMPATIBLE = pairsIn(`
Use pnpm, not npm. | Never use npm.
Prefer returning typed errors to help callers recover. | Return typed errors to help callers recover.
The project uses Python 3.11. | The project uses Python 3.11.4.
Containers must run as a non-root user. | Don't run containers as root.
Avoid inheritance in domain models. | Prefer composition over inheritance in domain models.
Force-pushing to your own branch is fine. | Never force-push to shared branches.
Revoke old deploy keys. | Old deploy keys must not stay valid.
Take a backup before the upgrade. | Verify the backup after the upgrade.
Never rewrite published tags. | Sign published tags.
Trace 1% of requests. | Trace 100% of failed requests.
Use Zod in the API layer. | Zod schemas live in src/schemas.
Never use any in TypeScript. | Write new code in TypeScript.
Never use yarn. | Never use npm.
Never use tabs. | Indent with spaces.
Use spaces except in Makefiles. | Use tabs in Makefiles.
We migrated from MySQL to Postgres. | We no longer use MySQL.
Don't merge if the tests fail. | Merge only when the tests pass.
Never deploy without running the tests. | Run the tests before you deploy.
The timeout is 30 seconds. | The upload timeout is 120 seconds.
Run the tests without network access. | Run the tests.
The timeout is 30000. | The timeout is 30 seconds.
The threshold is 0.1. | The threshold is 10%.
Workers: 4 | Workers: 512 MB each
The upload limit is 5 per user. | The upload limit is 10 MB.
`);

export const DISTINCT = pairsIn(`
The staging timeout is 30 seconds. | The production timeout is 60 seconds.
In staging, debug logging is enabled. | In production, debug logging is disabled.
Python services use pytest. | Go services use testify.
Use tabs in Go files. | Use spaces in Python files.
Service A listens on port 8080. | Service B listens on port 9090.
Step 1 installs the dependencies. | Step 2 installs the dependencies.
Ticket PAY-101 is fixed. | Ticket PAY-102 is not fixed.
The read timeout is 5 seconds. | The write timeout is 10 seconds.
The connect timeout is 5 seconds. | The idle timeout is 90 seconds.
The maximum pool size is 20. | The minimum pool size is 2.
Access tokens expire after 15 minutes. | Refresh tokens expire after 30 days.
Use Redis for caching. | Use Postgres for orders.
Use mocks in unit tests. | Don't use mocks in integration tests.
Log every request. | Never log request bodies.
Never log tokens. | Rotate tokens regularly.
Never commit .env. | Commit .env.example.
The API supports JSON. | The API supports XML.
Run the linter before committing. | Run the tests before committing.
Redis runs in Docker. | Postgres runs in Docker.
Public methods need docstrings. | Private methods need no docstrings.
Retry on 502. | Retry on 503.
Retry failed requests. | Don't retry requests when the status is 400.
Logs are rotated every 7 days. | Logs are archived every 30 days.
The API runs on port 3000. | The API runs 3 replicas.
The orders service depends on the ledger. | The orders service depends on the catalog.
We moved sessions from Redis to Postgres. | Rate limits are stored in Redis.
The app listens on port 80. | The proxy listens on port 443.
The frontend uses TypeScript. | The backend uses Go.
Disabled accounts cannot log in. | Admins can log in.
Staging is small. The timeout is 30 seconds. | Production is busy. The timeout is 60 seconds.
Components live in src/components. | Hooks live in src/hooks.
Uploads are limited to 10 MB. | Uploads are limited to 5 files.
The job exits with 0. | The job exits after 30 seconds.
Tech stack: Vite - frontend build tool | Tech stack: Milkdown - WYSIWYG editor
Tech stack: TypeScript | Tech stack: Rust
Tech stack: TypeScript - frontend language | Tech stack: Rust - backend language
Endpoint: /api/users | Endpoint: /api/orders
Key file: src/app.ts - entry point | Key file: src/db.ts - database client
Der Server nutzt Port 80. | Der Proxy nutzt Port 443.
`);
